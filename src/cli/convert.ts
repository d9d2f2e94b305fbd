import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { FORMATS } from '../formats/catalog.js';
import { parseTime } from '../io/numbers.js';
import { overridesFrom, textFlag, warningPrinter, withSettingFlags } from './shared.js';

/** Flags that are short for a Trace key. */
const SHORTHANDS = {
  from: ['format', 'The format of the trace, if its content does not show it'],
  start: ['start', "Leave out what comes before this time on the trace's clock"],
  end: ['end', 'Leave out what comes after this time'],
  area: ['area', 'Keep only the box minX,minY,maxX,maxY'],
  sample: ['sample', 'Keep this share of the nodes'],
  step: ['step', 'Resample the positions at this interval, in seconds'],
  coordinates: ['coordinates', 'metres, or degrees to be projected'],
  columns: ['columns', 'Name the columns of a table, as in id,time,-,x,y'],
} as const;

function shorthandValues(flags: Record<string, unknown>): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [flag, [key]] of Object.entries(SHORTHANDS)) {
    const value = flags[flag];
    // Settings are told by their content, and are no trace.
    if (typeof value === 'string' && !/^one-(settings|scenario)$/.test(value)) values[`Trace.${key}`] = value;
  }
  return flags.skipBadRows ? { ...values, 'Trace.skipBadRows': 'true' } : values;
}

function instantOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const time = parseTime(text);
  if (Number.isNaN(time)) throw new InputError(`expected seconds, or h:m:s, not "${text}"`, { file: '--at' });
  return time;
}

export function convertCommand(parser: Argv): Argv {
  const writable = FORMATS.filter((format) => format.writable).map(({ name }) => name);
  const shorthands = Object.entries(SHORTHANDS).map(
    ([flag, [key, help]]) => [flag, textFlag(`${help} (Trace.${key})`)] as const,
  );
  return parser.command(
    'convert <inputs..>',
    'Write a trace or a scenario in another format',
    (yargs) =>
      withSettingFlags(yargs)
        .positional('inputs', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: 'A trace (- for standard input), or settings files',
        })
        .option('to', { ...textFlag(`One of ${writable.join(', ')}`), demandOption: true })
        .option('out', { ...textFlag('The file or folder to write; by default, standard output'), alias: 'o' })
        .option('gzip', { type: 'boolean', describe: 'Compress the output, as a name that ends in .gz does' })
        .option('at', textFlag('The instant of a graph'))
        .option('map', textFlag('Where to write the mapping of ids and origins; by default, beside the output'))
        .option('skip-bad-rows', { type: 'boolean', describe: 'Count bad rows and go on (Trace.skipBadRows)' })
        .options(Object.fromEntries(shorthands) as object as Record<never, never>)
        .example('$0 convert fcd.xml.gz --to one-scenario -o city', 'A folder that the ONE runs')
        .example('$0 convert koln.tr.bz2 --range 200 --to contacts-csv -o contacts.csv.gz', 'Contacts at 200 m'),
    async (flags) => {
      const { to, out = '-', gzip, map } = flags;
      if (out === '') throw new InputError('the name is empty', { file: '-o' });
      if (out === '-' && process.stdout.isTTY && (gzip || to === 'timeline')) {
        throw new InputError('this output is binary; name a file with -o');
      }
      const at = instantOf(flags.at);
      const [{ openScenario }, { checkKeys }, { convert }] = await Promise.all([
        import('../scenario/open.js'),
        import('../scenario/keys.js'),
        import('../convert/index.js'),
      ]);
      const warn = warningPrinter();
      const settings = await openScenario(
        flags.inputs,
        { ...(await overridesFrom(flags)), ...shorthandValues(flags) },
        warn,
      );
      checkKeys(settings, [], warn);
      const files = await convert(settings, { to, out, gzip, at, map }, warn);
      if (out !== '-') process.stderr.write(`wrote ${files.join(', ')}\n`);
    },
  );
}
