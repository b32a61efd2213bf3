// Writes src/text/glyph-table.ts. Run it with `npm run glyphs`.
import { writeFileSync } from 'node:fs';
import { PRINTABLE_ASCII, coverageOf } from './font.js';

const [ACROSS, DOWN] = [4, 8];

const lines = PRINTABLE_ASCII.map((character) => {
  const digits = Array.from(coverageOf(character, ACROSS, DOWN), (share) =>
    Math.round(15 * share).toString(16),
  );
  return `  '${digits.join('')}', // ${JSON.stringify(character)}`;
});

writeFileSync(
  new URL('../src/text/glyph-table.ts', import.meta.url),
  `// Made by scripts/glyph-table.ts from DejaVu Sans Mono (Bitstream Vera licence). Do not edit.

export const GLYPH_CELL = { across: ${ACROSS}, down: ${DOWN} };

/** For each printable ASCII character, how much of each pixel it covers, row by row, from 0 to f. */
export const GLYPH_COVERAGE = [
${lines.join('\n')}
];
`,
);
