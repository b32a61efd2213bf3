// Turns what a terminal sends into events, however it is split across reads.

/** `modified` is the middle button, or the left one with Shift, Alt or Ctrl. */
export type Button = 'left' | 'right' | 'modified';
export type MouseAction = 'press' | 'release' | 'drag' | 'move' | 'wheel-up' | 'wheel-down';

export type Input =
  /** A printable character, or a name such as `left`, `enter` or `ctrl-c`. */
  | { type: 'key'; key: string }
  /** Cells count from 0. */
  | { type: 'mouse'; action: MouseAction; column: number; row: number; button?: Button }
  | { type: 'paste'; text: string }
  /** Any other sequence, without its escape: an answer to a query, or something unknown. */
  | { type: 'report'; text: string };

/** A function key, Delete, a key with Alt, or any other that has no name here. */
const OTHER_KEY: Input = { type: 'key', key: 'other' };
const ESCAPE = '\x1b';
const PASTE_END = '\x1b[201~';
const LONGEST_SEQUENCE = 256;
const LONGEST_PASTE = 2 ** 21;

const CONTROL_KEYS: Record<string, string | undefined> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
};
const FINAL_KEYS: Record<string, string | undefined> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
};
const TILDE_KEYS: Record<string, string | undefined> = {
  1: 'home',
  4: 'end',
  5: 'page-up',
  6: 'page-down',
  7: 'home',
};

function keyOf(character: string): Input | undefined {
  const code = character.charCodeAt(0);
  const key = CONTROL_KEYS[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
  return code >= 0x80 && code < 0xa0 ? undefined : { type: 'key', key };
}

function mouseOf(code: number, column: number, row: number, isRelease: boolean): Input | undefined {
  const at = (action: MouseAction): Input & { type: 'mouse' } => ({
    type: 'mouse',
    action,
    column: Math.max(0, column - 1),
    row: Math.max(0, row - 1),
  });
  const button = code & 3;
  if (code & 128) return undefined;
  if (code & 64) return button < 2 && !isRelease ? at(button === 0 ? 'wheel-up' : 'wheel-down') : undefined;
  if (isRelease || (button === 3 && !(code & 32))) return at('release');
  if (code & 32) return at(button === 3 ? 'move' : 'drag');
  return code === 0 ? at('press') : { ...at('press'), button: button === 2 ? 'right' : 'modified' };
}

function inputOf(sequence: string): Input | undefined {
  const mouse = /^\[<(\d{1,3});(\d{1,5});(\d{1,5})([Mm])$/.exec(sequence);
  if (mouse) return mouseOf(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), mouse[4] === 'm');
  const [, number = '', final = ''] = /^[[O](\d*)(?:;\d+)?([A-Z~])$/.exec(sequence) ?? [];
  const key = final === '~' ? TILDE_KEYS[number] : FINAL_KEYS[final];
  if (key) return { type: 'key', key };
  return /^(O.|\[\[.|\[[\d;]*[A-Z~^@a-d])$/.test(sequence) ? OTHER_KEY : { type: 'report', text: sequence };
}

type State = 'ground' | 'escape' | 'sequence' | 'string' | 'string-end' | 'old-mouse' | 'paste';

export class Decoder {
  private state: State = 'ground';
  private held = '';
  private pasteTail = '';

  /** Whether the last byte was an escape, which only time can tell from the start of a sequence. */
  get isAtEscape(): boolean {
    return this.state === 'escape';
  }

  get isMidSequence(): boolean {
    return this.state !== 'ground';
  }

  feed(text: string): Input[] {
    return [...text].flatMap((character) => this.take(character) ?? []);
  }

  /** Gives up waiting for the rest of a sequence. */
  flush(): Input[] {
    const { state, held } = this;
    this.enter('ground');
    if (state === 'paste') return [{ type: 'paste', text: held }];
    if (state === 'escape') return [{ type: 'key', key: 'escape' }];
    // Alt with a key such as [ or P looks like the start of a sequence.
    return held.length === 1 ? [OTHER_KEY] : [];
  }

  private enter(state: State, held = ''): undefined {
    this.state = state;
    this.held = held;
    this.pasteTail = '';
  }

  private hold(character: string): undefined {
    if (this.held.length < LONGEST_SEQUENCE) this.held += character;
  }

  private finish(next: State = 'ground'): Input | undefined {
    const sequence = this.held;
    if (sequence === '[200~') return this.enter('paste');
    if (sequence === '[M') return this.enter('old-mouse');
    this.enter(next);
    return inputOf(sequence);
  }

  private take(character: string): Input | undefined {
    // Ctrl-C must work even after the start of a sequence that never ends.
    if (character === '\x03' && this.state !== 'paste') this.enter('ground');
    switch (this.state) {
      case 'ground':
        return character === ESCAPE ? this.enter('escape') : keyOf(character);
      case 'escape':
        if (character === ESCAPE) return { type: 'key', key: 'escape' };
        if ('[O'.includes(character)) return this.enter('sequence', character);
        if (']P_^X'.includes(character)) return this.enter('string', character);
        this.enter('ground');
        return OTHER_KEY;
      case 'sequence':
        if (character === ESCAPE) return this.enter('escape');
        this.hold(character);
        // The Linux console's function keys start with two brackets.
        return character >= '@' && this.held !== '[[' ? this.finish() : undefined;
      case 'string':
        if (character === '\x07') return this.finish();
        return character === ESCAPE ? this.finish('string-end') : this.hold(character);
      case 'string-end':
        // urxvt may leave out the backslash, and then this character starts something new.
        this.enter(character === '[' ? 'escape' : 'ground');
        return character === '\\' ? undefined : this.take(character);
      case 'old-mouse':
        return this.takeOldMouse(character);
      case 'paste':
        return this.takePasted(character);
    }
  }

  /** Terminals without SGR reports send three bytes, each 32 too high. */
  private takeOldMouse(character: string): Input | undefined {
    this.hold(character[0]);
    if (this.held.length < 3) return undefined;
    const [code, column, row] = [0, 1, 2].map((index) => this.held.charCodeAt(index) - 32);
    this.enter('ground');
    return Math.max(code, column, row) < 96 ? mouseOf(code, column, row, false) : undefined;
  }

  private takePasted(character: string): Input | undefined {
    if (this.held.length < LONGEST_PASTE) this.held += character;
    this.pasteTail = (this.pasteTail + character).slice(-PASTE_END.length);
    if (this.pasteTail !== PASTE_END) return undefined;
    const text = this.held.slice(0, -PASTE_END.length);
    this.enter('ground');
    return { type: 'paste', text };
  }
}
