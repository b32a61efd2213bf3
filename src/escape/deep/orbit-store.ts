import { asOption, InputError } from '../../scene/errors.js';
import { WORKSPACE_BYTES } from '../kernel-constants.js';
import { instantiate, wasmFailureAdvice, type Exports, type WasmMemory } from '../wasm.js';

const PAGE = 65_536;
/** 2 GB, so that every address is a positive 32-bit number. */
const MOST_PAGES = 32_768;
/** Vectors load quickest when they do not cross a cache line. */
const ALIGNMENT = 64;

/** A reference orbit has outgrown the steps or the memory that it may have. */
export class OrbitTooLong extends InputError {}

/** A store that nobody is using. The garbage collector does not count shared memory, and so lets new ones pile up. */
let spare: WeakRef<OrbitStore> | undefined;

/** The memory that all threads share: a workspace for each, then a heap that holds one reference orbit. */
export class OrbitStore {
  readonly memory: WasmMemory;
  readonly exports: Exports<'deep'>;
  /** The address of the word that holds the heap's next free address. */
  readonly heap: number;
  private readonly nextFree: Int32Array;

  constructor(
    threads = 1,
    private readonly mostPages = MOST_PAGES,
  ) {
    this.heap = threads * WORKSPACE_BYTES;
    try {
      this.memory = new WebAssembly.Memory({
        initial: this.heap / PAGE + 1,
        maximum: mostPages,
        shared: true,
      });
      this.exports = instantiate('deep', this.memory);
    } catch (cause) {
      throw new Error(`a zoom this deep ${wasmFailureAdvice(cause)}`, { cause });
    }
    this.nextFree = new Int32Array(this.memory.buffer, this.heap, 1);
    this.exports.setWorkspace(0);
    this.exports.useHeap(this.heap);
    this.clear();
  }

  /** A store for `threads` threads. The spare store is reused if it suits. */
  static take(threads: number): OrbitStore {
    const store = spare?.deref();
    if (store?.heap !== threads * WORKSPACE_BYTES) return new OrbitStore(threads);
    spare = undefined;
    new Uint8Array(store.memory.buffer, 0, store.heap).fill(0);
    return store;
  }

  /** Makes this the spare store. No thread may still be using it. */
  giveBack(): void {
    spare = new WeakRef(this);
  }

  get usedBytes(): number {
    return Atomics.load(this.nextFree, 0) - this.heap;
  }

  clear(): void {
    this.nextFree[0] = this.heap + ALIGNMENT;
  }

  /** Copies numbers into the heap, and returns their address. */
  put(values: Float64Array): number {
    const at = ALIGNMENT * Math.ceil(this.nextFree[0] / ALIGNMENT);
    this.reserve(values.byteLength + ALIGNMENT);
    this.nextFree[0] = at + values.byteLength;
    new Float64Array(this.memory.buffer, at).set(values);
    return at;
  }

  /** Makes sure that the kernel can allocate `bytes` more bytes. */
  reserve(bytes: number): void {
    const held = this.memory.buffer.byteLength / PAGE;
    const needed = Math.ceil((this.heap + this.usedBytes + bytes) / PAGE);
    if (needed <= held) return;
    try {
      // Each growth interrupts every thread, so it takes a quarter more than is needed.
      this.memory.grow(Math.max(needed, Math.min(this.mostPages, Math.ceil(1.25 * needed))) - held);
    } catch (cause) {
      const megabytes = Math.round(this.usedBytes / 2 ** 20);
      const message = `the reference orbit found no more memory after ${megabytes} MB; lower ${asOption('iter')}`;
      throw new OrbitTooLong(message, { cause });
    }
  }
}
