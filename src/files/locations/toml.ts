import { InputError } from '../../scene/errors.js';
import { isRecord, type Parser } from '../../scene/values.js';
import { checkCount } from './reader.js';

const DEEPEST = 32;

/** A table whose values are read by dotted path, whatever the letter case of the file. */
export class Table {
  constructor(private readonly root: unknown) {}

  raw(path: string): unknown {
    const descend = (table: unknown, key: string): unknown =>
      isRecord(table) && Object.hasOwn(table, key) ? table[key] : undefined;
    return path.split('.').reduce(descend, this.root);
  }

  /** The keys of the table at a path, or of the whole file. */
  keys(path?: string): string[] {
    const table = path === undefined ? this.root : this.raw(path);
    return isRecord(table) ? Object.keys(table) : [];
  }

  /** Long numbers are wrapped over lines, so white space within a value means nothing. */
  get<T>(path: string, parse: Parser<T, unknown>, fallback: unknown): T {
    const value = this.raw(path) ?? fallback;
    return parse(typeof value === 'string' ? value.replace(/\s+/g, '') : value, path);
  }
}

/** Puts every number that is a key's value in quotes, so that none passes through a double. */
function withQuotedNumbers(text: string): string {
  const token = /"""|'''|["'#]|=[ \t]*([+-]?\d[\d_.]*(?:e[+-]?[\d_]+)?)(?=[ \t]*(?:[\n,}#]|$))/g;
  const parts: string[] = [];
  let copied = 0;
  for (let match; (match = token.exec(text));) {
    const [found, number] = match;
    if (number) {
      parts.push(text.slice(copied, match.index), `= "${number.replaceAll('_', '')}"`);
      copied = token.lastIndex;
      continue;
    }
    const end = found === '#' ? '\n' : found;
    let at = token.lastIndex;
    while (at < text.length && !text.startsWith(end, at)) at += text[at] === '\\' && end[0] === '"' ? 2 : 1;
    token.lastIndex = at + end.length;
  }
  return parts.join('') + text.slice(copied);
}

export async function parseToml(text: string): Promise<Table> {
  checkCount(text, /[,.=[{]/g);
  const { parse, TomlError } = await import('smol-toml');
  try {
    return new Table(
      parse(withQuotedNumbers(text.toLowerCase()), { maxDepth: DEEPEST, integersAsBigInt: 'asNeeded' }),
    );
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(
      `line ${error.line}: ${error.message.split('\n', 1)[0].replace(/^.*?: /, 'bad TOML, ')}`,
    );
  }
}
