// Memory that all threads share is handed out from one counter, and freed all at once. The host grows it beforehand.

let counter: usize = 0;

/** The word at this address holds the next free address. */
export function useHeap(at: usize): void {
  counter = at;
}

export function currentHeap(): usize {
  return counter;
}

export function allocate(bytes: usize): usize {
  return atomic.add<usize>(counter, (bytes + 7) & ~7);
}

/** Vectors load quickest when they do not cross a cache line. */
export function allocateAligned(bytes: usize): usize {
  return (allocate(bytes + 64) + 63) & ~63;
}
