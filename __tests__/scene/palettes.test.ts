import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { palettes } from '../../src/index.js';
import { RAMPS } from '../../src/scene/ramps.js';
import { ROOT } from '../support/command.js';

const released = JSON.parse(fs.readFileSync(`${ROOT}/__tests__/fixtures/names-v1.json`, 'utf8'));

test('the palettes and ramps that saved scenes name are as they were released', () => {
  expect(Object.fromEntries(palettes.map(({ name, colors }) => [name, colors.join(' ')]))).toMatchObject(
    released.palettes,
  );
  expect(RAMPS).toMatchObject(released.ramps);
});
