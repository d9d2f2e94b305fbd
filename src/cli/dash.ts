import yargs, { type Argv } from 'yargs';

/** No argument can hold a NUL. */
const STAND_IN = '\0';

function restored(value: unknown): unknown {
  return Array.isArray(value) ? value.map(restored) : value === STAND_IN ? '-' : value;
}

/** A parser that keeps a lone `-`, for standard input. yargs by itself drops one from a list of positionals. */
export function yargsWithDash(args: string[]): Argv {
  return yargs(args.map((arg) => (arg === '-' ? STAND_IN : arg))).middleware((flags) => {
    for (const name of Object.keys(flags)) flags[name] = restored(flags[name]);
  }, true);
}
