import type { Size } from '../../math/area.js';
import type { Picture } from '../coloring/picture.js';
import { passedOn, sendPicture } from '../graphics/passthrough.js';
import { newPlaceholderId, placeholders } from '../graphics/placeholders.js';
import { inReservedRows, type Protocol } from '../graphics/protocol.js';
import type { DisplayConfig } from './display-config.js';

/** The output that shows a picture once, in some cells from the cursor, and leaves the cursor below the picture. */
export function stillPicture(
  protocol: Protocol,
  picture: Picture,
  { width, height }: Size,
  config: DisplayConfig,
): string {
  const { display, multiplexer, rows = 0 } = config;
  const placement = { columns: width, rows: height, registers: config.sixelRegisters };
  if (display === 'kitty' && multiplexer?.usesPlaceholders) {
    const id = newPlaceholderId();
    const lines = Array.from({ length: height }, (_, row) => `${placeholders(id, row, 0, width)}\n`);
    return passedOn(protocol(picture, { ...placement, id, isVirtual: true }), multiplexer) + lines.join('');
  }
  if (height >= rows) return `${sendPicture(display, protocol, picture, placement, multiplexer)}\n`;
  const row = Math.min(multiplexer?.pane?.cursorRow ?? 0, rows - 1 - height);
  return inReservedRows(sendPicture(display, protocol, picture, placement, multiplexer, row), height);
}
