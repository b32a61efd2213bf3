// This file runs on every version of Node.js, and so uses nothing new.

/** What to say if this Node.js is older than package.json allows. */
export function oldNodeMessage(version: string = process.versions.node): string | undefined {
  const [major, minor] = version.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return undefined;
  return `this needs Node.js 20.19 or 22.12, or a later one, and you have ${version}`;
}
