import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { lastOf, overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

const DEFAULT_SETTINGS = 'default_settings.txt';
const MOST_RUNS = 1e6;

/** The run indexes of the ONE's `-b 4` (0 to 3) or `-b 2:4` (1 to 3). */
function runIndexes(text: string): number[] {
  const [, from = '1', to] = /^(?:(\d+):)?(\d+)$/.exec(text) ?? [];
  const count = Number(to) - Number(from) + 1;
  if (Number(from) >= 1 && count >= 1 && count <= MOST_RUNS) {
    return Array.from({ length: count }, (_, i) => Number(from) - 1 + i);
  }
  throw new InputError(`expected a number of runs, or FROM:TO counting from 1, not "${text}"`, { file: '-b' });
}

export function oneCommand(parser: Argv): Argv {
  return parser.command(
    'one [files..]',
    "Stand in for the ONE's batch mode: write the reports that the settings name",
    (yargs) =>
      withSettingFlags(yargs)
        .positional('files', { type: 'string', array: true, describe: 'Settings files; later ones win' })
        .option('b', { type: 'string', describe: 'How many runs, or FROM:TO', coerce: lastOf<string> })
        .option('workers', textFlag('Runs at a time; by default, one for each core'))
        .example('$0 one -b 6 settings.txt', 'Six runs through the run arrays'),
    async (flags) => {
      const runs = runIndexes(flags.b || '1');
      const workers = wholeNumber('--workers', flags.workers);
      const files = flags.files?.length ? flags.files : [DEFAULT_SETTINGS].filter((file) => existsSync(file));
      if (files.length === 0) throw new InputError(`name a settings file; there is no ${DEFAULT_SETTINGS} here`);
      const [{ layerSettings }, { checkKeys }, { runBatch }] = await Promise.all([
        import('../scenario/open.js'),
        import('../scenario/keys.js'),
        import('../report/one/batch.js'),
      ]);
      const warn = warningPrinter();
      const settings = layerSettings(files).with(await overridesFrom(flags));
      checkKeys(settings, [], warn);
      const unheeded = [...settings.entries.keys()].filter((name) => name.startsWith('Trace.'));
      if (unheeded.length > 0) warn(`\`one\` does as the ONE does, and so passes over ${unheeded.join(', ')}`);
      await runBatch({
        settings,
        runs,
        workers,
        warn,
        onWritten: (paths) => paths.forEach((path) => console.log(path)),
      });
    },
  );
}
