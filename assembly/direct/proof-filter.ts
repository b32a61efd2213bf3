// Takes the points whose counts can be proved out of a batch before it is iterated, and puts them back after.
import { BATCH, TILE_SIDE } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { C_IM, C_RE, COUNT, countAt, lane, move } from './lanes';
import { OPEN, proveTile, setRowLength } from './tile-proof';

const PROVED: usize = memory.data((BATCH + 4) * 4, 16);
/** For each point that is left, where its count goes. */
const COUNT_ADDRESSES: usize = memory.data(BATCH * 4, 16);

let size: i32 = 0;
let left: i32 = 0;
/** No point that is left escapes within this many steps. */
export let safeSteps: i32 = 0;

/** Moves the points that stay open to the front of the list, and returns how many they are. */
export function removeProved(list: usize, rowLength: i32, rows: i32): i32 {
  size = rowLength * rows;
  memory.fill(PROVED, 255, size * 4);
  v128.store(PROVED + size * 4, i32x4.splat(0));
  setRowLength(rowLength);
  safeSteps = rowLength % TILE_SIDE ? 0 : Formula.limit;
  for (let row = 0; row < rows; row += TILE_SIDE) {
    for (let column = 0; column + TILE_SIDE <= rowLength; column += TILE_SIDE) {
      const first = row * rowLength + column;
      safeSteps = min(
        safeSteps,
        proveTile(lane(list, first), PROVED + first * 4, min(TILE_SIDE, rows - row)),
      );
    }
  }
  let kept = 0;
  for (let first = 0; first < size; first += 4) {
    const counts = v128.load(PROVED + first * 4);
    for (let open = i32x4.bitmask(i32x4.eq(counts, i32x4.splat(OPEN))); open; open &= open - 1) {
      const slot = first + ctz(open);
      move(lane(list, slot) + C_RE, lane(list, kept) + C_RE);
      move(lane(list, slot) + C_IM, lane(list, kept) + C_IM);
      store<usize>(COUNT_ADDRESSES + kept++ * 4, PROVED + slot * 4);
    }
  }
  return (left = kept);
}

/** Writes the list's counts back to their places in the whole batch. */
export function merge(list: usize): void {
  for (let index = 0; index < left; index++)
    store<i32>(load<usize>(COUNT_ADDRESSES + index * 4), load<i32>(countAt(list, index)));
  memory.copy(list + COUNT, PROVED, size * 4);
}
