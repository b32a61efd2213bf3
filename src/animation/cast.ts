import { fromUtf8 } from '../math/bytes.js';
import type { RenderRequest } from '../pipeline/render-request.js';
import type { Picture } from '../render/coloring/picture.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { LiveView } from '../render/display/live-view.js';
import { moveTo } from '../render/text/ansi.js';

/** Hides the cursor, and clears whatever the player's screen holds. */
const START = '\x1b[?25l\x1b[2J';
const SHOW_CURSOR = '\x1b[?25h';

/** asciicast v2: a header, then a line of [seconds, "o", text] for each frame. */
export async function* encodeCast(
  pictures: AsyncIterable<[Picture, ResolvedScene]>,
  { size, config }: RenderRequest,
  fps: number,
): AsyncGenerator<string> {
  const view = await LiveView.of(config);
  const event = (index: number, text: string): string =>
    `${JSON.stringify([Number((index / fps).toFixed(6)), 'o', text])}\n`;
  yield `${JSON.stringify({ version: 2, ...size, title: 'mandel-ascii', env: { TERM: 'xterm-256color' } })}\n`;
  let index = 0;
  for await (const [picture, scene] of pictures) {
    const changes = fromUtf8(
      view.draw({ picture, scene, area: size, columns: size.width, rows: size.height }),
    );
    yield event(index, index++ === 0 ? START + changes : changes);
  }
  // The player's screen is as high as the picture, so a new line would scroll it.
  yield event(index, moveTo(0, size.height - 1) + SHOW_CURSOR);
}
