/** How a host spells an option: the API by its key, the command by its flag, and the explorer by the key to press. */
export type Naming = (key: string) => string;

export const asKey: Naming = (key) => key;
export const asFlag: Naming = (key) => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
/** Marks an option in a message, for a host to spell. Users' text cannot hold the mark, as `printable` spells it out. */
export const asOption: Naming = (key) => `\0${key}\0`;

export function spellOptions(template: string, nameOf: Naming): string {
  return template.replace(/\0(\w+)\0/g, (_, key: string) => nameOf(key));
}

/** An error whose message may name options. `message` names each option by its key. */
export class Failure extends Error {
  constructor(
    readonly template: string,
    options?: ErrorOptions,
  ) {
    super(spellOptions(template, asKey), options);
  }
}

/** Bad usage or input. The message is one line that names the option or file, the value and the fix. */
export class InputError extends Failure {
  override name = 'InputError';
}

/** Spells out control characters, so that text from a file cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const LONGEST_QUOTE = 60;

/** A value as it appears in a message: quoted, printable and short. */
export function quote(value: unknown): string {
  const text = Array.isArray(value) ? value.slice(0, LONGEST_QUOTE).map(brief).join(',') : brief(value);
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text)}"`;
}

function brief(value: unknown): string {
  return typeof value === 'object' && value !== null ? '{...}' : String(value);
}

export function refuse(name: string, value: unknown, hint: string): never {
  throw new InputError(`${name} ${quote(value)}: ${hint}`);
}

/** The message, with its options still to be spelt. */
export function messageOf(error: unknown): string {
  if (error instanceof Failure) return error.template;
  return error instanceof Error ? error.message : String(error);
}
