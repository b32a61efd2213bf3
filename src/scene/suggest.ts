/** Edits between two words, where swapping neighbours is one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(
        row[j - 1] + 1,
        rows[i - 1][j] + 1,
        replaced,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

const squeezed = (word: string): string => word.slice(0, 40).toLowerCase().replace(/[-_ ]/g, '');

/** The word that a slip most likely meant. Nothing unless one is close: a wrong guess is worse than none. */
export function closest(typed: string, words: readonly string[]): string | undefined {
  const slip = squeezed(typed);
  let least = slip.length < 4 ? 1 : slip.length < 7 ? 2 : 3;
  let best: string | undefined;
  for (const word of words) {
    const distance = editDistance(slip, squeezed(word));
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
