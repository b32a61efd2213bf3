// Threads could share memory only on a page with cross-origin isolation, which few have. So there is one.

import type { ThreadLimits, ThreadSupport } from '../thread.js';

export function sharedBuffer(bytes: number): ArrayBufferLike {
  return new ArrayBuffer(bytes);
}

export function loadThreadLimits(): Promise<ThreadLimits> {
  return Promise.resolve({ usual: 1, most: 1, why: 'a browser' });
}

export function loadThreads(): Promise<ThreadSupport> {
  return Promise.reject(new Error('a browser gets no threads'));
}
