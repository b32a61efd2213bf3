import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { render } from '../../src/api/render.js';
import { newFolder, ROOT } from '../support/command.js';

const VIEW = { location: 'urchin', width: 40, height: 12, mode: 'workers', workers: 2 };
const node = (args, options = {}) => spawnSync(process.execPath, args, { encoding: 'utf8', ...options });

function bundle(format) {
  const outfile = `${newFolder()}/bundle.${format === 'esm' ? 'mjs' : 'cjs'}`;
  const contents = `import { render } from 'mandel-ascii'; render(${JSON.stringify(VIEW)}).then((text) => process.stdout.write(text));`;
  const options = { stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', format, outfile };
  node(['-e', `require('esbuild').buildSync(${JSON.stringify(options)})`], { cwd: ROOT });
  return outfile;
}

test.each(['esm', 'cjs'])('a single bundled file of %s draws a deep view on threads', async (format) => {
  expect(node([bundle(format)])).toMatchObject({ stdout: await render(VIEW), stderr: '' });
});

test('where threads are forbidden, one does the work', async () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  expect(node([permission, '--allow-fs-read=*', bundle('cjs')]).stdout).toBe(await render(VIEW));
});

test.each(['--lib es2022,dom', '--lib es2022 --types node'])(
  'the types serve a project with %s',
  (libraries) => {
    const cwd = newFolder();
    fs.mkdirSync(`${cwd}/node_modules`);
    fs.symlinkSync(ROOT, `${cwd}/node_modules/mandel-ascii`, 'junction');
    fs.writeFileSync(
      `${cwd}/a.mts`,
      `import { animate, find, render } from 'mandel-ascii';
    new Response(await render({ scene: await find(), format: 'png' }));
    for await (const frame of animate({ duration: 1 })) frame.trim();`,
    );
    const flags = `--noEmit --strict --module nodenext --target es2022 ${libraries} a.mts`.split(' ');
    expect(
      node(
        [`${ROOT}/node_modules/typescript/bin/tsc`, '--typeRoots', `${ROOT}/node_modules/@types`, ...flags],
        { cwd },
      ),
    ).toMatchObject({ status: 0, stdout: '' });
  },
);
