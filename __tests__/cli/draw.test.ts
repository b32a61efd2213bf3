import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { FLAGS } from '../../src/cli/input/options.js';
import { shellWords } from '../../src/cli/input/shell.js';
import { PLACES } from '../../src/files/locations/places.js';
import { SAMPLES } from '../files/locations/samples.js';
import { isPosix, newFolder, ROOT, run, start, until } from '../support/command.js';
import { classicCounts } from '../support/oracles.js';

const SMALL = '--width 31 --height 10';
const ENDLESS = '--center -0.75,0 --zoom 1e9 --iter 2000000000';

test('a pipe gets clean text of the size that the environment gives', () => {
  expect(run('', { env: { COLUMNS: '70', LINES: '21' } })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^([ -~]{70}\n){20}$/),
  });
});

test('CSV holds the counts, with or without WebAssembly', () => {
  for (const node of [[], ['--jitless']]) {
    expect(run(`${SMALL} --format csv`, { node }).stdout.trim().split(/[,\n]/).map(Number)).toEqual(
      classicCounts(31, 10),
    );
  }
});

test.each(['classic', 'smooth'])('a %s picture is the same without WebAssembly', (coloring) => {
  const [simd, plain] = [[], ['--jitless']].map(
    (node) => run(`--width 37 --height 15 --coloring ${coloring} --samples 1 --format ppm`, { node }).bytes,
  );
  expect([plain.length, plain]).toEqual(['P6\n37 15\n255\n'.length + 3 * 37 * 15, simd]);
});

test('every spelling of a negative centre is the same', () => {
  const forms = [
    '--center -0.75,-0.1',
    '--center=-.75,-.1',
    '--centre -.75,-.1',
    '--center 1,1 --center -7.5e-1,−1E-1',
  ];
  expect(forms.map((form) => JSON.parse(run(`${form} --iter 9 --format json`).stdout).center)).toEqual(
    Array(4).fill({ re: '-0.75', im: '-0.1' }),
  );
});

test('text stays text: long decimals, and ramps that look like numbers, flags or quotes', () => {
  const re = `0.${'3'.repeat(80)}`;
  for (const ramp of ['0123', '-=+', '"a"', 'true', ' a=b']) {
    for (const given of [['--ramp', ramp], [`--ramp=${ramp}`]]) {
      expect(
        JSON.parse(run([...given, '--center', `${re},0`, '--iter', '9', '--format', 'json']).stdout),
      ).toMatchObject({ ramp, center: { re } });
    }
  }
});

test('letters combine, and a long flag may have one dash', () => {
  expect(run('-qv').stdout).toBe(run('--version').stdout);
  expect(run('-width 31 -height=10 -colour').stdout).toBe(run(`${SMALL} --color`).stdout);
});

test.each(
  FLAGS.filter(({ isSwitch, key }) => !isSwitch && !['out', 'ramp', 'entry'].includes(key)).map(
    ({ name }) => name,
  ),
)('a bad value of --%s is refused by that name', (name) => {
  const { status, stderr } = run(`${name === 'speed' ? 'screensaver' : 'animate'} --${name} banana`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`--${name} "banana"`)]);
});

test('--color does not swallow the next word', () => {
  expect(run(`--color star ${SMALL}`).stdout).toBe(run(`star ${SMALL} --color=always`).stdout);
  expect(run(`--color star ${SMALL}`).stdout).toContain('\x1b[38;2;');
});

test('sizes: one side keeps the shape, and --scale multiplies both', () => {
  const header = (args) => run(`${args} --format ppm`).bytes.toString('latin1', 0, 20).split('\n')[1];
  expect(['--width 70', '--height 8', '--width 10 --height 30 --scale 1.5'].map(header)).toEqual([
    '70 40',
    '14 8',
    '15 45',
  ]);
});

test('a location comes from standard input, and flags override it', () => {
  expect(
    JSON.parse(run('- --zoom 3 --no-flip --format json', { input: SAMPLES['a.kfr'] }).stdout),
  ).toMatchObject({ zoom: '3', flip: false, iter: 900 });
});

test.each([
  ['--width 1.5', '--width "1.5"'],
  ['--width 10001', '10000 cells'],
  ['--width 60000 --height 60000 --format png', 'pixels in all'],
  ['--width 9000 --height 9000 --format jpeg', '67108864'],
  ['--center -0,75,0,1', 'decimal comma'],
  ['--zoom 1,5', 'decimal comma'],
  ['--zoom 1e100001', '--zoom'],
  ['--zoom', '--zoom needs a value'],
  ['--zoom --flip', '--zoom needs a value'],
  ['--no-zoom', 'no such option'],
  ['-qx', '"-qx"'],
  ['-0.75,0.1', 'put a flag'],
  ['--bounds 1,0,0,1', 'x0 < x1'],
  ['--bounds 0,1,0,1 --zoom 2', 'leave out'],
  ['--iter 2000000001', '--iter'],
  ['--workers 257', '--workers'],
  ['--color=sometimes', 'always, never, auto'],
  ['--inverse=3', 'no value'],
  ['--palette red,bleu', '"bleu"'],
  ['--palette missing.map', 'missing.map: no such file'],
  ['--ramp a\x1bb', '"a\\u001bb"'],
  ['--ramp a漢', 'one cell wide'],
  ['--widht 3', 'did you mean --width'],
  ['--save a.png', 'did you mean --out?'],
  ['--chars ab', 'did you mean --ramp?'],
  ['--banana', 'see --help'],
  ['--braille', 'did you mean --display braille?'],
  ['explor', 'did you mean explore?'],
  ['seahores', 'did you mean seahorse?'],
  ['julia', '--julia'],
  ['burning-ship', '--fractal burning-ship'],
  ['star --color fire', '--palette fire'],
  ['--color=fire', '--palette fire'],
  ['--display png', '--format png'],
  ['--palette virdis', 'did you mean viridis?'],
  ['-h 24', '--height 24'],
  ['--out a.gif', 'animate'],
  ['0.3,0.5', '--center'],
  ['https://example.invalid/a.kfr', 'nothing is downloaded'],
  ['list palletes', 'did you mean palettes?'],
  ['--size 65501x1 --format jpeg', '65500'],
  ['--constructor', 'no such option'],
  ['--frames 3', 'only for animate'],
  ['--out a.bmp', 'a.bmp'],
  ['--center 0, -1', '--center'],
  ['star spiral', '"spiral"'],
  ['no\x07where', '"no\\u0007where"'],
  ['explore', 'needs a terminal'],
  ['find rabbit', 'Mandelbrot set itself'],
])('%j is refused in one line', (args, mention) => {
  expect(run(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^mandel-ascii: [ -~漢]+\n$/),
  });
  expect(run(args).stderr).toContain(mention);
});

test('--out takes the format from the extension, in any case', () => {
  const cwd = newFolder();
  for (const name of ['a.PNG', 'b.Jpg', 'c.txt']) run(`${SMALL} --out ${name}`, { cwd });
  const starts = fs.readdirSync(cwd).map((name) => fs.readFileSync(`${cwd}/${name}`, 'latin1').slice(0, 2));
  expect(starts).toEqual(['\x89P', '\xff\xd8', '  ']);
});

test('--out is checked before the work', () => {
  const cwd = newFolder();
  fs.mkdirSync(`${cwd}/folder.png`);
  for (const name of ['missing/a.png', 'folder.png']) {
    expect(run(`${ENDLESS} --out ${name}`, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(name),
    });
  }
});

test('a run that fails leaves the old file whole and nothing else', () => {
  const cwd = newFolder();
  fs.writeFileSync(`${cwd}/a.png`, 'old');
  expect(run('--display kitty --size 9000x9000 --format text --out a.png', { cwd }).status).toBe(2);
  expect([fs.readdirSync(cwd), fs.readFileSync(`${cwd}/a.png`, 'utf8')]).toEqual([['a.png'], 'old']);
});

(isPosix ? describe : describe.skip)('with signals and links', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s leaves the old file whole and nothing else', async (signal, status) => {
    const cwd = newFolder();
    fs.writeFileSync(`${cwd}/a.png`, 'old');
    const { child, ended } = start(`${ENDLESS} --out a.png`, { cwd });
    await until(() => fs.readdirSync(cwd).length === 2);
    child.kill(signal);
    expect(await ended).toEqual({ status, stderr: '' });
    expect([fs.readdirSync(cwd), fs.readFileSync(`${cwd}/a.png`, 'utf8')]).toEqual([['a.png'], 'old']);
  });

  test('--out writes through a link, and keeps the mode', () => {
    const cwd = newFolder();
    fs.writeFileSync(`${cwd}/real.txt`, 'old', { mode: 0o600 });
    fs.symlinkSync('real.txt', `${cwd}/link.txt`);
    run(`${SMALL} --out link.txt`, { cwd });
    expect(fs.statSync(`${cwd}/real.txt`)).toMatchObject({ size: 320, mode: 0o100600 });
  });
});

test('a closed pipe ends the run silently', async () => {
  const { child, ended } = start('--width 10000 --height 10000');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, stderr: '' });
});

test('find prints a command that shows the minibrot', () => {
  const [program, ...args] = shellWords(run('find --center -1.75,0.01 --zoom 50 --palette fire').stdout);
  const found = JSON.parse(run('find --center -1.75,0.01 --zoom 50 --palette fire --format json').stdout);
  expect([program, found.period]).toEqual(['mandel-ascii', 3]);
  expect(JSON.parse(run([...args, '--format', 'json']).stdout)).toMatchObject({
    zoom: found.zoom,
    palette: 'fire',
    center: { re: expect.stringMatching(/^-1\.754877666/) },
  });
  expect(run('find --center 1,1 --zoom 50')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('no minibrot'),
  });
});

test('help names every option and fits in 80 columns, as does the list', () => {
  const [help, list] = [run('--help all').stdout, run('list').stdout];
  expect(FLAGS.map(({ name }) => name).filter((name) => !help.includes(`--${name} `))).toEqual([]);
  expect(Object.keys(PLACES).filter((name) => !list.includes(`  ${name} `))).toEqual([]);
  expect((help + list).split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test('the first help fits a small window, and wrong guesses are led to the right word', () => {
  expect(run('--help').stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(36);
  for (const [guess, word] of [
    ['demo', 'screensaver'],
    ['zoom seahorse', 'animate'],
    ['seahorse explore', 'explore seahorse'],
    ['--display blocks', 'half'],
  ])
    expect(run(guess)).toMatchObject({ status: 2, stderr: expect.stringContaining(word) });
});

test.each([
  ['--center -i --zoom 9', ['--center', '0,-1', '--zoom', '9']],
  ['--iter 50,000', ['--iter', '50000']],
  ['--bounds -2,1,-1,1', ['--bounds', '-2 1 -1 1']],
  ['--stretch 2,30 --zoom 3', ['--stretch', '2 30', '--zoom', '3']],
  ['--palette navy,gold', ['--palette', 'navy gold']],
])('%s is the same as %j', (one, other) => {
  const scene = run(`${one} --format json`);
  expect([scene.status, scene.stdout]).toEqual([0, run([...other, '--format', 'json']).stdout]);
});

test('each command has a short help, and list takes a topic', () => {
  const help = run('explore --help').stdout;
  expect([
    help.includes('wheel'),
    help.includes('--shard'),
    run('help animate').stdout.includes('--shard'),
  ]).toEqual([true, false, true]);
  expect(run('list palettes').stdout).toMatch(/^Palettes[^]*cyclic .*\n$/);
});

test('short flags are the long ones', () => {
  expect(run('--size 31x10 -qc -i 90 -p fire -z 9 -d shape').stdout).toBe(
    run(`${SMALL} --color --max-iter 90 --palette fire --zoom 9 --display shape`).stdout,
  );
});

test('the version is that of the package', () => {
  expect(run('--version').stdout.trim()).toBe(
    JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8')).version,
  );
});

test('completion offers places, flags and their values', () => {
  const offered = (line) => run(['--get-yargs-completions', 'mandel-ascii', ...line.split(' ')]).stdout;
  expect(['sea', '--pal', '--display s', '--out '].map(offered)).toEqual([
    'seahorse\n',
    '--palette\n',
    'shape\nsextant\nsixel\n',
    '',
  ]);
  expect(run('completion').stdout).toContain('mandel-ascii --get-yargs-completions');
});

test('the built command reads signs beyond ASCII', () => {
  const { stdout } = run(['--zoom', '3.5 × 10¹²', '--iter', '9', '--format', 'json']);
  expect(JSON.parse(stdout).zoom).toBe('3.5e12');
});
