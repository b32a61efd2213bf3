import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, run, start } from '../support/command.js';

const PICTURE = run('--size 20x8').stdout;

function withCache(base = newFolder()) {
  const [env, folder] = [{ XDG_CACHE_HOME: base }, `${base}/mandel-ascii`];
  const files = () => fs.readdirSync(folder).map((name) => `${folder}/${name}`);
  const draw = () =>
    expect(run('--size 20x8', { env })).toMatchObject({ status: 0, stdout: PICTURE, stderr: '' });
  return { env, folder, files, draw, identity: () => fs.statSync(files()[0]).ino };
}

(isPosix ? describe : describe.skip)('the code cache', () => {
  test('is private, and is written again only for a command with a new word', () => {
    const { env, folder, files, draw, identity } = withCache();
    draw();
    expect([folder, ...files()].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
    const first = identity();
    run('--size 30x9', { env });
    expect(identity()).toBe(first);
    run('--size 30x9', { env, node: ['--no-lazy-feedback-allocation'] });
    expect(identity()).not.toBe(first);
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, 5001)],
    ['empty', () => ''],
    ['overwritten in part', (bytes) => bytes.fill(7, 3000, 90_000)],
  ])('is replaced when it is %s', (_how, damage) => {
    const { files, draw } = withCache();
    draw();
    const damaged = Buffer.from(damage(fs.readFileSync(files()[0])));
    fs.writeFileSync(files()[0], damaged);
    draw();
    expect(fs.readFileSync(files()[0]).equals(damaged)).toBe(false);
  });

  test('survives runs at the same moment', async () => {
    const { env, files, draw } = withCache();
    const ends = await Promise.all([1, 2, 3, 4].map(() => start('--size 20x8', { env }).ended));
    expect(ends).toEqual(Array(4).fill({ status: 0, stderr: '' }));
    draw();
    expect(files()).toHaveLength(1);
  });

  test('keeps few files of other versions', () => {
    const { folder, files, draw } = withCache();
    fs.mkdirSync(folder, { mode: 0o700 });
    for (let version = 0; version < 20; version++) fs.writeFileSync(`${folder}/old-${version}`, '');
    draw();
    expect(files()).toHaveLength(8);
  });

  test('is not kept in a folder that others can write to, nor where no folder can be made', () => {
    const { folder, files, draw } = withCache();
    fs.mkdirSync(folder);
    fs.chmodSync(folder, 0o777);
    draw();
    expect(files()).toEqual([]);
    withCache('/dev/null/cache').draw();
  });
});
