/** A reference orbit with its skips, computed on this thread. */
export function grown(orbit, limit) {
  Array.from(orbit.grow(limit));
  orbit.finish(limit);
  return orbit;
}
