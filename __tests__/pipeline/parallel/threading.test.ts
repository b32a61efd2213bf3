import { expect, test } from '@jest/globals';
import { longJobTest } from '../../../src/pipeline/parallel/threading.js';

/** When a second thread is first wanted, for a job that is set up and then goes at an even pace, with a pause every 3 ms. */
function startsAt(setUpMs, workMs) {
  const isLong = longJobTest();
  for (let worked = 0; worked < workMs; worked += 3)
    if (isLong(setUpMs + worked, worked / workMs)) return setUpMs + worked;
  return undefined;
}

test('a second thread is wanted soon when much work is left', () => {
  expect(startsAt(0, 500)).toBeLessThan(30);
});

test('none is wanted for work that ends before a thread could start', () => {
  expect(startsAt(0, 55)).toBeUndefined();
});

test('a slow set-up is not taken for slow work', () => {
  expect(startsAt(25, 30)).toBeUndefined();
});

test('a thread is wanted when no part of the job has finished yet', () => {
  const isLong = longJobTest();
  expect([0, 10, 30].map((now) => isLong(now, 0))).toEqual([false, false, true]);
});
