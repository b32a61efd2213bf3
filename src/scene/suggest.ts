import editDistance from 'damerau-levenshtein';

const squeezed = (word: string): string => word.slice(0, 40).toLowerCase().replace(/[-_ ]/g, '');

/** The word that a slip most likely meant. Undefined unless one is close: a wrong guess is worse than none. */
export function closest(typed: string, words: readonly string[]): string | undefined {
  const slip = squeezed(typed);
  let least = slip.length < 4 ? 1 : slip.length < 7 ? 2 : 3;
  let best: string | undefined;
  for (const word of words) {
    const distance = editDistance(slip, squeezed(word)).steps;
    if (distance < least) [best, least] = [word, distance];
  }
  const begun = slip.length >= 3 ? words.filter((word) => squeezed(word).startsWith(slip)) : [];
  return best ?? (begun.length === 1 ? begun[0] : undefined);
}

/** A hint that offers the closest word, or else says `otherwise`. */
export function suggestOr(typed: unknown, words: readonly string[], otherwise: string): string {
  const guess = typeof typed === 'string' ? closest(typed, words) : undefined;
  return guess ? `did you mean ${guess}?` : otherwise;
}
