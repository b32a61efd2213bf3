// Runs the library in a browser, on a local page that posts its results back.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Results } from './library-cases.js';
import { folder, needPackages, Unavailable } from './workspace.js';

const PAGE = `<script type="module">
import * as library from './browser.js';
import { libraryResults } from './library-cases.js';
fetch('/', { method: 'POST', body: JSON.stringify(await libraryResults(library)) });
</script>`;
const SCRIPTS: Record<string, string | undefined> = {
  '/browser.js': 'node_modules/mandel-ascii/dist/browser.js',
  '/library-cases.js': 'library-cases.js',
};
const TIMEOUT_MS = 180_000;
const LIBRARIES = '/usr/lib/x86_64-linux-gnu';

async function inBrowser([program, ...args]: string[]): Promise<Results> {
  const server = createServer((request, response) => {
    const script = SCRIPTS[request.url ?? ''];
    if (request.method === 'POST') void text(request).then((body) => server.emit('results', body));
    response.setHeader('content-type', script ? 'text/javascript' : 'text/html');
    response.end(script ? readFileSync(join(folder, script)) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  // A group of its own lets its helper processes be ended with it.
  const browser = spawn(program, [...args, address], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, HOME: mkdtempSync(join(folder, 'home-')) },
  });
  try {
    const [body] = (await once(server, 'results', { signal: AbortSignal.timeout(TIMEOUT_MS) })) as string[];
    return JSON.parse(body) as Results;
  } finally {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid);
    server.close().closeAllConnections();
  }
}

export function inFirefox(): Promise<Results> {
  needPackages(['firefox-esr']);
  return inBrowser([
    'firefox-esr',
    '--headless',
    '--no-remote',
    '--profile',
    mkdtempSync(join(folder, 'profile-')),
  ]);
}

export function inWebKit(): Promise<Results> {
  needPackages(['webkit2gtk-driver', 'xvfb', 'xauth']);
  const browser = readdirSync(LIBRARIES)
    .filter((name) => name.startsWith('webkit'))
    .map((name) => join(LIBRARIES, name, 'MiniBrowser'))
    .find(existsSync);
  if (!browser) throw new Unavailable("WebKitGTK's MiniBrowser was not found");
  return inBrowser(['xvfb-run', '--auto-servernum', browser]);
}
