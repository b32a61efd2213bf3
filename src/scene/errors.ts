/** Bad usage or input. The message is one line that names the option or file, the value and the fix. */
export class InputError extends Error {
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
