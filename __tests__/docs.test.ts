import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { parseArguments } from '../src/cli/input/arguments.js';
import { COMMANDS, FLAGS } from '../src/cli/input/options.js';
import { shellWords } from '../src/cli/input/shell.js';
import { COLOR_FILTERS } from '../src/cli/output/ffmpeg.js';
import { BINDINGS } from '../src/explorer/input/keys.js';
import * as api from '../src/index.js';
import { SCENE_OPTIONS } from '../src/scene/scene.js';
import { isPosix, newFolder, ROOT, run } from './support/command.js';
import { pathOf } from './support/programs.js';
import { onTerminal } from './support/terminal.js';

const read = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const blocks = (page, language) => matches(read(page), new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'));
const node = (args, input = '') =>
  execFileSync(process.execPath, args, { cwd: ROOT, input, stdio: 'pipe' }).toString();

/** Our commands in some text, each as far as a pipe, a redirection or GNU parallel's arguments, and what is echoed into it. */
const commandsIn = (text) =>
  [...text.matchAll(/(?:^echo '(.*)' \| |^| )mandel-ascii( .*?)(?= \||>| :::| {2}|$)/gm)].map(
    ([, echoed, line]) => ({
      echoed,
      words: shellWords(line.replaceAll('{}', '1').replace(/ --duration \S+/, '')),
    }),
  );

/** Runs commands in order in one folder, small enough to be quick. One that reads a pipe gets the last one's output. */
async function runAll(commands) {
  const cwd = newFolder();
  fs.mkdirSync(`${cwd}/frames`);
  let input;
  for (const { words, echoed } of commands) {
    if (words.some((word) => word.endsWith('.mp4')) && !pathOf('ffmpeg')) continue;
    const { command } = parseArguments(words);
    if (command === 'screensaver') {
      if (isPosix) expect(await onTerminal([...words, '--duration', '0.1']).ended()).toBe(0);
      continue;
    }
    const drawsNothing = command === 'doctor' || (command === 'orbit' && words.includes('--format'));
    const size = drawsNothing ? [] : ['--width', '24', '--height', '12'];
    const frames = command === 'animate' ? ['--frames', '8'] : [];
    const result = run([...(command === 'explore' ? words.slice(1) : words), ...size, ...frames], {
      cwd,
      input: echoed ?? input,
    });
    const stderr = result.stderr.replace(/.*(a minibrot of period|the loop starts at) .*\n/, '');
    expect({ words, status: result.status, stderr }).toEqual({ words, status: 0, stderr: '' });
    input = result.bytes;
  }
}

test('the commands of the manual run', async () => {
  const commands = PAGES.map((page) => blocks(page, 'sh').flatMap(commandsIn));
  expect(commands.flat().length).toBeGreaterThan(20);
  for (const page of commands) await runAll(page);
});

test('the examples of --help run', async () => {
  const commands = commandsIn(run('--help').stdout.split('Examples:')[1]);
  expect(commands.length).toBeGreaterThan(2);
  await runAll(commands);
});

test('the manual names every command, option, key, scene key and export', () => {
  const missing = (page, names) => names.filter((name) => !read(page).includes(`\`${name}`));
  const commands = Object.keys(COMMANDS).map((name) => (name === 'draw' ? name : `mandel-ascii ${name}`));
  expect([
    ...missing('docs/command-line.md', commands),
    ...FLAGS.flatMap(({ name, only }) =>
      missing(`docs/${only && !only.includes('draw') ? 'films' : 'command-line'}.md`, [`--${name}`]),
    ),
    ...missing(
      'docs/explorer.md',
      Object.values(BINDINGS).flatMap((group) =>
        group.flatMap(([label, , actions]) => (Object.keys(actions).length > 0 ? `${label}\`` : [])),
      ),
    ),
    ...missing(
      'docs/files.md',
      Object.keys(SCENE_OPTIONS).map((key) => `${key}\``),
    ),
    ...missing('docs/api.md', Object.keys(api)),
  ]).toEqual([]);
});

test.each(PAGES)('%s names only real flags, and links only to real files', (page) => {
  const flags = matches(read(page), /`(--[a-z-]+)/g);
  for (const flag of flags) expect(() => parseArguments(['--help', flag, '1'])).not.toThrow();
  const links = matches(read(page), /\]\((?!https:)([^)#]+)/g);
  expect(links.filter((link) => !fs.existsSync(path.join(ROOT, path.dirname(page), link)))).toEqual([]);
});

test.each(['README.md', 'docs/api.md'])(
  'the code in %s runs, and gives the results in its comments',
  (page) => {
    const [code] = blocks(page, 'js');
    const checked = code.replace(/^(.*); \/\/ (\w+)$/gm, 'assert.equal($1, $2);');
    expect(checked).not.toBe(code);
    expect(() =>
      node(['--input-type=module'], `import assert from 'node:assert/strict';\n${checked}`),
    ).not.toThrow();
  },
);

test('the ffmpeg recipe has the colour filters that our own videos get', () => {
  expect(read('docs/films.md')).toContain(` -vf ${COLOR_FILTERS} `);
});

test('every example is linked, and all that is linked is packed but for pictures', () => {
  const packed = JSON.parse(read('package.json')).files.flatMap((pattern) => {
    const [, start, ends = ''] = /^([^*]*)(?:\*\.\{?([\w,]+))?/.exec(pattern);
    return ends.split(',').map((end) => [start, end]);
  });
  const isPacked = (file) => packed.some(([start, end]) => file.startsWith(start) && file.endsWith(end));
  const targets = PAGES.flatMap((page) =>
    matches(read(page), /\]\((?!https:)([^)#]+)/g).map((link) =>
      path.posix.join(path.posix.dirname(page), link),
    ),
  );
  const examples = fs.readdirSync(path.join(ROOT, 'examples')).map((name) => `examples/${name}`);
  expect(examples.filter((file) => !targets.includes(file))).toEqual([]);
  for (const file of targets.filter((target) => target !== 'LICENSE'))
    expect([file, isPacked(file)]).toEqual([file, !/\.(png|jpg|gif)$/.test(file)]);
});

test('the short program prints what the command does, and its page quotes it and names real files', () => {
  const program = read('examples/minimal.js');
  expect(node(['examples/minimal.js'])).toBe(run('--size 80x24').stdout);
  expect([program.split('\n').length <= 45, /import|require/.test(program)]).toEqual([true, false]);
  for (const line of blocks('docs/how-it-works.md', 'js').flatMap((block) => block.split('\n')))
    expect(program).toContain(line);
  const files = matches(
    read('docs/how-it-works.md') + read('docs/architecture.md'),
    /`((?:src\/)?\w[\w-]*\/[\w/-]+\.ts)`/g,
  );
  expect(
    files.filter((file) => !['', 'src'].some((base) => fs.existsSync(path.join(ROOT, base, file)))),
  ).toEqual([]);
});

test('the API example measures the area of the set, which is 1.507', () => {
  const [area] = matches(node(['examples/api.js']), /area is about (\S+)/g);
  expect(Number(area)).toBeCloseTo(1.507, 1);
});

test('the example text is what the command draws', () => {
  expect(read('examples/mandelbrot_ascii.txt')).toBe(run('--width 100 --height 32').stdout);
});
