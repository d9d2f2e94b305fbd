import type { Argv } from 'yargs';
import { withClusterFlags, withSchemeFlags, withWorkFlags } from './experiment-flags.js';
import { repeatedFlag, textFlag, withSettingFlags } from './shared.js';
import { withTraceFlags } from './trace-flags.js';

export function sweepCommand(parser: Argv): Argv {
  return parser.command(
    'sweep [inputs..]',
    'Replay over a grid of settings, here or on a cluster',
    (yargs) => {
      const grid = yargs
        .positional('inputs', { type: 'string', array: true, describe: 'Settings files (later ones win), or a trace' })
        .option('vary', repeatedFlag("A key and its values: Key=a,b or Key=from:to:step or 'Key=[7,10; 1,2]'"))
        .option('samples', textFlag('Draw N scenarios from the ranges of --vary (from:to, or from:to:log), not a grid'))
        .option('batch', { ...textFlag("Runs of the ONE's run arrays: N, or FROM:TO"), alias: 'b' });
      return withClusterFlags(withTraceFlags(withSettingFlags(withWorkFlags(withSchemeFlags(grid)))))
        .example('$0 sweep city.txt --vary Cache.size=1%:5%:1% --seeds 5  # Five cache sizes, five seeds', '')
        .example('$0 sweep city.txt --repeat MovementModel.rngSeed=1:10 --slurm  # Ten movements, on Slurm', '');
    },
    async (flags) => (await import('./run-sweep.js')).runSweep('sweep', flags),
  );
}
