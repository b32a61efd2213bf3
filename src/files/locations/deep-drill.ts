// DeepDrill's .ini. The format looks like TOML, but its numbers are unquoted and outgrow doubles.
import { InputError, quote, refuse } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import * as values from '../../scene/values.js';
import { formulaLines, NO_ZOOM } from './labels.js';
import { linesOf, type Notes, type Reader, readLimit, toThreshold, toTurn } from './reader.js';

const KEYS = ['real', 'imag', 'zoom', 'depth', 'escape'];
/** In degrees: where its light comes from, unless `alpha` says. */
const LIGHT_ANGLE = 45;

function read(text: string, notes: Notes): Scene {
  const location = new Map<string, string>();
  let [section, last] = ['', ''];
  let isLit = false;
  let lightAngle: unknown = LIGHT_ANGLE;
  const styles = new Set<string>();
  for (const [raw, number] of linesOf(text)) {
    const line = raw.split(/[#;]/, 1)[0].trim().toLowerCase();
    const equals = line.indexOf('=');
    const [key, value] = [line.slice(0, equals).trim(), line.slice(equals + 1).replaceAll('"', '')];
    if (line.startsWith('[')) section = line.replace(/[[\] ]/g, '');
    else if (line === '' || section === '') continue;
    else if (section === 'lighting' && key === 'enable') isLit = /^\s*(yes|true|on)/.test(value);
    else if (section === 'lighting' && key === 'alpha' && !line.includes('/')) lightAngle = value.trim();
    else if (section !== 'location') styles.add(section);
    else if (equals < 0 && last && /^[\de+-]+$/.test(line))
      location.set(last, `${location.get(last)}${line}`);
    else if (equals < 0 || !KEYS.includes(key) || location.has(key))
      refuse(`line ${number}:`, line, `give each of ${KEYS.join(', ')} once, as key = value`);
    else location.set((last = key), value);
  }
  const missing = ['real', 'imag'].find((key) => !location.has(key));
  if (missing) throw new InputError(`${missing} is missing from [location]`);
  if (!location.has('zoom')) notes.adjusted.push(NO_ZOOM);
  notes.ignored.push(...[...styles].slice(0, 5).map(quote));
  const radius = location.get('escape');
  return {
    center: {
      re: values.coordinate(location.get('real'), 'real'),
      im: values.coordinate(location.get('imag'), 'imag'),
    },
    zoom: values.zoom(location.get('zoom') ?? 1, 'zoom'),
    ...(radius !== undefined && {
      threshold: toThreshold(values.realNumber(0)(radius, 'escape') ** 2, 'escape', notes),
    }),
    ...(isLit && { lighting: true, lightAngle: toTurn(values.realNumber()(lightAngle, 'alpha')) }),
    iter: location.has('depth') ? readLimit(location.get('depth'), 'depth', notes) : undefined,
  };
}

export const deepDrill: Reader = {
  extensions: ['ini'],
  strayWords: formulaLines,
  recognises: (text) =>
    /^[ \t]*\[ ?location ?\]/im.test(text) &&
    !/^[ \t]*(program[ \t]*=|\[ ?(bailout|transform|\[formula))/im.test(text) &&
    /^[ \t]*(depth[ \t]*=|real[ \t]*=[ \t]*[-+.\d])/im.test(text),
  read,
};
