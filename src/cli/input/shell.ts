// Words to a shell's command line, and back.
import { quote as quoteWord, split } from 'shlex';
import { InputError } from '../../scene/errors.js';
import { warn } from '../output/report.js';

/** A backslash must stand outside quotes, where fish too takes it for an escape. zsh would expand a first `=`. */
function posixWord(word: string): string {
  const parts = word.split(/(\\|^=)/).filter(Boolean);
  return (
    parts.map((part) => (part === '\\' || part === '=' ? `\\${part}` : quoteWord(part))).join('') || "''"
  );
}

/** For PowerShell, which rounds bare numbers and splits bare lists, and for cmd.exe, which knows only double quotes. */
function windowsWord(word: string): string {
  return /^(--)?[a-z][a-z-]*(=[a-z]+)?$/i.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}

export function shellLine(words: string[], platform: string = process.platform): string {
  if (platform !== 'win32') return words.map(posixWord).join(' ');
  const special = /[$`%"]/.exec(words.join(''))?.[0];
  if (special)
    warn(`the ${special} in this command must be escaped, which PowerShell and cmd.exe do differently`);
  return words.map(windowsWord).join(' ');
}

export function shellWords(line: string): string[] {
  try {
    return split(line);
  } catch {
    throw new InputError('the command has a quote that is not closed; it may be cut short');
  }
}
