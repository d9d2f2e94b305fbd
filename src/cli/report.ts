import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { baselineFlag, chartsFlag, figuresFlag } from './experiment-flags.js';
import { textFlag, warningPrinter, withSettingFlags } from './shared.js';

export function reportCommand(parser: Argv): Argv {
  return parser.command(
    'report <dirs..>',
    'Merge shards, and write the tables and figures again without replaying',
    (yargs) =>
      withSettingFlags(yargs)
        .hide('set')
        .hide('range')
        .positional('dirs', { type: 'string', array: true, demandOption: true, describe: 'Folders of one experiment' })
        .option('out', textFlag('Where to write [default: the first folder]'))
        .option('baseline', baselineFlag)
        .option('figures', figuresFlag)
        .option('charts', chartsFlag)
        .option('partial', { type: 'boolean', describe: 'Report on the runs that there are, though some are missing' })
        .example('$0 report part1 part2 --out whole  # Merge two shards', '')
        .example('$0 report results/city --baseline lcd  # Compare with another baseline', ''),
    async ({ dirs, out = dirs[0], baseline, figures, charts, partial, set, range }) => {
      if (set ?? range) throw new InputError('a report cannot change the settings of finished runs; use `sweep`');
      // V8 would otherwise let the heap of a million rows grow to several times their size before it collects.
      (await import('node:v8')).setFlagsFromString('--heap-growing-percent=15');
      const { latestHead, merge } = await import('../experiment/merge.js');
      const { isOfStudies } = await import('../experiment/folder/manifest.js');
      const { printFailures, printResults, printWhere } = await import('./print-results.js');
      const { PLAN_VARIABLE } = await import('../experiment/slurm/jobs.js');
      const isReproduction = isOfStudies(latestHead(dirs[0]));
      // The job that follows Slurm's tasks has to fail if they did, whatever the folder held before.
      const latestOnly = PLAN_VARIABLE in process.env;
      const options = {
        out,
        baseline,
        figures: isReproduction ? false : figures,
        charts,
        partial,
        latestOnly,
        onWarning: warningPrinter(),
      };
      const { manifest, results } = await merge(dirs, options);
      if (isReproduction) {
        const { presentStudies } = await import('./run-study.js');
        await presentStudies(out, manifest, results, figures ?? true, warningPrinter());
      } else printResults(results, warningPrinter());
      printWhere(out);
      printFailures(results.failures);
    },
  );
}
