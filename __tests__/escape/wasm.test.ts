import { expect, test } from '@jest/globals';
import { OrbitStore } from '../../src/escape/deep/orbit-store.js';
import { instantiate, wasmFailureAdvice } from '../../src/escape/wasm.js';

test("the advice for too little address space spells Node's own option", () => {
  const [, option] = /NODE_OPTIONS=(\S+)$/.exec(wasmFailureAdvice(new RangeError('out of memory')));
  expect(process.allowedNodeEnvironmentFlags.has(option)).toBe(true);
});

test("a thread that starts late leaves the other threads' workspaces alone", () => {
  const { memory, heap } = new OrbitStore(2);
  const workspaces = new Uint8Array(memory.buffer, 0, heap).fill(0xa5);
  instantiate('deep', memory);
  expect(workspaces.findIndex((byte) => byte !== 0xa5)).toBe(-1);
});
