import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { runIndexes } from '../settings/batch.js';
import { lastOf, overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

const DEFAULT_SETTINGS = 'default_settings.txt';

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
