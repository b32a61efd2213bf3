// Palettes that have no format of their own: a list of colours, or a table of red, green and blue. Each line is cut
// into fields. Lines before the first colour are titles, and the other words on a line with a colour are its label.
import { color, readColor, toHex } from '../../scene/colors.js';
import { InputError, refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { realNumber } from '../../scene/values.js';
import { linesOf, type Notes } from '../locations/reader.js';
import { throughStops } from './gradient-files.js';

interface Row {
  /** As an error names it. */
  name: string;
  line: string;
  /** The line's words and numbers, in lower case. */
  fields: string[];
  /** The line cut at commas or the like, if that gives three or more cells. A cell may be empty, or hold spaces. */
  cells: string[];
}

/** No palette needs more, with its titles. */
const MOST_ROWS = 2 * LIMITS.colors;
const LONGEST_LINE = 40 * LIMITS.colors;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/;
const MARKED_HEX = /^(#|0x)([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const BARE_HEX = /^([\da-f]{6}|[\da-f]{8})$/;
/** A remark may start with `#`, but so do a colour and a cell that a spreadsheet could not compute. */
const REMARK = /^(%|\/\/|;(?![^;]*;[^;]*;)|#(?![\da-f]{3,9}\b|N\/A|DIV\/0!|[A-Z]+[!?]))/i;

const CHANNELS = [/^(rgb_?)?r(ed)?$/, /^(rgb_?)?g(reen)?$/, /^(rgb_?)?b(lue)?$/];
const POSITION = /^(scalar|pos(ition)?|x|t|z|value|offset|stop|index|i|)$/;
const OTHER_MODEL = /^(h|hue|l|lightness|c|cyan|y)$/;

/** Where semicolons, tabs, spaces or quotes keep three or more fields apart, a comma within one is a decimal comma. */
function withDecimalPoints(line: string): string {
  const fields = line.includes('"') ? (line.match(/"[^"]*"|[^",;\s]+/g) ?? []) : line.split(/[;\s]+/, 12);
  const numbers = fields.filter((field) => /^"?[-+]?\d+(,\d+)?(e[-+]?\d+)?"?$/i.test(field));
  if (numbers.length < 3) return line;
  return line.replace(line.includes('"') ? /("[-+]?\d+),(?=\d[^",]*")/g : /(\d),(?=\d)/g, '$1.');
}

function rowsOf(text: string): Row[] {
  const rows: Row[] = [];
  for (const [line, number] of linesOf(text)) {
    const name = `line ${number}:`;
    if (REMARK.test(line)) continue;
    if (rows.length > MOST_ROWS || line.length > LONGEST_LINE)
      throw new InputError(`${name} more than ${LIMITS.colors} colours`);
    const plain = line.toLowerCase().replace(/rgb\([^()]{5,20}\)/g, (call) => readColor(call) ?? call);
    const bare = withDecimalPoints(plain.replace(/\s\/\/.*/, ''))
      .replace(/"[^"]*"/g, (quoted) => quoted.replace(/[,;|\t]/g, ' '))
      .replace(/["'[\](){}]/g, '');
    const fields = bare.split(/[\s,;|:=]+/).filter(Boolean);
    const parted = [/;/, /,/, /\|/, /\t+/].map((mark) => bare.split(mark)).find(({ length }) => length >= 3);
    if (fields.length > 0)
      rows.push({ name, line, fields, cells: parted?.map((cell) => cell.trim()) ?? fields });
  }
  return rows;
}

const numbersIn = ({ fields }: Row): string[] => fields.filter((field) => NUMBER.test(field));

function hexIn({ fields }: Row): string[] {
  const marked = fields.filter((field) => MARKED_HEX.test(field));
  return marked.length > 0 ? marked : fields.filter((field) => BARE_HEX.test(field));
}

/** The colours of a row that has nothing but colours' names. */
function namesIn({ fields }: Row): string[] {
  return fields.every(readColor) ? fields : [];
}

/** A title has words, and nothing that could be a damaged colour. */
function isTitle(row: Row): boolean {
  const mayBeHex =
    row.fields.some((field) => /^#\w/.test(field)) || row.fields.every((field) => /^[\da-f]*$/.test(field));
  return (
    !mayBeHex && hexIn(row).length === 0 && namesIn(row).length === 0 && !/^\d/.test(numbersIn(row)[1] ?? '')
  );
}

/** Eight digits are `rrggbbaa` in CSS, and `aarrggbb` in Paint.NET and on Android. The opaque end tells which. */
function hasAlphaFirst(words: string[], text: string): boolean {
  const long = words.map((word) => word.replace(/^(#|0x)/, '')).filter(({ length }) => length === 8);
  const [isFirst, isLast] = [
    long.every((hex) => hex.startsWith('ff')),
    long.every((hex) => hex.endsWith('ff')),
  ];
  if (/^;.*paint\.net/im.test(text)) return true;
  if (words.some((word) => /^#\w{8}/.test(word)))
    return isFirst && new Set(long.map((hex) => hex.slice(6))).size > 1;
  if (isFirst !== isLast || long.every((hex) => hex === 'ffffffff')) return isFirst;
  return refuse(
    'the colour',
    long[0],
    'its alpha may come first or last; give six digits, or # before rrggbbaa',
  );
}

function listColors(rows: Row[], text: string, notes: Notes): string[] {
  const [first] = rows;
  // One line with commas is a list. Among several lines, a name beside a hex colour is its label.
  const isList = rows.length === 1 && /[,;]/.test(first.line) && !/\w +[a-z]/i.test(first.line);
  if (isList && namesIn(first).length > 0) return namesIn(first).map((word) => color(word, first.name));
  const hasName = namesIn(first).length > hexIn(first).length;
  const isUnclear = hasName && (rows.length === 1 ? !/[,;]/.test(first.line) : hexIn(first).length === 0);
  if (isUnclear && rows.some((row) => hexIn(row).length > 0))
    refuse(
      first.name,
      first.line,
      'a name here may be a colour or a label; give the colour as #rrggbb, or drop the label',
    );
  const words = rows.flatMap((row) => {
    const found = hexIn(row).length > 0 ? hexIn(row) : namesIn(row);
    return found.length > 0 ? found : refuse(row.name, row.line, 'give a colour, such as #102030');
  });
  const isAlphaFirst = hasAlphaFirst(words, text);
  return words.map((word) => {
    const digits = word.replace(/^(#|0x)/, '');
    if (!MARKED_HEX.test(word) && !BARE_HEX.test(word)) return color(word, 'the colour');
    const alphaLength = digits.length % 4 === 0 ? digits.length / 4 : 0;
    const start = isAlphaFirst && alphaLength === 2 ? 2 : 0;
    const rgb = digits.slice(start, start + digits.length - alphaLength);
    if (/[^f]/.test(digits.replace(rgb, ''))) notes.ignored[0] = 'transparency';
    return color(`#${rgb}`, 'the colour');
  });
}

/** The words for red, green, blue and any position. Without a header, a row has three numbers and at most a label. */
function cellsOf(row: Row, header?: Row): (string | undefined)[] {
  if (header) {
    const [red, green, blue, position] = [...CHANNELS, POSITION].map((name) =>
      // A data frame's index has no name.
      header.cells.findIndex(
        (word, column) => name.test(word) && (word !== '' || (column === 0 && NUMBER.test(row.cells[0]))),
      ),
    );
    return [
      ...[red, green, blue].map((column) => row.cells.at(column) ?? ''),
      position < 0 ? undefined : row.cells[position],
    ];
  }
  const filled = (row.cells.filter((cell) => NUMBER.test(cell)).length >= 3 ? row.cells : row.fields).filter(
    Boolean,
  );
  const start = filled.findIndex((field) => NUMBER.test(field));
  const [red, green, blue, next = ''] = filled.slice(Math.max(0, start));
  if (!blue) throw new InputError(`${row.name} give red, green and blue, each from 0 to 255 or from 0 to 1`);
  if (NUMBER.test(next))
    refuse(
      row.name,
      row.line,
      'more than three numbers, and no telling which is red; add a header such as x,r,g,b',
    );
  return [red, green, blue];
}

function tableColors(rows: Row[], notes: Notes, header?: Row): string[] {
  const cells = rows.map((row) => cellsOf(row, header));
  const stops = cells.map(([red, green, blue, position], index) => ({
    position: position === undefined ? index : realNumber()(position, rows[index].name),
    channels: [red, green, blue].map((word) => realNumber(0, 255)(word, rows[index].name)),
  }));
  const falling = stops.findIndex(({ position }, index) => position < stops[index - 1]?.position);
  if (falling >= 0) throw new InputError(`${rows[falling].name} positions must rise`);
  const isUnit = stops.every(({ channels }) => Math.max(...channels) <= 1);
  if (isUnit && !cells.some((words) => /[.e]/.test(words.slice(0, 3).join(''))))
    notes.adjusted.push('no channel is over 1, so 1 is taken for full strength');
  if (isUnit) for (const stop of stops) stop.channels = stop.channels.map((channel) => 255 * channel);
  const step = (stops[stops.length - 1].position - stops[0].position) / (stops.length - 1) || 0;
  const isEven = stops.every(
    ({ position }, index) => Math.abs(position - stops[0].position - index * step) <= step / 100,
  );
  return isEven ? stops.map(({ channels }) => toHex(channels)) : throughStops(stops);
}

const isHeader = ({ cells }: Row): boolean => CHANNELS.every((name) => cells.some((word) => name.test(word)));

export function looseColors(text: string, notes: Notes): string[] {
  const all = rowsOf(text);
  const at = all.findIndex((row, index) => isHeader(row) && numbersIn(all[index + 1] ?? row).length > 0);
  const header = all.slice(0, at).every((row) => numbersIn(row).length < 3) ? all[at] : undefined;
  const start = header ? at + 1 : all.findIndex((row) => !isTitle(row));
  if (start < 0) throw new InputError('no colours in it');
  const [titles, rows] = [all.slice(0, start), all.slice(start)];
  const isTable = header !== undefined || (hexIn(rows[0]).length === 0 && numbersIn(rows[0]).length > 1);
  const other = titles.find(
    ({ fields }) => fields.length >= 3 && fields.some((word) => OTHER_MODEL.test(word)),
  );
  if (isTable && !header && other) refuse(other.name, other.line, 'give columns of red, green and blue');
  const colors = isTable ? tableColors(rows, notes, header) : listColors(rows, text, notes);
  if (colors.length > LIMITS.colors) throw new InputError(`more than ${LIMITS.colors} colours`);
  return colors;
}
