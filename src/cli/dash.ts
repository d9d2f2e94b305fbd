import yargs, { type Argv } from 'yargs';
import { mendFlags } from './shell.js';

/** No argument can hold a NUL. */
const STAND_IN = '\0';

function restored(value: unknown): unknown {
  return Array.isArray(value) ? value.map(restored) : value === STAND_IN ? '-' : value;
}

/** `--columns -,time` and `--area -5,0,5,9`: yargs would take the list for more flags. */
function withListsJoined(args: readonly string[]): string[] {
  const isList = (at: number): boolean => /^-[\d.]*[, ]/.test(args[at] ?? '') && /^--[\w-]+$/.test(args[at - 1] ?? '');
  return args.flatMap((arg, at) => (isList(at) ? [] : isList(at + 1) ? [`${arg}=${args[at + 1]}`] : [arg]));
}

/** A parser that keeps a lone `-`, for standard input. yargs by itself drops one from a list of positionals. */
export function yargsWithDash(args: string[]): Argv {
  return yargs(withListsJoined(args).map((arg) => (arg === '-' ? STAND_IN : arg)))
    .middleware((flags) => {
      for (const name of Object.keys(flags)) flags[name] = restored(flags[name]);
    }, true)
    .middleware(mendFlags);
}
