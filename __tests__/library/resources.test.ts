// A long-lived caller gets back what a call took.
import { expect, jest, test } from '@jest/globals';
import { OrbitStore } from '../../src/escape/deep/orbit-store.js';
import { animate, render } from '../../src/index.js';
import { WorkerPool } from '../../src/pipeline/parallel/worker-pool.js';

test('a film that is aborted while paused closes its threads', async () => {
  const close = jest.spyOn(WorkerPool.prototype, 'close');
  const stop = new AbortController();
  const frames = animate({
    location: 'star',
    width: 20,
    height: 6,
    mode: 'row',
    workers: 2,
    signal: stop.signal,
  });
  await frames.next();
  expect(close).not.toHaveBeenCalled();
  stop.abort();
  expect(close).toHaveBeenCalled();
  await expect(frames.next()).rejects.toMatchObject({ name: 'AbortError' });
});

test('deep calls in a row share one memory, and draw as they would alone', async () => {
  const take = jest.spyOn(OrbitStore, 'take');
  const pictures = [];
  for (const location of ['speck', 'rigging', 'speck'])
    pictures.push(await render({ location, width: 20, height: 8 }));
  expect(new Set(take.mock.results.map(({ value }) => value)).size).toBe(1);
  expect(pictures[2]).toBe(pictures[0]);
});
