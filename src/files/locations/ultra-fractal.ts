// Ultra Fractal's files are recognised only to be refused: their formulas are programs, in files of their own.
import { asOption, InputError } from '../../scene/errors.js';
import type { Reader } from './reader.js';

export const ultraFractal: Reader = {
  extensions: ['upr', 'ufr', 'ugr'],
  // What it puts on the clipboard is packed, and starts with two colons.
  recognises: (text) =>
    text.includes('{') &&
    /^[ \t]*(?:(?:mapping|fractal|gradient):[ \t]*$|::[\w+/]{40})/m.test(text) &&
    !text.includes('center-mag='),
  read(): never {
    throw new InputError(
      `Ultra Fractal files are not read; give its centre with ${asOption('center')}, and its gradient as a .map`,
    );
  },
};
