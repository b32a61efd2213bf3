export function fileExists(): boolean {
  return false;
}

export const isFile = fileExists;

export function readFileChunks(): never {
  throw Object.assign(new Error('a browser has no files'), { code: 'ENOSYS' });
}
