/** What the commands have in common. */
import type { Argv } from 'yargs';
import { InputError, warnOnce, type Warn } from '../errors.js';

export interface SettingFlags {
  readonly set?: string[];
  readonly range?: string;
}

/** Of a flag that takes one value but was given twice, the last. */
export function lastOf<T>(value: T | T[]): T {
  return Array.isArray(value) ? value[value.length - 1] : value;
}

/** An option that takes one piece of text. */
export function textFlag(describe: string): {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce: (value: string | string[]) => string;
} {
  return { type: 'string', requiresArg: true, describe, coerce: lastOf };
}

/** An option that may be given several times, with one value each. */
export function repeatedFlag(describe: string): { type: 'string'; array: true; nargs: 1; describe: string } {
  return { type: 'string', array: true, nargs: 1, describe };
}

/** Reads a flag's value as a whole number of at least `least`. */
export function wholeNumber(flag: string, value: string | undefined, least = 1): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new InputError(`expected a whole number, ${least} or more, not "${value}"`, { file: flag });
}

/** Adds `--set` and `--range`, which every command takes. */
export function withSettingFlags<T>(yargs: Argv<T>): Argv<T & SettingFlags> {
  return yargs
    .option('set', repeatedFlag('Override a setting: Key=value'))
    .option('range', textFlag('Radio range in metres; short for --set Trace.range=M'));
}

export async function overridesFrom({ set = [], range }: SettingFlags): Promise<Record<string, string>> {
  const { parseAssignment } = await import('../settings/parse.js');
  const pairs = set.map((assignment) => parseAssignment(assignment));
  return Object.fromEntries(range === undefined ? pairs : [...pairs, ['Trace.range', range]]);
}

/** Prints each distinct warning once, on standard error. */
export function warningPrinter(): Warn {
  return warnOnce((message) => process.stderr.write(`warning: ${message}\n`));
}
