#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';

const args = process.argv.slice(2);
// Loading yargs takes longer than starting Node, so the build saves the front page of the help, 110 columns wide.
const savedHelp = new URL('../dist/help.txt', import.meta.url);

if (/^(--help|-h)$/.test(args.join(' ')) && (process.stdout.columns ?? 110) >= 110 && existsSync(savedHelp)) {
  process.stdout.write(readFileSync(savedHelp));
} else {
  const { main } = await import('../dist/cli/main.js');
  process.exitCode = await main(args);
}
