// One location in each program's format, written for these tests.
const RE = '-0.743643887037158704752191506114774';
const IM = '0.131825904205311970493132056385139';
export const CENTER = { re: RE, im: IM };

export const SAMPLES = {
  'a.kfr': `Re: ${RE}\r\nIm: ${IM}\r\nZoom: 2.50e004\r\nIterations: 900\r\nRotateAngle: 30\r\nIterDiv: 0.5\r\nColorOffset: 256\r\nColors: 255,0,0,0,0,128,\r\nreal: 1\r\nimag: 1\r\n`,
  'a.f3.toml': `program = "fraktaler-3"\nlocation.real = """\n${RE.slice(0, 20)}\\\n${RE.slice(20)}\\\n"""\nlocation.imag = "${IM}"\nlocation.zoom = "2.5e4"\n[bailout]\niterations = 900\n[transform]\nrotate = 30.0\n`,
  'a.toml': `real = "${RE}"\nimag = "${IM}"\nzoom = "2.5E4"\niterations = 900\nrotate = 30\npalette = [255, 0, 0, 0, 0, 128]`,
  'a.xpf': `;a comment (with a bracket\n(initstate)\n(usrform "z^2;(")\n(formula 'mandel)\n(angle 30)\n(maxiter 900)\n(view ${RE}\n ${IM} 2E-4 1.6E-4)\n`,
  'a.ini': `[location]\nreal = ${RE}\nimag = ${IM}\nzoom = 2.5E4\ndepth = 900\n`,
  'a.par': `one { ; a remark\n reset=2004 type=mandel\n center-mag=${RE}/\\\n ${IM}/1.25e4/1/30 maxiter=900 colors=000<2>999\n}\n`,
  'a.txt': `Re = ${RE}\nIm = ${IM}\nRadius = 8e-5\nIterations = 900\n`,
  'a.mandart': JSON.stringify(
    {
      xCenter: -0.745,
      yCenter: 0.113,
      scale: 3000,
      imageWidth: 45,
      imageHeight: 30,
      theta: 100,
      iterationsMax: 900,
      rSqLimit: 400,
      nBlocks: 20,
      spacingColorFar: 7,
      spacingColorNear: 4,
      yY: 0.25,
      dFIterMin: 1.5,
      hues: [
        { r: 0, g: 255, b: 0 },
        { r: 255, g: 128, b: 0 },
        { r: 10, g: 20, b: 200 },
      ],
      mandColor: { r: 1, g: 2, b: 3 },
    },
    null,
    1,
  ),
  'a.json': `{"version": 1,\n"center": {"re": "${RE}", "im": "${IM}"},\n"zoom": "25000", "rotate": 30, "flip": false, "iter": 900}\n`,
};

/** A PNG of nothing but one chunk, whose checksum no reader looks at. */
export function pngWith(type, data) {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  return Buffer.from(`\x89PNG\r\n\x1a\n${length.toString('latin1')}${type}${data}sum!\0\0\0\0IEND`, 'latin1');
}

export const PALETTE_SAMPLES = {
  'a.map': '  0   0 255  blue\r\n128 0 0\r\n\x1a',
  'a.gpl': 'GIMP Palette\nName: Two\nColumns: 2\n# remark\n  0   0 255\tBlue\n128   0   0\t7\n',
  'a.kfp': `${SAMPLES['a.kfr']}FractalType: 3\r\n`,
  'a.pal': 'JASC-PAL\r\n0100\r\n2\r\n0 0 255\r\n128 0 0\r\n',
  'a.hex': '0000ff\n#800000\n',
  'a.toml': 'palette = [0, 0, 255, 128, 0, 0]\npalette_iteration_span = 30\n',
  'a.ggr': 'GIMP Gradient\nName: Two\n1\n0 0.5 1 0 0 1 1 0.502 0 0 1 2 0\n',
  'a.cpt': '# COLOR_MODEL = RGB\n-5 0 0 255 20 128 0 0\nB 1 1 1\n',
};
