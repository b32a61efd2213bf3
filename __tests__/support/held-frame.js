// Preloaded into the command, which gets one background thread. The first frame waits behind the opening
// of the named pipe GATE, as it would on a slow link. Meanwhile MISHAP happens: a signal, or an exception.
import fs from 'node:fs';
import { setImmediate } from 'node:timers';

const { GATE, MISHAP } = process.env;
const { write } = fs;
let isHeld = false;

function befall() {
  fs.writeFileSync(`${GATE}.reached`, '');
  if (MISHAP === 'exception') throw new Error('boom');
  process.kill(process.pid, MISHAP);
}

fs.write = (descriptor, bytes, done) => {
  if (!isHeld && bytes.includes('▀')) {
    isHeld = true;
    fs.open(GATE, () => undefined);
    setImmediate(befall);
  }
  write(descriptor, bytes, done);
};
