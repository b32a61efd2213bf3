// Keeping a place, and coming back to it.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, run } from '../support/command.js';
import { onTerminal } from '../support/terminal.js';

async function exploring(args, cwd) {
  const session = onTerminal(`explore ${args} -d half`, { cols: 110, cwd });
  await session.shows(/\? help/);
  return session;
}

(isPosix ? describe : describe.skip)('explore', () => {
  test('S saves a scene that opens with the colours of the screen', async () => {
    const cwd = newFolder();
    const session = await exploring('star --palette ocean', cwd);
    session.type('+iS');
    await session.shows(/mandel-ascii-1\.json/);
    const scene = JSON.parse(run('mandel-ascii-1.json --format json', { cwd }).stdout);
    expect(scene).toMatchObject({ zoom: '300', palette: 'ocean', inverse: true, levels: expect.any(Array) });
  });

  test('the menu lists our own scenes and images, newest first, and opens them', async () => {
    const cwd = newFolder();
    for (const [age, name] of ['new.jpg', 'middle.json', 'old.png'].entries()) {
      run(`star --zoom ${111 * (age + 1)} --size 16x16 --out ${name}`, { cwd });
      fs.utimesSync(`${cwd}/${name}`, 1e9 - age, 1e9 - age);
    }
    fs.writeFileSync(`${cwd}/package.json`, '{ "version": "1.0.0" }');
    const session = await exploring('', cwd);
    session.type('n');
    await session.shows(/> +new\.jpg[^]*middle\.json[^]*old\.png[^]*seahorse/);
    expect(session.text()).not.toContain('package.json');
    session.type('\x1b[B\r');
    await session.shows(/zoom 222/);
  });

  test('Tab completes places and files, as far as they agree', async () => {
    const cwd = newFolder();
    for (const name of ['evening-1.json', 'evening-2.json']) fs.writeFileSync(`${cwd}/${name}`, '');
    const session = await exploring('', cwd);
    session.type('gev\t');
    await session.shows(/go to: evening-_ +evening-1\.json +evening-2\.json/);
    session.type(`${'\x7f'.repeat(8)}seah\t`);
    await session.shows(/go to: seahorse_/);
  });

  test('N goes to a random place in a look of its own, and u comes back', async () => {
    const session = await exploring('star --palette navy,gold');
    session.type('N');
    await session.shows(/zoom (?!150 )\d/);
    session.type('uUq');
    await session.ended();
    expect(session.output.split('\x1b[?1049l').at(-1)).toMatch(/--palette [a-z]+\s/);
  });
});
