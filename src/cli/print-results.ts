/** How the commands that replay or merge end. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../errors.js';
import { firstDifference, type Manifest } from '../experiment/folder/manifest.js';
import type { SweepResults } from '../experiment/results.js';
import { terminalTable } from '../report/index.js';
import { counted } from '../report/numbers.js';
import { shellLine } from '../util/shell.js';

const MOST_FAILURES_SHOWN = 20;

/** Names the runs that failed, and makes the exit code say so. */
export function printFailures(failures: readonly string[]): void {
  if (failures.length === 0) return;
  const more = failures.length > MOST_FAILURES_SHOWN ? `, of which the journal names all` : '';
  const closing = `${counted(failures.length, 'run')} failed${more}; the same command tries only those again`;
  for (const line of [...failures.slice(0, MOST_FAILURES_SHOWN), closing]) process.stderr.write(`waycache: ${line}\n`);
  process.exitCode = 1;
}

export function printChosen(chosen: Readonly<Record<string, string>>): void {
  const lines = Object.entries(chosen).map(([key, value]) => `  ${key} = ${value}\n`);
  if (lines.length > 0) process.stderr.write(`Defaults chosen for this trace (--set changes them):\n${lines.join('')}`);
}

/** The last lines: where the files are, and the page to open. */
export function printWhere(dir: string): void {
  const page = join(dir, 'report.html');
  process.stderr.write(`Results are in ${dir}\n${existsSync(page) ? `The report is ${page}\n` : ''}`);
}

/** A folder's manifest before this command's results go into it. It has `chosen` once a command has ended there. */
type Earlier = Pick<Manifest, 'chosen' | 'schemes'> & { readonly dir: string };

/** The notes that an earlier command in the folder has printed, and that have not changed, take one line. */
export function printResults(results: SweepResults, warn: Warn, earlier?: Earlier): void {
  const failures = new Set(results.failures);
  for (const warning of results.warnings) if (!failures.has(warning)) warn(warning);

  const assuming = results.schemes.filter(({ assumes }) => assumes);
  const wasSaid = ({ name, assumes }: Earlier['schemes'][number]): boolean =>
    earlier!.schemes.some((other) => other.name === name && other.assumes === assumes);
  const knowsDefaults = earlier?.chosen !== undefined && !firstDifference(earlier.chosen, results.chosen);
  const knowsAssumptions = earlier?.chosen !== undefined && assuming.every(wasSaid);
  const defaults = Object.keys(results.chosen).length;
  const known = [
    knowsDefaults && defaults > 0 && counted(defaults, 'chosen default'),
    knowsAssumptions && assuming.length > 0 && `the assumptions of ${counted(assuming.length, 'scheme')}`,
  ].filter(Boolean);
  if (known.length > 0) {
    process.stderr.write(
      `As before: ${known.join(', and ')} (see ${shellLine(['waycache', 'report', earlier!.dir])}).\n`,
    );
  }
  if (!knowsDefaults) printChosen(results.chosen);
  if (results.rows.length === 0) return;
  process.stdout.write(`${terminalTable(results, { withAssumptions: !knowsAssumptions })}\n`);
}
