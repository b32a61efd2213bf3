import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Decoder } from '../../src/terminal/decoder.js';

const key = (name) => ({ type: 'key', key: name });
const mouse = (action, column, row) => ({ type: 'mouse', action, column, row });
const report = (text) => ({ type: 'report', text });

const KNOWN = [
  ['q', key('q')],
  ['𝐀', key('𝐀')],
  ['\r', key('enter')],
  ['\x03', key('ctrl-c')],
  ['\x7f', key('backspace')],
  ['\x1b[A', key('up')],
  ['\x1bOD', key('left')],
  ['\x1b[1;5C', key('right')],
  ['\x1b[5~', key('page-up')],
  ['\x1b[<0;10;5M', mouse('press', 9, 4)],
  ['\x1b[<32;300;5M', mouse('drag', 299, 4)],
  ['\x1b[<0;1;1m', mouse('release', 0, 0)],
  ['\x1b[<80;2;3M', mouse('wheel-up', 1, 2)],
  ['\x1b[<65;2;3M', mouse('wheel-down', 1, 2)],
  ['\x1b[M q+', mouse('press', 80, 10)],
  ['\x1b[<66;2;3M'],
  ['\x1b[<2;2;3M', { ...mouse('press', 1, 2), button: 'right' }],
  ['\x1b[<35;2;3M', mouse('move', 1, 2)],
  ['\x1bq', key('other')],
  ['\x1b[[A', key('other')],
  ['\x1b[?62;4c', report('[?62;4c')],
  ['\x1b[99;99q', report('[99;99q')],
  ['\x1b_Gi=31;OK\x1b\\', report('_Gi=31;OK')],
  ['\x1b]11;rgb:q+-\x07', report(']11;rgb:q+-')],
  ['\x1b[200~q\x1b[A\x03\n\x1b[201~', { type: 'paste', text: 'q\x1b[A\x03\n' }],
];

function decodeInPieces(text, cuts) {
  const [decoder, characters] = [new Decoder(), [...text]];
  const ends = [...cuts.map((cut) => cut % (characters.length + 1)).sort((a, b) => a - b), characters.length];
  return ends.flatMap((end, k) => decoder.feed(characters.slice(ends[k - 1] ?? 0, end).join('')));
}

test('sequences decode to their events however they are split', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...KNOWN)), fc.array(fc.nat()), (sent, cuts) => {
      expect(decodeInPieces(sent.map(([text]) => text).join(''), cuts)).toEqual(
        sent.flatMap(([, input]) => input ?? []),
      );
    }),
    { numRuns: 500 },
  );
});

test('after any noise, Ctrl-C is still heard', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'\x1b\x1b[[]P_O<;M09m\\\x07q\x00\x9b'), maxLength: 40 }),
      (noise) => {
        expect(new Decoder().feed(`${noise}\x03`).at(-1)).toEqual(key('ctrl-c'));
      },
    ),
    { numRuns: 500 },
  );
});

test('a lone escape is a key only once the wait is over', () => {
  const decoder = new Decoder();
  expect([decoder.feed('\x1b'), decoder.flush(), decoder.feed('[')]).toEqual([
    [],
    [key('escape')],
    [key('[')],
  ]);
});

test('an endless sequence is not kept', () => {
  expect(new Decoder().feed(`\x1b]${'x'.repeat(50_000)}\x07`)[0].text.length).toBeLessThan(300);
});
