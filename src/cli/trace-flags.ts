/** The flags of the commands that read one trace. */
import type { Argv } from 'yargs';
import { textFlag } from './shared.js';

/** Flags that are short for a Trace key. */
const SHORTHANDS = {
  from: ['format', 'The format of the trace, if its content does not show it'],
  start: ['start', "Leave out what comes before this time on the trace's clock"],
  end: ['end', 'Leave out what comes after this time'],
  area: ['area', 'Keep only the box minX,minY,maxX,maxY'],
  sample: ['sample', 'Keep this share of the nodes'],
  shift: ['shift', 'Move every position by X,Y metres'],
  step: ['step', 'Resample the positions at this interval, in seconds'],
  coordinates: ['coordinates', 'metres, or degrees to be projected'],
  columns: ['columns', 'Name the columns of a table, as in id,time,-,x,y'],
  'time-unit': ['timeUnit', "The unit of a table's times: ms, s, min, h, hhmmss, or seconds a frame, as in 0.04"],
  'date-order': ['dateOrder', 'day-first or month-first, for dates such as 01/03/2031'],
  'id-from': ['idFrom', 'What names the node of each file: file, folder or path'],
  'length-unit': ['lengthUnit', "The unit of a table's coordinates: m, km or ft"],
  include: ['include', 'The files to read from a folder or an archive, as in new_a*'],
} as const;

export function shorthandValues(given: object): Record<string, string> {
  const flags = given as Record<string, unknown>;
  const values: Record<string, string> = {};
  for (const [flag, [key]] of Object.entries(SHORTHANDS)) {
    const value = flags[flag];
    // Settings are told by their content, and are no trace.
    if (typeof value === 'string' && !/^one-(settings|scenario)$/.test(value)) values[`Trace.${key}`] = value;
  }
  return flags.skipBadRows ? { ...values, 'Trace.skipBadRows': 'true' } : values;
}

/** `except` are flags to which the command gives a meaning of its own. */
export function withTraceFlags<T>(yargs: Argv<T>, except: readonly string[] = []): Argv<T> {
  const shorthands = Object.entries(SHORTHANDS).filter(([flag]) => !except.includes(flag));
  for (const [flag, [key, help]] of shorthands) yargs.option(flag, textFlag(`${help} (Trace.${key})`));
  return yargs
    .option('skip-bad-rows', { type: 'boolean', describe: 'Count bad rows and go on (Trace.skipBadRows)' })
    .group([...shorthands.map(([flag]) => flag), 'skip-bad-rows'], 'Reading a trace:');
}
