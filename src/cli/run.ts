import type { Argv } from 'yargs';
import { withSchemeFlags, withWorkFlags } from './experiment-flags.js';
import { withSettingFlags } from './shared.js';
import { withTraceFlags } from './trace-flags.js';

export function runCommand(parser: Argv): Argv {
  return parser.command(
    'run [inputs..]',
    'Replay a trace or a scenario against caching strategies or routers',
    (yargs) =>
      withTraceFlags(withSettingFlags(withWorkFlags(withSchemeFlags(yargs))))
        .positional('inputs', { type: 'string', array: true, describe: 'Settings files (later ones win), or a trace' })
        .example('$0 run fcd.xml.gz --range 100  # Every strategy that the trace supports', '')
        .example('$0 run city.txt --strategy lce,./mine.ts --seeds 5  # Your own strategy against lce', '')
        .example("$0 run city.txt --router epidemic,prophet --seeds 5  # Two of the ONE's routers", ''),
    async (flags) => (await import('./run-sweep.js')).runSweep('run', flags),
  );
}
