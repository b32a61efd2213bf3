// What Windows makes of a file's name.
import path from 'node:path';

/** The name under which Node.js opens it. A bare NUL would be taken for a file in the present folder. */
export function deviceOrName(name: string, platform: string = process.platform): string {
  return platform === 'win32' && /^nul:?$/i.test(name) ? '\\\\.\\NUL' : name;
}

export function isDevice(name: string, platform: string = process.platform): boolean {
  return platform === 'win32' && name.startsWith('\\\\.\\');
}

/** A character of the name that Windows does not allow, and would report as a missing folder. */
export function forbiddenCharacter(name: string, platform: string = process.platform): string | undefined {
  return platform === 'win32'
    ? /[<>:"|?*\x00-\x1f]/.exec(name.slice(path.win32.parse(name).root.length).replace(/^[a-z]:/i, ''))?.[0]
    : undefined;
}

/** `picture.png` as `picture-2.png`. */
export function numbered(name: string, number: number): string {
  const extension = path.extname(name);
  return `${name.slice(0, name.length - extension.length)}-${number}${extension}`;
}
