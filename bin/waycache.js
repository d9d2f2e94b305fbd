#!/usr/bin/env node
// An old Node has to be able to parse this file, so it has no top-level await and no newer syntax.
import { restartIfLimited } from './address-space.js';
import { refuseOldNode } from './node-version.js';

function start() {
  // As with a top-level await, a command that never settles does not pass for a success.
  let isSettled = false;
  process.on('exit', (code) => (process.exitCode = isSettled ? code : code || 13));
  void import('../dist/cli/main.js')
    .then(({ main }) => main(process.argv.slice(2)))
    .then((code) => {
      isSettled = true;
      process.exitCode = code;
    });
}

refuseOldNode();
if (!restartIfLimited()) start();
