export interface TerminalSize {
  columns: number;
  rows: number;
}

const FALLBACK: TerminalSize = { columns: 80, rows: 24 };

export function orFallback({ columns = 0, rows = 0 }: Partial<TerminalSize>): TerminalSize {
  return columns > 0 && rows > 0 ? { columns, rows } : FALLBACK;
}

/** Loaded on demand, because terminal-size starts `tput` when there is no terminal. */
export async function terminalSize(): Promise<TerminalSize> {
  return orFallback((await import('terminal-size')).default());
}

/** An even number of rows puts one on the real axis. */
export function pictureRows(rows: number, leavesPrompt: boolean): number {
  return Math.max(1, (rows - (leavesPrompt ? 1 : 0)) & ~1);
}
