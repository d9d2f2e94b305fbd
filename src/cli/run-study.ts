/** The work of `reproduce` and `calibrate`, and of `report` in their folders. */
import { InputError, type Warn } from '../errors.js';
import { defaultFolder, type Folder } from '../experiment/folder/folder.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import { readHead } from '../experiment/folder/manifest-file.js';
import { publish, resultsOf, type SweepResults } from '../experiment/results.js';
import { checkArchiving, fromArchives, storeArchives } from '../study/archive.js';
import { Calibration } from '../study/calibration/calibration.js';
import { publishCalibration, trialsOf } from '../study/calibration/outcome.js';
import { findingsOf } from '../study/findings.js';
import { publishStudies } from '../study/output/publish.js';
import { findingsText } from '../study/output/terminal.js';
import { planReproduction, type FullLength } from '../study/plan.js';
import { SOLE_READING } from '../study/readings.js';
import { withArchived } from '../study/reproduce.js';
import { storedStudies } from '../study/stored.js';
import { flagArguments, itemsOf, seedsIn, type ClusterFlags, type WorkFlags } from './experiment-flags.js';
import { printFailures, printWhere } from './print-results.js';
import { runWithProgress } from './run-with-progress.js';
import { overridesFrom, warningPrinter, wholeNumber, type SettingFlags } from './shared.js';

interface ReproduceFlags extends SettingFlags, WorkFlags, ClusterFlags {
  readonly studies: string[];
  readonly archived?: boolean;
  readonly archive?: boolean;
  readonly quick?: boolean;
  readonly reading?: string[];
  readonly nextFits?: string;
  readonly seeds?: string;
  readonly samples?: string;
  readonly fullLength?: string[];
}

interface CalibrateFlags extends SettingFlags, WorkFlags, ClusterFlags {
  readonly study: string;
  readonly samples?: string;
  readonly seed?: string;
}

/** Prints what the studies found, and writes that beside the CSV files in `dir`. */
export async function presentStudies(
  dir: string,
  manifest: Manifest,
  results: SweepResults,
  withFigures: boolean,
  warn: Warn,
): Promise<void> {
  const stored = storedStudies(manifest)!;
  if (stored.calibration) {
    process.stdout.write(`${await publishCalibration(dir, stored, trialsOf(stored, results))}\n`);
    return;
  }
  for (const warning of results.warnings) if (!results.failures.includes(warning)) warn(warning);
  const findings = findingsOf(stored, manifest, results);
  process.stdout.write(`${findingsText(findings)}\n`);
  await publishStudies(dir, findings, withFigures, warn);
}

async function finish(folder: Folder, withFigures: boolean, warn: Warn): Promise<SweepResults> {
  const { dir, manifest, journal } = folder;
  const results = resultsOf(manifest, journal);
  await publish(folder, results, { figures: false });
  await presentStudies(dir, manifest, results, withFigures, warn);
  printWhere(dir);
  printFailures(results.failures);
  return results;
}

/** `N` or `PAPER=N`. */
function parseFullLength(text: string): FullLength {
  const at = text.indexOf('=');
  return { paper: at < 0 ? undefined : text.slice(0, at), count: wholeNumber('--full-length', text.slice(at + 1), 0)! };
}

function commandOf(flags: ReproduceFlags): string[] {
  const { studies, reading, nextFits, seeds, samples, fullLength, range, set } = flags;
  const switches = (['quick', 'archived'] as const).filter((name) => flags[name]).map((name) => `--${name}`);
  const others = {
    '--reading': reading,
    '--next-fits': nextFits,
    '--seeds': seeds,
    '--samples': samples,
    '--full-length': fullLength,
  };
  return ['reproduce', ...studies, ...switches, ...flagArguments({ ...others, '--range': range, '--set': set })];
}

export async function runReproduction(flags: ReproduceFlags): Promise<void> {
  const { studies, quick, samples, archive, figures = true } = flags;
  const request = {
    targets: studies,
    quick,
    readings: itemsOf('--reading', flags.reading),
    nextFits: wholeNumber('--next-fits', flags.nextFits, 0),
    seeds: seedsIn(flags.seeds, samples ? 0 : 1),
    samples: wholeNumber('--samples', samples),
    fullLength: itemsOf('--full-length', flags.fullLength)?.map(parseFullLength),
    set: await overridesFrom(flags),
  };
  const command = commandOf(flags);
  if (flags.archived) {
    const stray = (['archive', 'shard', 'slurm', 'redo', 'dryRun'] as const).find((name) => flags[name]);
    if (stray)
      throw new InputError(`it replays nothing, so it goes without --${stray.replace('R', '-r')}`, {
        file: '--archived',
      });
    const warn = warningPrinter();
    const archived = fromArchives(request, command, warn);
    await withArchived(flags.out ?? defaultFolder(archived.manifest), archived, (folder) =>
      finish(folder, figures, warn),
    );
    return;
  }
  if (archive && (flags.reuseOlder || flags.slurm || flags.shard))
    throw new InputError(
      'it stores what one build has finished, so it goes without --reuse-older, --slurm and --shard',
      { file: '--archive' },
    );
  if (archive) checkArchiving(request);
  await runWithProgress(flags, {
    async plan(warn, loading) {
      const plan = await planReproduction(request, command, warn, loading);
      const present = flags.reuseOlder && !request.readings && readHead(flags.out ?? defaultFolder(plan.manifest));
      // A folder from before there were calibrations has its runs in the scenarios as read.
      return present && !present.study
        ? planReproduction({ ...request, readings: [SOLE_READING] }, command, warn, loading)
        : plan;
    },
    async finish(folder, warn) {
      const results = await finish(folder, figures, warn);
      const { manifest } = folder;
      for (const file of archive ? await storeArchives(storedStudies(manifest)!, manifest, results) : [])
        process.stderr.write(`wrote ${file}\n`);
    },
  });
}

/** A shard or a Slurm job makes its part of one wave, since the next is drawn from all of that one. */
export async function runCalibration(flags: CalibrateFlags): Promise<void> {
  const { study, samples, seed, range, set, out, reuseOlder } = flags;
  const request = {
    study,
    samples: wholeNumber('--samples', samples),
    seed: wholeNumber('--seed', seed),
    set: await overridesFrom(flags),
  };
  const command = [
    'calibrate',
    study,
    ...flagArguments({ '--samples': samples, '--seed': seed, '--range': range, '--set': set }),
  ];
  let calibration: Calibration | undefined;
  let hasMore = true;
  for (let { redo } = flags; hasMore; redo = false) {
    hasMore = false;
    await runWithProgress(
      { ...flags, redo },
      {
        async plan(warn, loading) {
          calibration ??= await Calibration.open(request, command, warn, loading);
          return calibration.resume(out, reuseOlder);
        },
        async finish(folder, warn) {
          hasMore = !calibration!.isLastWave;
          if (!hasMore) await finish(folder, false, warn);
        },
      },
    );
  }
  if ((flags.shard ?? flags.slurm) && !calibration!.isLastWave && !flags.dryRun)
    process.stderr.write('More waves follow. When this one has ended everywhere, give the same command again.\n');
}
