/** The work of `reproduce`, and of `report` in its folders. */
import type { Warn } from '../errors.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import { auditOf } from '../audit/audit.js';
import { planReproduction, type FullLength } from '../audit/plan.js';
import { publishAudit } from '../audit/publish.js';
import { verdictsForTerminal } from '../audit/verdicts.js';
import { publish, resultsOf, type SweepResults } from '../experiment/results.js';
import type { ReportOptions } from '../report/index.js';
import { runWithProgress } from './run-with-progress.js';
import { flagArguments, itemsOf, type ClusterFlags, type WorkFlags } from './experiment-flags.js';
import { printFailures } from './print-results.js';
import { overridesFrom, wholeNumber, type SettingFlags } from './shared.js';

interface ReproduceFlags extends SettingFlags, WorkFlags, ClusterFlags {
  readonly papers: string[];
  readonly quick?: boolean;
  readonly reading?: string[];
  readonly seeds?: string;
  readonly samples?: string;
  readonly fullLength?: string[];
}

/** Prints the verdicts, and writes them and the figures beside the CSV files in `dir`. */
export async function presentAudit(
  dir: string,
  manifest: Manifest,
  results: SweepResults,
  options: ReportOptions & { readonly warn: Warn },
): Promise<void> {
  for (const warning of results.warnings) if (!results.failures.includes(warning)) options.warn(warning);
  const audit = auditOf(manifest, results);
  process.stdout.write(verdictsForTerminal(audit));
  await publishAudit(dir, audit, results, options);
}

/** `N` or `PAPER=N`. */
function parseFullLength(text: string): FullLength {
  const at = text.indexOf('=');
  return { paper: at < 0 ? undefined : text.slice(0, at), count: wholeNumber('--full-length', text.slice(at + 1), 0)! };
}

export async function runReproduction(flags: ReproduceFlags): Promise<void> {
  const { papers, quick, reading, seeds, samples, fullLength, range, set, figures } = flags;
  const request = {
    targets: papers,
    quick,
    readings: itemsOf('--reading', reading),
    seeds: wholeNumber('--seeds', seeds, samples ? 0 : 1),
    samples: wholeNumber('--samples', samples),
    fullLength: itemsOf('--full-length', fullLength)?.map(parseFullLength),
    set: await overridesFrom(flags),
  };
  const others = flagArguments({
    '--reading': reading,
    '--seeds': seeds,
    '--samples': samples,
    '--full-length': fullLength,
    '--range': range,
    '--set': set,
  });
  const command = ['reproduce', ...papers, ...(quick ? ['--quick'] : []), ...others];
  await runWithProgress(flags, {
    plan: (warn) => planReproduction(request, command, warn),
    async finish(folder, warn) {
      const { dir, manifest, journal } = folder;
      const results = resultsOf(manifest, journal);
      await publish(folder, results, { figures: false });
      await presentAudit(dir, manifest, results, { figures, warn });
      process.stderr.write(`Results are in ${dir}\n`);
      printFailures(results.failures);
    },
  });
}
