// What each look costs beside `smooth`.

import { medianTimes, ms, ours, type Row, times } from './measure.js';

const PLACE_NAMES = ['spiral', 'urchin', 'rigging', 'reef'];
const LOOKS = ['--lighting', '--coloring stripes', '--density 3'];

export function looks(): Row[] {
  const rows = PLACE_NAMES.map((place) => {
    const [plain, ...others] = medianTimes(
      ['--coloring smooth', ...LOOKS].map((look) => ours(`${place} --format ppm ${look}`)),
      3,
    );
    return [`\`${place}\``, ms(plain), ...others.map((time) => times(time, plain))];
  });
  return [['Place', '`smooth`', ...LOOKS.map((look) => `\`${look}\``)], ...rows];
}
