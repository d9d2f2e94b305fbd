import type { Argv } from 'yargs';
import { withClusterFlags, withWorkFlags } from './experiment-flags.js';
import { repeatedFlag, textFlag, withSettingFlags } from './shared.js';

export function reproduceCommand(parser: Argv): Argv {
  return parser.command(
    'reproduce <papers..>',
    "Redraw a paper's figures, and audit its claims",
    (yargs) => {
      const chosen = yargs
        .positional('papers', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: 'PAPER, PAPER/FIGURE or all; `list papers` names them',
        })
        .option('quick', { type: 'boolean', describe: "Shorten the scenarios, far below the papers' scale" })
        .option(
          'reading',
          repeatedFlag('For CCSAMP and CCMP: as-printed, one-units, no-bandwidth-limit [default: as-printed]'),
        )
        .option('seeds', textFlag('Repetitions, each with its own seed and movement [default: 5; 10 for CBC]'))
        .option('samples', textFlag("Also judge each claim in N scenarios drawn from the paper's gaps"))
        .option('full-length', repeatedFlag("N or PAPER=N: also run the first N samples at the paper's length"));
      return withClusterFlags(withSettingFlags(withWorkFlags(chosen)))
        .example('$0 reproduce all --quick  # Every claim, in a few minutes', '')
        .example("$0 reproduce cspc/fig5  # One figure, at the paper's scale", '')
        .example('$0 reproduce cbc --samples 32  # Under which assumptions each claim holds', '')
        .example('$0 reproduce cbc --set Trace.file=koln.tr  # On the real Cologne trace', '');
    },
    async (flags) => (await import('./run-reproduction.js')).runReproduction(flags),
  );
}
