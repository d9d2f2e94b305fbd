import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError, type Warn } from '../errors.js';
import type { Classes } from '../experiment/one-batch/classes.js';
import type { Report } from '../plugin/report.js';
import type { Router } from '../plugin/router.js';
import { runIndexes } from '../settings/batch.js';
import type { Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';
import { lastOf, overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

const DEFAULT_SETTINGS = 'default_settings.txt';

/** Any text reads as Java properties, so a trace would pass for settings that change nothing. */
async function refuseTraces(files: readonly string[]): Promise<void> {
  const { readSettings } = await import('../settings/parse.js');
  for (const file of files) {
    const names = [...readSettings([file]).entries.keys()];
    if (names.length === 0 || names.some((name) => /^[A-Za-z]\w*\.[A-Za-z][\w.]*$/.test(name))) continue;
    const advice = 'give a trace to `waycache inspect`, `run` or `convert`, or after --trace';
    throw new InputError(`holds no settings, and looks like a trace; ${advice}`, { file });
  }
}

/** The keys of the plug-ins that the runs name. */
async function pluginKeys(settings: Settings, runs: readonly number[], classes: Classes): Promise<Key[]> {
  const { reportListKeys } = await import('../settings/keys/one.js');
  const keys = new Map<Router | Report, Key[]>();
  for (const run of runs.map((index) => settings.forRun(index))) {
    for (const name of settings.entries.keys()) {
      // As in the ONE, a report beyond the count is not looked for.
      const report = Number(/^Report\.report(\d+)$/.exec(name)?.[1] ?? 0);
      if (report > 0 && report > run.get(reportListKeys.count)) continue;
      const { scheme } = (await classes.pluginAt(run, name)) ?? {};
      if (!scheme || keys.has(scheme)) continue;
      const [{ routerKeys }, { pluginReportKeys }] = await Promise.all([
        import('../simulation/routers.js'),
        import('../experiment/one-batch/plugin-reports.js'),
      ]);
      keys.set(scheme, report > 0 ? pluginReportKeys(scheme as Report) : routerKeys(scheme as Router));
    }
  }
  return [...keys.values()].flat();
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
}

function warnOfTraceKeys({ entries }: Settings, warn: Warn): void {
  const unheeded = [...entries.keys()].filter((name) => /^Trace\.(?!social|attributes)/.test(name));
  if (unheeded.length === 0) return;
  warn(`\`one\` does as the ONE does, and so passes over ${unheeded.join(', ')}, unless --trace names a trace`);
}

export function oneCommand(parser: Argv): Argv {
  return parser.command(
    'one [files..]',
    "Stand in for the ONE's batch mode: write the reports that the settings name",
    (yargs) =>
      withSettingFlags(yargs)
        .positional('files', { type: 'string', array: true, describe: 'Settings files; later ones win' })
        .option('b', { type: 'string', describe: 'How many runs, or FROM:TO', coerce: lastOf<string> })
        .option(
          'plugins',
          textFlag("A folder that has a fork's routers and reports, each in a file of its class's name"),
        )
        .option('trace', textFlag("Take the hosts and contacts from this trace, in place of the scenario's"))
        .option('workers', textFlag('Runs at a time; by default, one for each core'))
        .example('$0 one -b 6 settings.txt  # Six runs through the run arrays', ''),
    async (flags) => {
      const runs = runIndexes(flags.b || '1');
      const workers = wholeNumber('--workers', flags.workers);
      const files = flags.files?.length ? flags.files : [DEFAULT_SETTINGS].filter((file) => existsSync(file));
      if (files.length === 0) throw new InputError(`name a settings file; there is no ${DEFAULT_SETTINGS} here`);
      const [{ layerSettings }, { runBatch }, { Classes }] = await Promise.all([
        import('../scenario/open.js'),
        import('../experiment/one-batch/batch.js'),
        import('../experiment/one-batch/classes.js'),
      ]);
      const warn = warningPrinter();
      await refuseTraces(files);
      const onTrace = flags.trace !== undefined;
      const settings = layerSettings(files)
        .with(await overridesFrom(flags))
        .with(onTrace ? { 'Trace.file': flags.trace! } : {}, '--trace');
      const classes = new Classes(flags.plugins);
      await reviewKeys(settings, await pluginKeys(settings, runs, classes), warn);
      if (!onTrace) warnOfTraceKeys(settings, warn);
      await runBatch({
        settings,
        runs,
        classes,
        onTrace,
        workers,
        warn,
        onChosen: onTrace ? (await import('./print-results.js')).printChosen : undefined,
        onWritten: (paths) => paths.forEach((path) => console.log(path)),
      });
    },
  );
}
