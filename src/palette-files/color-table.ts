// Tables of numbers, as plotting programs export their colour maps.
import { linesOf, type Notes } from '../locations/reader.js';
import { InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { realNumber } from '../scene/values.js';
import { toHex } from '../scene/colors.js';
import { throughStops } from './gradient-files.js';

const CHANNELS = [/^(rgb_?)?r(ed)?$/, /^(rgb_?)?g(reen)?$/, /^(rgb_?)?b(lue)?$/];
const POSITION = /^(scalar|pos(ition)?|x|t|z|value|offset|stop|index|i|)$/;

/** Where semicolons, tabs, spaces or quotes keep three or more fields apart, a comma within one is a decimal comma. */
function withDecimalPoints(line: string): string {
  const fields = line.includes('"') ? (line.match(/"[^"]*"|[^",;\s]+/g) ?? []) : line.split(/[;\s]+/, 12);
  const numbers = fields.filter((field) => /^"?[-+]?\d+(,\d+)?(e[-+]?\d+)?"?$/i.test(field));
  if (numbers.length < 3) return line;
  return line.replace(line.includes('"') ? /("[-+]?\d+),(?=\d[^",]*")/g : /(\d),(?=\d)/g, '$1.');
}

const fieldsOf = (line: string): string[] =>
  withDecimalPoints(line)
    .replace(/["'[\]()]/g, '')
    .trim()
    .split(/[ \t]*[,;][ \t]*|\s+/, 12)
    .filter((field, column, all) => field !== '' || all.slice(column).some(Boolean));

/** What a spreadsheet puts in a cell that it could not compute. It starts as a comment does. */
const FAILED_CELL = /^#(N\/A|DIV\/0!|[A-Z]+[!?])/;

/** The columns of red, green, blue and the position, by the header. Without one, the colour is all that there is. */
function columnsOf(header: string[] | undefined, line: string, number: number): number[] {
  const columns = header
    ? [...CHANNELS, POSITION].map((name) => header.findIndex((word) => name.test(word)))
    : [0, 1, 2, -1];
  if (columns.slice(0, 3).includes(-1) || fieldsOf(line).length < 3)
    throw new InputError(`line ${number}: give red, green and blue, each from 0 to 255 or from 0 to 1`);
  if (!header && /^[-\d.]/.test(fieldsOf(line)[3] ?? ''))
    refuse(
      `line ${number}:`,
      line,
      'more than three numbers, and no telling which is red; add a header such as x,r,g,b',
    );
  return columns;
}

export function tableColors(text: string, notes: Notes): string[] {
  const stops: { position: number; channels: number[] }[] = [];
  let header: string[] | undefined;
  let hasDecimals = false;
  for (const [line, number] of linesOf(text)) {
    if (/^(#|;|%|\/\/)/.test(line) && !FAILED_CELL.test(line)) continue;
    const fields = fieldsOf(line.toLowerCase());
    if (fields.length === 0) continue;
    if (!header && stops.length === 0 && fields.some((word) => CHANNELS[0].test(word))) {
      header = fields;
      continue;
    }
    const [red, green, blue, position] = columnsOf(header, line, number);
    const [name, words] = [`line ${number}:`, [red, green, blue].map((column) => fields.at(column) ?? '')];
    hasDecimals ||= words.some((word) => /[.e]/.test(word));
    const channels = words.map((word) => realNumber(0, 255)(word, name));
    const stop = { position: position < 0 ? stops.length : realNumber()(fields[position], name), channels };
    if (stop.position < (stops.at(-1)?.position ?? -Infinity))
      throw new InputError(`${name} positions must rise`);
    if (stops.push(stop) > LIMITS.colors) throw new InputError(`${name} more than ${LIMITS.colors} colours`);
  }
  if (stops.length === 0) throw new InputError('no colours in it');
  const isUnit = stops.every(({ channels }) => Math.max(...channels) <= 1);
  if (isUnit && !hasDecimals) notes.adjusted.push('no channel is over 1, so 1 is taken for full strength');
  if (isUnit) for (const stop of stops) stop.channels = stop.channels.map((channel) => 255 * channel);
  const step = (stops[stops.length - 1].position - stops[0].position) / (stops.length - 1) || 0;
  const isEven = stops.every(
    ({ position }, index) => Math.abs(position - stops[0].position - index * step) <= step / 100,
  );
  return isEven ? stops.map(({ channels }) => toHex(channels)) : throughStops(stops);
}
