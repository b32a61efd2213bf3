// What differs on Windows, and on other versions and settings of Node.js.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { afterEach, expect, jest, test } from '@jest/globals';
import { commandFor } from '../../src/cli/input/printed-command.js';
import { shellWords } from '../../src/cli/input/shell.js';
import { oldNodeMessage } from '../../src/cli/node-version.js';
import { deviceOrName, forbiddenCharacter, isDevice } from '../../src/cli/output/file-names.js';
import { writeOutput } from '../../src/cli/output/output.js';
import { ENV, newFolder, ROOT, run } from '../support/command.js';

afterEach(() => jest.restoreAllMocks());

test('on Windows, a printed command has every number and list in double quotes', () => {
  const scene = {
    center: { re: '-0.74364388703715870475', im: '0.1' },
    zoom: '1e30',
    palette: ['#000080', '#ffd700'],
  };
  const [windows, linux] = ['win32', 'linux'].map((platform) =>
    commandFor(scene, {}, { base: {} }, platform),
  );
  expect(windows).toContain('-0.74364388703715870475,0.1"');
  expect(windows.replace(/"[^"]*"/g, '')).toMatch(/^[a-z -]*$/);
  expect(shellWords(windows)).toEqual(shellWords(linux));
});

test('NUL is a device, and some characters are forbidden, on Windows alone', () => {
  const facts = (platform) => [
    ...['nul', 'NUL', 'null.png'].map((name) => isDevice(deviceOrName(name, platform), platform)),
    ...['C:\\a\\b.png', 'C:b.png', 'a?.png', 'C:\\12:30.png'].map(
      (name) => forbiddenCharacter(name, platform) ?? '',
    ),
  ];
  expect(facts('win32')).toEqual([true, true, false, '', '', '?', ':']);
  expect(facts('linux')).toEqual([false, false, false, '', '', '', '']);
});

test.each([
  [2, { 'a.txt': 'new' }, undefined],
  [Infinity, { 'a.txt': 'old', 'a-1.txt': 'new' }, expect.stringMatching(/another program.*a-1\.txt$/)],
])('a file that is in use for %d attempts loses nothing', async (attempts, files, message) => {
  const folder = newFolder();
  fs.writeFileSync(`${folder}/a.txt`, 'old');
  const { renameSync } = fs;
  let refused = 0;
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (refused++ < attempts) throw Object.assign(new Error('in use'), { code: 'EPERM', syscall: 'rename' });
    renameSync(from, to);
  });
  expect(await writeOutput(['new'], `${folder}/a.txt`).catch((error) => error.message)).toEqual(message);
  const read = (name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')];
  expect(Object.fromEntries(fs.readdirSync(folder).map(read))).toEqual(files);
});

test('an old Node.js is told which version is needed', () => {
  const versions = ['18.20.4', '20.18.9', '20.19.0', '21.7.0', '22.11.0', '22.12.0', '26.0.0'];
  expect(versions.filter(oldNodeMessage)).toEqual(['18.20.4', '20.18.9', '21.7.0', '22.11.0']);
  const cwd = newFolder();
  fs.writeFileSync(`${cwd}/old.cjs`, "Object.defineProperty(process.versions, 'node', { value: '18.0.0' });");
  expect(run('', { cwd, node: ['--require', './old.cjs'] })).toMatchObject({
    stdout: '',
    stderr: expect.stringMatching(/^.*20\.19.*18\.0\.0\n$/),
  });
});

test('NODE_OPTIONS that workers could not start with do not reach them', () => {
  const env = { NODE_OPTIONS: '--input-type=module' };
  const code = `import { render } from 'mandel-ascii'; process.stdout.write(await render({ mode: 'row', workers: 2 }));`;
  expect(
    execFileSync(process.execPath, [], { cwd: ROOT, env: { ...ENV, ...env }, input: code }).toString(),
  ).toBe(run('').stdout);
});

test('on Node.js 24 a picture ends without process.exit, which can hang there', () => {
  const cwd = newFolder();
  fs.writeFileSync(
    `${cwd}/new.cjs`,
    `Object.defineProperty(process.versions, 'node', { value: '24.0.0' });
    process.on('beforeExit', () => console.error('ended by itself'));`,
  );
  expect(run('--color --size 8x4', { cwd, node: ['--require', './new.cjs'] })).toMatchObject({
    status: 0,
    stderr: 'ended by itself\n',
  });
});
