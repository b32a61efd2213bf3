export function fileExists(): boolean {
  return false;
}

export const pathOfUrl = ({ pathname }: URL): string => pathname;

export function readFileChunks(): never {
  throw Object.assign(new Error('a browser has no files'), { code: 'ENOSYS' });
}
