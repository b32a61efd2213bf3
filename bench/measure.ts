import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../dist/bin/mandel-ascii.cjs', import.meta.url));
/** Extra certificates would be read at every start of Node, and hide the difference that is measured. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const scratch = mkdtempSync(join(tmpdir(), 'mandel-ascii-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A program and its arguments. */
export type Command = string[];
export type Row = (string | number)[];

export function ours(args: string, ...more: string[]): Command {
  return [process.execPath, BIN, ...args.split(' '), ...more];
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

export function millisecondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs a command with its output thrown away, and returns what it wrote to stderr. */
export function execute([file, ...args]: Command): string {
  const env = { ...ENV, XDG_DATA_HOME: scratch };
  const { status, stderr, error } = spawnSync(file, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`${file} failed: ${error?.message ?? String(stderr)}`);
  return String(stderr);
}

/** The median whole-process time of each command. They take turns, so that a busy spell slows them alike. */
export function medianTimes(commands: Command[], rounds: number): number[] {
  const runs = Array.from({ length: rounds }, () =>
    commands.map((command) => millisecondsOf(() => execute(command))),
  );
  return commands.map((_, index) =>
    quantile(
      runs.map((run) => run[index]),
      0.5,
    ),
  );
}

export function peakMegabytes([node, ...args]: Command): number {
  const report = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  const stderr = execute([node, '--import', `data:text/javascript,${encodeURIComponent(report)}`, ...args]);
  return Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024);
}

export const ms = (time: number | undefined): string => (time === undefined ? '-' : `${time.toFixed(0)} ms`);
export const times = (a: number, b: number | undefined): string => (b ? `${(a / b).toFixed(2)}×` : '-');

/** Prints a Markdown table whose first row is its head. */
export function printTable(rows: Row[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const [head, ...body] = rows.map((row) => row.map((cell, column) => String(cell).padEnd(widths[column])));
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`${[head, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
