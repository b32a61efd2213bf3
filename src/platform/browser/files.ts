export function fileExists(): boolean {
  return false;
}

function noFiles(): never {
  throw Object.assign(new Error('a browser has no files'), { code: 'ENOSYS' });
}

export const readFileChunks = noFiles;
export const inflate = noFiles;
