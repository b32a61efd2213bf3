import { write } from 'node:fs';

const STDOUT = 1;
const RETRY_MS = 2;

let writesInFlight = 0;

/** Whether a write is waiting on a slow reader. Node cannot exit in the usual way until it ends. */
export function isWriting(): boolean {
  return writesInFlight > 0;
}

function writeSome(descriptor: number, bytes: Uint8Array): Promise<number> {
  writesInFlight++;
  return new Promise((resolve, reject) => {
    write(descriptor, bytes, (error, written) => {
      writesInFlight--;
      if (error?.code === 'EAGAIN') setTimeout(resolve, RETRY_MS, 0);
      else if (error) reject(error);
      else resolve(written);
    });
  });
}

export async function writeAll(descriptor: number, data: string | Uint8Array): Promise<void> {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += await writeSome(descriptor, bytes.subarray(at));
}

/** `process.stdout` would block keys and signals behind a slow reader; only the Windows console needs it. */
export function writeStdout(data: string | Uint8Array): Promise<void> {
  if (process.platform !== 'win32' || !process.stdout.isTTY) return writeAll(STDOUT, data);
  return new Promise((resolve, reject) =>
    process.stdout.write(data, (error) => (error ? reject(error) : resolve())),
  );
}
