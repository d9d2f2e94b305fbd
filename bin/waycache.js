#!/usr/bin/env node
// An old Node has to be able to parse this file, so it has no top-level await and no newer syntax.
import { existsSync, readFileSync } from 'fs';
import { refuseOldNode } from './node-version.js';

refuseOldNode();
const args = process.argv.slice(2);
// Loading yargs takes longer than starting Node, so the build saves the front page of the help, 110 columns wide.
const savedHelp = new URL('../dist/help.txt', import.meta.url);

if (/^(--help|-h)$/.test(args.join(' ')) && (process.stdout.columns || 110) >= 110 && existsSync(savedHelp)) {
  process.stdout.on('error', () => undefined).write(readFileSync(savedHelp));
} else {
  // As with a top-level await, a command that never settles does not pass for a success.
  let isSettled = false;
  process.on('exit', (code) => (process.exitCode = isSettled ? code : code || 13));
  void import('../dist/cli/main.js')
    .then(({ main }) => main(args))
    .then((code) => {
      isSettled = true;
      process.exitCode = code;
    });
}
