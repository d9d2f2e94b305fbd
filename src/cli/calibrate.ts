import type { Argv } from 'yargs';
import { withClusterFlags, withWorkFlags } from './experiment-flags.js';
import { textFlag, withSettingFlags } from './shared.js';

export function calibrateCommand(parser: Argv): Argv {
  return parser.command(
    'calibrate <study>',
    'Fit what a study leaves open to its anchors',
    (yargs) => {
      const chosen = yargs
        .positional('study', {
          type: 'string',
          demandOption: true,
          describe: 'The folder of a study, or a shipped one',
        })
        .option('samples', textFlag('How many scenarios to try in all [default: 64]'))
        .option('seed', textFlag('Seeds the search [default: 1]'));
      return withClusterFlags(withSettingFlags(withWorkFlags(chosen)))
        .hide('figures')
        .example('$0 calibrate my-study --samples 100 --out fit  # Writes fit/calibration.csv', '');
    },
    async (flags) => (await import('./run-study.js')).runCalibration(flags),
  );
}
