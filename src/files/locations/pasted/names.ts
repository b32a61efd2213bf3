// Finds the names of fractals among words, as in "a zoom into the cubic Burning Ship".

import { type Fractal, FRACTALS } from '../../../scene/formula.js';
import { plainPowers } from '../../../scene/notation.js';

/** What some neighbouring words say of the formula. A Julia set needs a constant from elsewhere, and a Multibrot set a power. */
export interface Mention {
  words: string;
  fractal?: Fractal;
  power?: number;
  isJulia?: true;
  isMultibrot?: true;
  /** Whether the term names a fractal that we can draw, or one that we cannot. A loose word such as "cubic" does neither. */
  names?: 'ours' | 'other';
}

/** A `variant` makes another fractal of a name that follows it. An `everyday` one may as well be an ordinary word. */
interface Term extends Omit<Mention, 'words' | 'names'> {
  role: 'name' | 'power' | 'variant' | 'everyday' | 'noun' | 'link' | 'filler' | 'word' | 'mark';
}

const ORDINALS = ['second', 'third', 'fourth', 'fifth', 'sixth'];
const DEGREES = ['quadratic', 'cubic', 'quartic', 'quintic', 'sextic'];
const POWER_WORDS = ['power', 'order', 'degree', 'exponent', '^'];
/** Shapes within the Mandelbrot set are named after Julia sets too. */
const JULIA_SHAPES = [
  ...'embedded mini baby double twin'.split(' ').map((word) => `${word} julia`),
  ...'morph morphs morphing island islands midget medallion like'.split(' ').map((word) => `julia ${word}`),
];

const VOCABULARY: [phrases: string, Term][] = [
  ['mandelbrot,mandel,mset,m set', { role: 'name', fractal: 'mandelbrot' }],
  ['burning ship,burning ships,burningship', { role: 'name', fractal: 'burning-ship' }],
  ['tricorn,mandelbar', { role: 'name', fractal: 'tricorn' }],
  ['multibrot', { role: 'name', fractal: 'mandelbrot', isMultibrot: true }],
  ['multicorn', { role: 'name', fractal: 'tricorn', isMultibrot: true }],
  ['julia', { role: 'name', isJulia: true }],
  [
    'newton,nova,celtic,buffalo,phoenix,perpendicular,barnsley,buddhabrot,nebulabrot,lyapunov,manowar,collatz,' +
      'mandelbulb,mandelbox,sierpinski,simonbrot,tetrate,tetration,quasi,hybrid',
    { role: 'variant' },
  ],
  ['heart,spider,magnet,lambda,feather,inverse,inverted,partial', { role: 'everyday' }],
  ['set,sets,fractal,fractals', { role: 'noun' }],
  ['of,with,(', { role: 'link' }],
  ['the,standard,classic', { role: 'filler' }],
  [JULIA_SHAPES.join(), { role: 'word' }],
  ...DEGREES.map((word, index): [string, Term] => [word, { role: 'power', power: index + 2 }]),
];
const TERMS = new Map(
  VOCABULARY.flatMap(([phrases, term]) => phrases.split(',').map((phrase) => [phrase, term] as const)),
).set(',', { role: 'link' });

/** Words, numbers and single marks. Hyphens and underscores only part words. */
const TOKEN = /[a-z]+|(?:(?<![a-z])-)?\d+(?:\.\d+)?(?:st|nd|rd|th)?|[^\s_-]/gi;
/** More than any title has. */
const MOST_CHARACTERS = 400;

/** The term that some tokens start with, and how many tokens the term takes. */
function termOf([first, second = '', third = '']: string[], isAfterMultibrot: boolean): [Term, number] {
  const power = (value: number, length: number): [Term, number] => [{ role: 'power', power: value }, length];
  const ordinal = /\d[a-z]/.test(first) ? parseInt(first) : ORDINALS.indexOf(first) + 2;
  if (ordinal > 1 && POWER_WORDS.includes(second)) return power(ordinal, 2);
  if (POWER_WORDS.includes(first) && /\d$/.test(second)) return power(Number(second), 2);
  if (POWER_WORDS.includes(first) && second === 'of' && /\d$/.test(third)) return power(Number(third), 3);
  if (isAfterMultibrot && /\d$/.test(first)) return power(Number(first), 1);
  const pair = TERMS.get(`${first} ${second}`);
  return pair ? [pair, 2] : [TERMS.get(first) ?? { role: /\w/.test(first) ? 'word' : 'mark' }, 1];
}

type Placed = Term & { from: number; to: number };

function termsIn(text: string): Placed[] {
  const tokens = [...text.slice(0, MOST_CHARACTERS).matchAll(TOKEN)];
  const words = tokens.map(([token]) => token.toLowerCase());
  const terms: Placed[] = [];
  for (let at = 0; at < tokens.length;) {
    const last = terms.findLast(({ role }) => role !== 'noun' && role !== 'link');
    const [term, length] = termOf(words.slice(at, at + 3), last?.isMultibrot === true);
    const end = tokens[at + length - 1];
    terms.push({ ...term, from: tokens[at].index, to: end.index + end[0].length });
    at += length;
  }
  return terms;
}

/** Terms that stand side by side, and so speak of one fractal. */
function phrasesOf(terms: Placed[], text: string): Placed[][] {
  const phrases: Placed[][] = [];
  let [open, isLinked]: [Placed[] | undefined, boolean] = [undefined, false];
  terms.forEach((term, index) => {
    const next = terms.at(index + 1);
    if (term.role === 'link') isLinked = true;
    else if (term.role === 'word' || term.role === 'mark' || term.role === 'filler') open = undefined;
    else {
      // In "Mandelbrot with order 4 symmetry", the power belongs to the word after it.
      const hasOwnNoun =
        term.role === 'power' &&
        next?.role === 'word' &&
        !/^(at|zoom)$/i.test(text.slice(next.from, next.to));
      if (!open || hasOwnNoun || (isLinked && term.role !== 'power')) phrases.push((open = []));
      open.push(term);
      isLinked = false;
    }
  });
  return phrases;
}

function mentionOf(phrase: Placed[], text: string): Mention[] {
  const words = text.slice(phrase[0].from, phrase[phrase.length - 1].to);
  const named = phrase.findLastIndex(({ role }) => role === 'name' || role === 'noun');
  const comesBefore = (role: Term['role']): boolean =>
    phrase.some((term, index) => term.role === role && index < named);
  const has = (role: Term['role']): boolean => phrase.some((term) => term.role === role);
  if (comesBefore('variant')) return [{ words, names: 'other' }];
  if (comesBefore('everyday') || (has('variant') && !has('name'))) return [{ words }];
  if (!has('name') && !has('power')) return [];
  const said = <Key extends keyof Term>(key: Key): Term[Key] | undefined =>
    phrase.findLast((term) => term[key])?.[key];
  // "Burning Ship Mandelbrot" is the Burning Ship.
  const fractal = FRACTALS.findLast((name) => phrase.some((term) => term.fractal === name));
  const names = has('name') ? 'ours' : undefined;
  const [power, isJulia, isMultibrot] = [said('power'), said('isJulia'), said('isMultibrot')];
  return [{ words, fractal, power, isJulia, isMultibrot, names }];
}

/** What a text says of the formula, and whether it says nothing else. */
export function mentionsIn(typed: string): { mentions: Mention[]; isOnlyNames: boolean } {
  if (!/[a-z\d]/i.test(typed)) return { mentions: [], isOnlyNames: true };
  const text = plainPowers(typed);
  const terms = termsIn(text);
  const mentions = phrasesOf(terms, text).flatMap((phrase) => mentionOf(phrase, text));
  const isPlain = terms.every(({ role }) => role !== 'word' && role !== 'variant' && role !== 'everyday');
  return { mentions, isOnlyNames: isPlain && mentions.every(({ names }) => names === 'ours') };
}
