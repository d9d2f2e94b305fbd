import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError, type Warn } from '../errors.js';
import { runIndexes } from '../settings/batch.js';
import type { Settings } from '../settings/settings.js';
import { lastOf, overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

const DEFAULT_SETTINGS = 'default_settings.txt';

/** One file may serve every command, but the schemes are loaded only if it has keys that may be theirs. */
async function reviewKeys(settings: Settings, warn: Warn): Promise<void> {
  const [{ checkKeys, lookUpKeys }, { unusedOneKey }] = await Promise.all([
    import('../scenario/keys.js'),
    import('../settings/keys/one.js'),
  ]);
  const names = [...settings.entries.keys()];
  if (lookUpKeys(names, []).every((key, i) => key ?? unusedOneKey(names[i]))) checkKeys(settings, [], warn);
  else {
    const { REPLACEMENTS, STRATEGIES } = await import('../schemes/registry.js');
    const { keysOf } = await import('../plugin/keys.js');
    checkKeys(settings, [...STRATEGIES, ...REPLACEMENTS].flatMap(keysOf), warn);
  }
  const unheeded = names.filter((name) => name.startsWith('Trace.'));
  if (unheeded.length > 0) warn(`\`one\` does as the ONE does, and so passes over ${unheeded.join(', ')}`);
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
      const [{ layerSettings }, { runBatch }] = await Promise.all([
        import('../scenario/open.js'),
        import('../experiment/one-batch/batch.js'),
      ]);
      const warn = warningPrinter();
      const settings = layerSettings(files).with(await overridesFrom(flags));
      await reviewKeys(settings, warn);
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
