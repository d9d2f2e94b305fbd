/** The work of `run` and `sweep`. */
import { readHead } from '../experiment/folder/manifest-file.js';
import { publish, resultsOf } from '../experiment/results.js';
import { varyFault } from '../experiment/plan/vary.js';
import { planSweep } from '../experiment/sweep.js';
import { parseAssignment } from '../settings/parse.js';
import { runWithProgress } from './run-with-progress.js';
import {
  flagArguments,
  itemsOf,
  seedsIn,
  type ClusterFlags,
  type SchemeFlags,
  type WorkFlags,
} from './experiment-flags.js';
import { printFailures, printResults, printWhere } from './print-results.js';
import { overridesFrom, wholeNumber, type SettingFlags } from './shared.js';
import { shorthandValues } from './trace-flags.js';

interface SweepFlags extends SettingFlags, SchemeFlags, WorkFlags, ClusterFlags {
  readonly inputs?: string[];
  readonly vary?: string[];
  readonly batch?: string;
  readonly samples?: string;
}

function variedBy(flag: string, assignments: readonly string[] = []): Record<string, string> {
  const pairs = assignments.map((assignment) => parseAssignment(assignment, flag));
  const repeated = pairs.find(([key], i) => pairs.findIndex(([other]) => other === key) < i);
  if (repeated) throw varyFault(repeated[0], 'this key is varied twice; give all its values in one list');
  return Object.fromEntries(pairs);
}

/** The arguments that say what the experiment is, without those that say where and how it runs. */
function commandOf(name: string, flags: SweepFlags): string[] {
  const { inputs = [], vary, repeat, batch, range, set, strategy, replacement, router, seeds, baseline } = flags;
  return [
    name,
    ...inputs,
    ...flagArguments({ '--vary': vary, '--repeat': repeat, '--batch': batch, '--range': range, '--set': set }),
    ...(flags.paired ? ['--paired'] : []),
    ...flagArguments({
      '--strategy': strategy,
      '--replacement': replacement,
      '--router': router,
      '--seeds': seeds,
      '--samples': flags.samples,
      '--baseline': baseline,
    }),
  ];
}

export async function runSweep(name: 'run' | 'sweep', given: SweepFlags): Promise<void> {
  const shorthands = Object.entries(shorthandValues(given)).map((pair) => pair.join('='));
  const flags = { ...given, set: [...(given.set ?? []), ...shorthands] };
  const design = {
    inputs: flags.inputs ?? [],
    set: await overridesFrom(flags),
    vary: variedBy('--vary', flags.vary),
    repeat: variedBy('--repeat', flags.repeat),
    batch: flags.batch,
    samples: wholeNumber('--samples', flags.samples),
    strategies: itemsOf('--strategy', flags.strategy),
    replacements: itemsOf('--replacement', flags.replacement),
    routers: itemsOf('--router', flags.router),
    seeds: seedsIn(flags.seeds),
    paired: flags.paired,
    baseline: flags.baseline,
  };
  await runWithProgress(flags, {
    plan: (warn, loading) => planSweep(design, commandOf(name, flags), warn, loading),
    async finish(folder, warn) {
      const results = resultsOf(folder.manifest, folder.journal);
      const earlier = readHead(folder.dir);
      // The table comes first: the figures take a while.
      printResults(results, warn, earlier && { ...earlier, dir: folder.dir });
      await publish(folder, results, { figures: flags.figures, charts: flags.charts, onWarning: warn });
      printWhere(folder.dir);
      printFailures(results.failures);
    },
  });
}
