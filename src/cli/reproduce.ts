import type { Argv } from 'yargs';
import { withClusterFlags, withWorkFlags } from './experiment-flags.js';
import { repeatedFlag, textFlag, withSettingFlags } from './shared.js';

export function reproduceCommand(parser: Argv): Argv {
  return parser.command(
    'reproduce <studies..>',
    'Run a study or a shipped paper: draw its figures, and judge its claims',
    (yargs) => {
      const chosen = yargs
        .positional('studies', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: 'FOLDER, NAME, either with /FIGURE, all or gallery; `list papers` has the names',
        })
        .option('archived', {
          type: 'boolean',
          describe: "Draw everything from the study's stored rows, and replay nothing",
        })
        .option('archive', { type: 'boolean', describe: "Store this run's rows beside the study" })
        .option('quick', { type: 'boolean', describe: "Shorten the scenarios, far below the papers' scale" })
        .option(
          'reading',
          repeatedFlag("calibrated, as-read, nearest, or one of the study's own [default: calibrated if it is]"),
        )
        .option('next-fits', textFlag("Also run the main claim at up to 4 of a calibration's next best fits"))
        .option('seeds', textFlag("N or FROM:TO, in place of the study's seeds or movements"))
        .option('samples', textFlag('Also judge each claim in N scenarios drawn from what the study leaves open'))
        .option('full-length', repeatedFlag("N or PAPER=N: also run the first N samples at the paper's length"));
      return withClusterFlags(withSettingFlags(withWorkFlags(chosen)))
        .example('$0 reproduce gallery --archived  # Published figures beside ours, at once', '')
        .example('$0 reproduce ./my-study  # A study of your own', '')
        .example('$0 reproduce all --quick  # Every claim, in a few minutes', '')
        .example("$0 reproduce cspc/fig5  # One figure, at the paper's scale", '')
        .example('$0 reproduce cbc --samples 32  # Under which assumptions each claim holds', '')
        .example('$0 reproduce cbc --set Trace.file=koln.tr  # On the real Cologne trace', '');
    },
    async (flags) => (await import('./run-study.js')).runReproduction(flags),
  );
}
