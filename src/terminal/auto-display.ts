import {
  type Environment,
  type Finding,
  type PixelProtocol,
  announcedProtocol,
  hasUtf8,
  multiplexerOf,
} from './environment.js';
import type { Replies } from './probe.js';

export type AutoDisplay = PixelProtocol | 'half' | 'ascii';

export interface Situation {
  env: Environment;
  isTerminal: boolean;
  hasColor: boolean;
}

function textDisplay(env: Environment, why: string): Finding<AutoDisplay> {
  const utf8 = hasUtf8(env);
  return utf8.value ? { value: 'half', why } : { value: 'ascii', why: `no UTF-8: ${utf8.why}` };
}

/** The answer, where asking the terminal could not change it. */
export function displayWithoutAsking({
  env,
  isTerminal,
  hasColor,
}: Situation): Finding<AutoDisplay> | undefined {
  if (!isTerminal) return { value: 'ascii', why: 'the output is not a terminal' };
  if (env.TERM === 'dumb') return { value: 'ascii', why: 'TERM=dumb' };
  if (!hasColor) return { value: 'ascii', why: 'colour is off' };
  const multiplexer = multiplexerOf(env);
  if (multiplexer) return textDisplay(env, `inside ${multiplexer}, which does not keep pictures`);
  return env.TERM === 'linux' ? textDisplay(env, 'TERM=linux') : undefined;
}

/** The best display that is known to work: pixels, else half blocks, else ASCII. */
export function autoDisplay(situation: Situation, replies: Replies): Finding<AutoDisplay> {
  const resolved = displayWithoutAsking(situation);
  if (resolved) return resolved;
  if (replies.kitty) return { value: 'kitty', why: 'the terminal answered the graphics query' };
  const announced = announcedProtocol(situation.env);
  if (announced) return announced;
  if (replies.sixel) return { value: 'sixel', why: 'the terminal lists sixel among its attributes' };
  return textDisplay(
    situation.env,
    replies.isComplete ? 'the terminal knows no pixel protocol' : 'the terminal told nothing',
  );
}
