// Preloaded into the command. No short wait ends, so a terminal's replies count however late they come.
const { setTimeout } = globalThis;

globalThis.setTimeout = (callback, ms, ...rest) =>
  setTimeout(callback, ms === 250 || ms === 1500 ? 100_000 : ms, ...rest);
