// How many threads this process can really run.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { ThreadLimits } from '../thread.js';

/** A thread's heap, code and stack, and what its allocator reserves. */
const ADDRESS_BYTES_PER_THREAD = 1.5 * 2 ** 30;

/** What V8 reserves for a WebAssembly memory, and how many a thread may have. */
const WASM_BYTES = 10 * 2 ** 30;
const WASM_MEMORIES = 2;

type Reader = (file: string) => string;

function readOrNothing(file: string): string {
  try {
    // Most of these files are missing, and an exception for each would hold up the threads.
    return existsSync(file) ? readFileSync(file, 'latin1') : '';
  } catch {
    return '';
  }
}

/** The cores that a container's CPU quota is worth, under cgroup v2 or v1. Node 20 does not look. */
function quotaCores(read: Reader): number {
  const root = '/sys/fs/cgroup';
  const steps = /^0::(.*)$/m.exec(read('/proc/self/cgroup'))?.[1].split('/').filter(Boolean) ?? [];
  const folders = [root, ...steps.map((_, depth) => [root, ...steps.slice(0, depth + 1)].join('/'))];
  const quotas = [
    ...folders.map((folder) => read(`${folder}/cpu.max`).split(' ')),
    [read(`${root}/cpu/cpu.cfs_quota_us`), read(`${root}/cpu/cpu.cfs_period_us`)],
  ];
  const cores = quotas.map(([quota, period]) => Number(quota) / Number(period));
  return Math.ceil(Math.min(...cores.filter((share) => share > 0)));
}

/** A thread that finds no address space ends the whole process. */
function threadsInAddressSpace(read: Reader): number {
  const limit = Number(/^Max address space +(\d+)/m.exec(read('/proc/self/limits'))?.[1] ?? Infinity);
  if (limit === Infinity) return limit;
  const used = 1024 * Number(/^VmSize:\s*(\d+)/m.exec(read('/proc/self/status'))?.[1] ?? 0);
  // Under a cap, a WebAssembly memory in one thread can take the room that another was counted on.
  const perThread = ADDRESS_BYTES_PER_THREAD + (limit - used > WASM_BYTES ? WASM_MEMORIES * WASM_BYTES : 0);
  return Math.max(1, Math.floor((limit - used) / perThread));
}

export function threadLimits(read: Reader = readOrNothing, cores = availableParallelism()): ThreadLimits {
  const [quota, most] = [quotaCores(read), threadsInAddressSpace(read)];
  const usual = Math.min(cores, quota, most);
  const why =
    usual === cores ? 'one for each core' : usual === quota ? 'the CPU quota' : 'the cap on address space';
  return { usual, most, why };
}
