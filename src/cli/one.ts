import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError, type Warn } from '../errors.js';
import { runIndexes } from '../settings/batch.js';
import type { Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';
import { looksLikeFile } from '../util/looks-like-file.js';
import { lastOf, overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

const DEFAULT_SETTINGS = 'default_settings.txt';

/** Any text reads as Java properties, so a trace would pass for settings that change nothing. */
async function refuseTraces(files: readonly string[]): Promise<void> {
  const { readSettings } = await import('../settings/parse.js');
  for (const file of files) {
    const names = [...readSettings([file]).entries.keys()];
    if (names.length === 0 || names.some((name) => /^[A-Za-z]\w*\.[A-Za-z][\w.]*$/.test(name))) continue;
    const advice = 'give a trace to `waycache inspect`, `run` or `convert`';
    throw new InputError(`holds no settings, and looks like a trace; ${advice}`, { file });
  }
}

/** The keys of the plug-in routers that the runs name. */
async function pluginKeys(settings: Settings, runs: readonly number[]): Promise<Key[]> {
  const names = [...settings.entries.keys()].filter((name) => /^Group\d*\.router$/.test(name));
  const files = runs.flatMap((run) => {
    const ofRun = settings.forRun(run);
    return names.flatMap((name) => (looksLikeFile(ofRun.text(name) ?? '') ? (ofRun.path(name) ?? []) : []));
  });
  const keys: Key[] = [];
  for (const file of new Set(files)) {
    const { loadRouter, routerKeys } = await import('../simulation/routers.js');
    keys.push(...routerKeys((await loadRouter(file)).scheme));
  }
  return keys;
}

/** One file may serve every command, but the schemes are loaded only if it has keys that may be theirs. */
async function reviewKeys(settings: Settings, extra: readonly Key[], warn: Warn): Promise<void> {
  const [{ checkKeys, lookUpKeys }, { unusedOneKey }] = await Promise.all([
    import('../scenario/keys.js'),
    import('../settings/keys/one.js'),
  ]);
  const names = [...settings.entries.keys()];
  if (lookUpKeys(names, extra).every((key, i) => key ?? unusedOneKey(names[i]))) checkKeys(settings, extra, warn);
  else {
    const { REPLACEMENTS, STRATEGIES } = await import('../schemes/registry.js');
    const { keysOf } = await import('../plugin/keys.js');
    checkKeys(settings, [...extra, ...[...STRATEGIES, ...REPLACEMENTS].flatMap(keysOf)], warn);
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
        .example('$0 one -b 6 settings.txt  # Six runs through the run arrays', ''),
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
      await refuseTraces(files);
      const settings = layerSettings(files).with(await overridesFrom(flags));
      await reviewKeys(settings, await pluginKeys(settings, runs), warn);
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
