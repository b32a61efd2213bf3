// The formula that pasted text names: after a label, in a title, or as an expression. Whatever may name one is read or
// refused, as drawing another fractal at those coordinates would look plausible and be wrong.
import { InputError, quote } from '../scene/errors.js';
import { type FormulaKeys, formulaOf, type Fractal } from '../scene/formula.js';
import { plainSigns } from '../scene/notation.js';
import { point } from '../scene/values.js';
import { cannotDraw, linesOf, readPower } from './reader.js';

export interface NamedFormula extends FormulaKeys {
  /** Whether it says "Julia" or "Multibrot", which need a constant or a power from elsewhere. */
  saysJulia?: boolean;
  saysMultibrot?: boolean;
}

/** Longer lines are wrapped digits, and not words. */
const LONGEST_LINE = 2000;
const LABEL =
  /(?<![a-z])(?<![a-z][ _-])(?:fractal(?:[ _-]?(?:type|name|formula))?|(?:iteration )?formula|type|function|equation|set|kind|family)["'*]{0,2} ?[:=] ?["'*]{0,2} ?/i;
/** Where a label's value ends: at the next label. */
const NEXT_LABEL = /[,;|] ?["']?[a-z][\w ]{1,24}["']? ?[:=]|[,;] ?[cxy] ?[:=]|$/i;

const NAMES: [RegExp, Fractal][] = [
  [/burning[ _-]?ships?/gi, 'burning-ship'],
  [/tricorn|mandelbar|multicorn/gi, 'tricorn'],
  [/mandelbrot|multibrot|\bm-?set\b|\bmandel\b/gi, 'mandelbrot'],
];
/** Formulas that we do not draw. Those that are also everyday words count only before "set" or the like. */
const OTHERS =
  /\b(?:newton|nova|celtic|buffalo|phoenix|perpendicular|barnsley|buddhabrot|nebulabrot|lyapunov|manowar|collatz|mandelbulb|mandelbox|sierpinski|simonbrot|tetrat\w+|quasi|hybrid|(?:heart|spider|magnet|lambda|feather|inverse|inverted|partial)(?= ?\d? ?(?:fractal|set|mandel|burning|julia)))/i;
/** Shapes within the Mandelbrot set are named after Julia sets too. */
const JULIA = /(?<!(?:embedded|mini|baby|double|twin) )julia(?![ -]?(?:morph|island|midget|medallion|like))/i;
const POWER_WORDS = ['quadratic', 'cubic', 'quartic', 'quintic', 'sextic'];
const POWER =
  /\b(quadratic|cubic|quartic|quintic|sextic)\b|\b(?:power|order|degree|exponent|multibrot|multicorn)(?: of)?[ -]?\(?(?:[dnp] ?= ?)?(-?\d+(?:\.\d+)?)\b(?!,? ?[-+.\d])|\b(\d+)(?:st|nd|rd|th)?[ -](?:power|order|degree)\b|(?<=brot|ship|corn|bar) ?\^ ?(\d+)/i;
/** From the start of an equation in z to the end of the line or the clause. */
const EXPRESSION =
  /(?:(?<![a-z])(?:f(?:_?c)?\(z\)|z[\w{}()+ₙ₊₁']{0,7}) ?(?::?=|→|↦|←|->|<-) ?)?[(|]*(?:[a-z]{2,5}\(+|(?<=\|)re )?\|?(?<![a-z])(?:z̄|z|x\| ?\+)(?![a-z]{2})(?=[^,;=]{0,30}?[\^²-³⁴-⁹*]|\)|\d ?\+ ?c)(?:(?! (?:at|with|where|for|near|and|set|zoom)\b)[^,;:="])*/i;
const FOLDED: [RegExp, Fractal][] = [
  [/^z/, 'mandelbrot'],
  [/^(?:z̄|conj\(z\)|\(z̄\))/, 'tricorn'],
  [/^\(\|(?:x|re\(?z\)?)\|\+i\*?\|(?:y|im\(?z\)?)\|\)/, 'burning-ship'],
];

function formulaOfExpression(expression: string, name: string): NamedFormula {
  const text = expression
    .replace(/.*(?:=|→|↦|←|->|<-)/, '')
    .toLowerCase()
    .replace(/\s|_\{?n\}?|ₙ|(?<=z)(?:\(n\)|n)|[{}$]|[.`*]+\s*$/g, '')
    .replace(/[²³⁴-⁹]/, (digit) => `^${'²³⁴⁵⁶⁷⁸⁹'.indexOf(digit) + 2}`)
    .replace(/^z(?:\*z)+/, (product) => `z^${(product.length + 1) / 2}`)
    .replace(/^\(?([^(]*)\)$/, '$1');
  const [start, fractal] = FOLDED.findLast(([pattern]) => pattern.test(text)) ?? [];
  const [, power, added] =
    /^(?:\^|\*\*)?(\d)(\+c|[+-]\(?[-+.\di]+\)?)$/.exec(start ? text.replace(start, '') : '') ?? [];
  if (!added) cannotDraw(`${name} ${quote(expression.trim())}`);
  const constant = added.replace(/^\+/, '');
  const julia = added === '+c' ? undefined : point(constant.includes('i') ? constant : [constant, 0], name);
  return { fractal, power: readPower(power, `${name} power`) ?? 2, julia };
}

class Findings {
  readonly formula: NamedFormula = {};
  /** What a title says counts for less than a label does. */
  private doubt?: () => never;
  private isLabelled = false;

  /** Reads a line, and returns what is left of it. */
  take(raw: string, number: number): string {
    const name = `line ${number}:`;
    let line = plainSigns(raw);
    const expression = EXPRESSION.exec(line)?.[0];
    if (expression) {
      this.add(formulaOfExpression(expression, name), name);
      this.isLabelled = true;
      line = line.replace(expression, '');
    }
    const label = LABEL.exec(line);
    if (!label) return this.takeWords(line, name, false);
    const [before, after] = [line.slice(0, label.index), line.slice(label.index + label[0].length)];
    const value = after.slice(0, after.search(NEXT_LABEL));
    const unknown = this.takeWords(value, name, true).replace(
      /\b(?:the|sets?|fractal|standard|classic|julia)\b|[^a-z\d]/gi,
      '',
    );
    if (unknown) cannotDraw(`${name} the formula ${quote(value.replace(/["'*,}]/g, '').trim())}`);
    this.isLabelled ||= /\w/.test(value);
    return this.takeWords(before + after.slice(value.length).replace(/^[,;|]/, ''), name, false);
  }

  finish(): NamedFormula {
    if (!this.isLabelled) this.doubt?.();
    return this.formula;
  }

  private takeWords(words: string, name: string, isLabelled: boolean): string {
    const other = OTHERS.exec(words)?.[0];
    const refuseOther = (): never => {
      throw new InputError(
        `${name} ${quote(other)} may name a formula that cannot be drawn; if it is only a title, add "Fractal: Mandelbrot"`,
      );
    };
    if (other && !isLabelled) this.doubt ??= refuseOther;
    if (JULIA.test(words)) this.formula.saysJulia = true;
    if (/multibrot|multicorn/i.test(words)) this.formula.saysMultibrot = true;
    const named = NAMES.filter(([pattern]) => words.search(pattern) >= 0);
    for (const [, fractal] of named) this.add({ fractal }, name);
    // "90 degree" is a turn, unless a formula is named beside it.
    const isAboutFormula =
      isLabelled ||
      named.length > 0 ||
      JULIA.test(words) ||
      /^\W*(?:power|cubic|quartic|quintic)/i.test(words);
    const [said, word, ...numbers] =
      (isAboutFormula ? POWER.exec(words) : null) ?? ([] as (string | undefined)[]);
    if (said)
      this.add(
        {
          power:
            readPower(
              word ? POWER_WORDS.indexOf(word.toLowerCase()) + 2 : numbers.find(Boolean),
              `${name} power`,
            ) ?? 2,
        },
        name,
      );
    return named.reduce(
      (left, [pattern]) => left.replace(pattern, ''),
      said ? words.replace(said, '') : words,
    );
  }

  private add(found: NamedFormula, name: string): void {
    for (const key of ['fractal', 'power', 'julia'] as const) {
      const [held, value] = [this.formula[key], found[key]];
      if (held !== undefined && value !== undefined && JSON.stringify(held) !== JSON.stringify(value))
        throw new InputError(`${name} a second, different formula; name only the one to draw`);
      if (value !== undefined) Object.assign(this.formula, { [key]: value });
    }
  }
}

/** The formula that a text or the words around it name, and the text without those words, on the same lines. */
export function takeFormula(text: string, mostLines: number, around = ''): [NamedFormula, string] {
  const findings = new Findings();
  const lines: string[] = [];
  for (const [line, number] of linesOf(around.slice(0, LONGEST_LINE))) findings.take(line, number);
  for (const [line, number] of linesOf(text)) {
    if (number > mostLines) throw new InputError(`line ${number}: too many lines for a location`);
    lines[number - 1] =
      line.length > LONGEST_LINE
        ? findings.take(line.slice(0, 200), number) + line.slice(200)
        : findings.take(line, number);
  }
  return [findings.finish(), `${lines.join('\n')}\n`];
}

/** Refuses a file whose own keys give one formula, if words that its format does not read name another. */
export function checkNoOtherFormula(words: string, scene: FormulaKeys): void {
  const [{ fractal, power, julia, saysJulia }] = takeFormula(words, Infinity);
  const own = formulaOf(scene);
  const isSameFractal = fractal === undefined || fractal === own.fractal;
  if (!isSameFractal || (power ?? own.power) !== own.power || ((julia ?? saysJulia) && !own.julia))
    throw new InputError(
      `${quote(words.trim())} names another formula than the file's own keys; remove it, and give --fractal, --power or --julia`,
    );
}
