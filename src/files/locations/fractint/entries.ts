// The syntax of Fractint's .par files: entries of the form `name { key=value … }`.
import { InputError } from '../../../scene/errors.js';
import { linesOf } from '../reader.js';

export interface Entry {
  name: string;
  /** By keys in lower case. */
  values: Map<string, string>;
  isClosed: boolean;
}

const MOST_ENTRIES = 20_000;

/** Lines without their comments. A backslash at the end joins the next line, even in mid-number. */
function* joinedLines(text: string): Generator<string> {
  let held = '';
  for (const [raw] of linesOf(text)) {
    const line = raw.split(';', 1)[0].trim();
    if (line.endsWith('\\')) held += line.slice(0, -1);
    else if (line !== '') {
      yield held + line;
      held = '';
    }
  }
  yield held;
}

/** The entries that hold settings. Formulas, comments and mail around them are passed over. */
export function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  let entry: Entry | undefined;
  let lastKey = '';
  let title = '';
  for (const line of joinedLines(text)) {
    for (const [, before, brace] of line.matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === '{') {
        entries.push((entry = { name: before.trim() || title, values: new Map(), isClosed: false }));
        lastKey = '';
        continue;
      }
      if (!entry) title = before.trim() || title;
      for (const word of entry ? before.split(/\s+/).filter(Boolean) : []) {
        const [key, value] = word.split(/=(.*)/s) as [string, string | undefined];
        // A view that was wrapped without its backslash.
        const continuesView =
          value === undefined && /^(center-mag|corners)$/.test(lastKey) && /^[-+./\d]/.test(word);
        if (continuesView) entry?.values.set(lastKey, `${entry.values.get(lastKey)}${word}`);
        else entry?.values.set((lastKey = key.toLowerCase()), value ?? '');
      }
      if (entry && brace === '}') [entry.isClosed, entry] = [true, undefined];
    }
    if (entries.length > MOST_ENTRIES) throw new InputError('too many entries for a parameter file');
  }
  const isLocation = ({ name, values }: Entry): boolean =>
    !/^(frm|ifs|lsys):|^comment$/i.test(name) &&
    ['reset', 'type', 'center-mag', 'corners'].some((key) => values.has(key));
  return entries.filter(isLocation);
}
