import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { FORMATS } from '../formats/catalog.js';
import { parseTime } from '../io/numbers.js';
import { overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';
import { shorthandValues, withTraceFlags } from './trace-flags.js';

function instantOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const time = parseTime(text);
  if (Number.isNaN(time)) throw new InputError(`expected seconds, or h:m:s, not "${text}"`, { file: '--at' });
  return time;
}

export function convertCommand(parser: Argv): Argv {
  const writable = FORMATS.filter((format) => format.writable).map(({ name }) => name);
  return parser.command(
    'convert <inputs..>',
    'Write a trace or a scenario in another format',
    (yargs) =>
      withTraceFlags(withSettingFlags(yargs))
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
        .option('seed', textFlag('The seed of the run whose requests are written [default: 1]'))
        .option('map', textFlag('Where to write the mapping of ids and origins; by default, beside the output'))
        .example('$0 convert fcd.xml.gz --to one-scenario -o city  # A folder that the ONE runs', '')
        .example('$0 convert koln.tr.bz2 --range 200 --to contacts-csv -o contacts.csv.gz  # Contacts at 200 m', ''),
    async (flags) => {
      const { to, out = '-', gzip, map } = flags;
      if (out === '') throw new InputError('the name is empty', { file: '-o' });
      if (out === '-' && process.stdout.isTTY && (gzip || /^timeline$|parquet$/.test(to))) {
        throw new InputError('this output is binary; name a file with -o');
      }
      const at = instantOf(flags.at);
      const seed = wholeNumber('--seed', flags.seed);
      const [{ openScenario }, { convert }] = await Promise.all([
        import('../scenario/open.js'),
        import('../convert/index.js'),
      ]);
      const warn = warningPrinter();
      const settings = await openScenario(
        flags.inputs,
        { ...(await overridesFrom(flags)), ...shorthandValues(flags) },
        warn,
      );
      const files = await convert(settings, { to, out, gzip, at, seed, map }, warn);
      if (out !== '-') process.stderr.write(`wrote ${files.join(', ')}\n`);
    },
  );
}
