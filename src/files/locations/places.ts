import type { Scene } from '../../scene/scene.js';

export interface Place {
  summary: string;
  scene: Scene;
}

function place(summary: string, re: string, im: string, zoom: string, more?: Scene): Place {
  return { summary, scene: { center: { re, im }, zoom, ...more } };
}

export const PLACES = {
  home: { summary: 'the whole set', scene: {} },
  seahorse: place('a seahorse, in the valley between the two main bodies', '-0.7452', '0.1127', '560'),
  elephant: place('a trunk, in the valley at the cusp', '0.2833', '0.0102', '1100'),
  'triple-spiral': place('in the valley beside the top bulb', '-0.08635', '0.6555', '3000'),
  scepter: place('the valley behind the period-2 bulb', '-1.2565', '0.0405', '150'),
  spiral: place('two spirals around a small copy', '-0.743643887', '0.131825904', '60000'),
  minibrot: place('the largest copy of the set, on the needle', '-1.764', '0', '80'),
  island: place('a copy of the set among the northern branches', '-0.1592', '1.034', '130'),
  dendrite: place('a branch beside a small copy', '-0.235125', '0.827215', '40000'),
  star: place('five arms meet', '-0.5622026215', '0.642817149', '150'),
  feigenbaum: place('where the period doublings end', '-1.401155189', '0', '400'),
  pinwheel: place('twelve arms, at zoom 1e9', '0.001643721971', '-0.822467633298', '1e9'),
  // The deep places were found with `mandel-ascii find`.
  orchard: place(
    'spirals at zoom 1e50',
    '-1.7687788003002948375494819708505530601877813575396614557766532723612789',
    '-0.0017389086216040505075587825447197619825840449831263103691611831424081',
    '9e49',
  ),
  speck: place(
    'a copy of period 1924, at zoom 1e128',
    '-0.101096647335682092216558828778796272786721718112413632889345763539668972291192562217345676872' +
      '50042451818130396889555193792099159914859',
    '0.9562866194503368035231231728961265456611685445519194808848163833334114878233591745308872968921' +
      '0194307420924380692506746677464046866791',
    '5e128',
  ),
  urchin: place(
    'twelve spines at zoom 1e222',
    '-0.101096647335682092216558828778796272786721718112413632889345763539668972291192562217345676872' +
      '500394259272293373692502094125463469298626846537158481208952572154461166166793809806640055128746' +
      '755505493452950424051147227256820357336',
    '0.9562866194503368035231231728961265456611685445519194808848163833334114878233591745308872968921' +
      '019936249541047789591327498716288428786244590776463511281249059557836625667907397579401792333995' +
      '21958554000138514469053896247647043658',
    '1.2e222',
  ),
  abyss: place('the lightning at c = i, at zoom 1e1000', '0', '1', '1e1000'),
  rabbit: { summary: "Douady's rabbit, a Julia set", scene: { julia: { re: '-0.122561', im: '0.744862' } } },
  dragon: { summary: 'a Julia set of spirals', scene: { julia: { re: '-0.8', im: '0.156' } } },
  armada: place("a small ship in the Burning Ship's wake", '-1.76', '-0.03', '40', {
    fractal: 'burning-ship',
  }),
  rigging: place(
    'the Burning Ship at zoom 1e39',
    '-1.861175404273831868823073723614246508126229801',
    '-0.002374587814773700873682254992087106609670199',
    '1e39',
    { fractal: 'burning-ship' },
  ),
  thorn: place(
    'the Tricorn at zoom 1e39',
    '-1.479584614773139831872051212257645188752633151',
    '0.008723221970919798293922389948235186865809758',
    '1e39',
    { fractal: 'tricorn' },
  ),
  whirlpool: place(
    'the set of power 3 at zoom 1e39',
    '0.556202355658184483301806999999996215605275101',
    '0.240344181806074837864697529694338798993245491',
    '1e39',
    { power: 3 },
  ),
  reef: place(
    'the Julia set of dragon, at zoom 1e39',
    '0.2000003149811235493565180077581075365843',
    '0.1260957611131264240477404970933276554079',
    '1e39',
    { julia: { re: '-0.8', im: '0.156' } },
  ),
  brooch: place(
    'an embedded Julia set, beside the needle',
    '-1.769962789086382',
    '0.003355391594824',
    '3.028e7',
    { rotate: 228 },
  ),
  filigree: place(
    'a Julia set of spirals, morphed three times',
    '-0.7586740819341892404815154960803',
    '0.0809786994030881030780984950402',
    '4.722e18',
    { rotate: 193 },
  ),
} satisfies Record<string, Place>;

export type PlaceName = keyof typeof PLACES;

export function placeNamed(name: string): Place | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(PLACES, key) ? PLACES[key as PlaceName] : undefined;
}

export const RANDOM_PLACE = {
  name: 'random',
  summary: 'a new view with detail each time; --seed repeats one',
};
/** The width over the height that its subject is framed for. */
export const SUBJECT_SHAPE = 5 / 3;
export const PLACE_NAMES = [...Object.keys(PLACES), RANDOM_PLACE.name];

export const isRandomPlace = (name: unknown): boolean => String(name).toLowerCase() === RANDOM_PLACE.name;
export const isPlaceName = (name: string): boolean => PLACE_NAMES.includes(name.toLowerCase());
