// The help of the explorer: what a newcomer needs first, and then every other key by its group.
import { BINDINGS } from './keys.js';

const LABEL_WIDTH = 13;
const MOUSE = [
  { group: 'Start here', label: 'wheel', help: 'zoom on the pointer' },
  { group: 'Start here', label: 'drag', help: 'move' },
];
const MORE_MOUSE = [
  { group: 'Move', label: 'click', help: 'zoom in; right: out' },
  { group: 'Move', label: 'double-click', help: 'centre' },
  { group: 'Move', label: 'right drag', help: 'zoom into a box' },
];
const GROUPS = ['Start here', 'Move', 'Look', 'Fractal'];

/** For each group, its heading and a line for each key. */
export function keyHelp(): string[][] {
  const entries = [...MOUSE, ...BINDINGS, ...MORE_MOUSE];
  return GROUPS.map((heading) => [
    heading,
    ...entries
      .filter(({ group }) => group === heading)
      .map(({ label, help }) => ` ${label.padEnd(LABEL_WIDTH)}${help}`),
  ]);
}
