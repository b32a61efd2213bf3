#!/usr/bin/env node
import { launch } from './launch.js';
import { oldNodeMessage } from './node-version.js';

function refuse(message: string): void {
  console.error(`mandel-ascii: ${message}`);
  process.exitCode = 1;
}

// Versions between the supported ones can do most jobs, so they are refused only when one fails.
const tooOld = oldNodeMessage();
try {
  if (tooOld && parseInt(process.versions.node) < 20) refuse(tooOld);
  else launch(__dirname, require);
} catch (error) {
  if (!tooOld) throw error;
  refuse(tooOld);
}
