/** Studies for a program, and what the command line shares with that. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { warnOnce, type Warn } from '../errors.js';
import { withFolder, type Folder } from '../experiment/folder/folder.js';
import type { Journal } from '../experiment/folder/journal.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import type { Seeds } from '../experiment/plan/vary.js';
import { publish, resultsOf, type SweepResults } from '../experiment/results.js';
import { carryOut, type WorkOptions } from '../experiment/sweep.js';
import { isMet } from './anchors.js';
import { fromArchives } from './archive.js';
import { Calibration } from './calibration/calibration.js';
import { publishCalibration, trialsOf, type Trial } from './calibration/outcome.js';
import { findingsOf, type Findings } from './findings.js';
import type { Verdict } from './judge.js';
import type { Fit } from './model.js';
import { allValues } from './output/csv.js';
import { publishStudies } from './output/publish.js';
import { planReproduction } from './plan.js';
import { storedStudies } from './stored.js';
import type { Value } from './values.js';

type Settings = Readonly<Record<string, string | number | boolean>>;

/** Each field is the flag of the same name. */
export interface ReproduceOptions extends Omit<WorkOptions, 'charts'> {
  /** The folder of a study or the name of a shipped one, perhaps with `/FIGURE`; or several. */
  readonly study: string | readonly string[];
  readonly readings?: readonly string[];
  readonly quick?: boolean;
  readonly seeds?: Seeds;
  readonly samples?: number;
  readonly set?: Settings;
  readonly archived?: boolean;
}

/** The rows, and the lines of `claims.csv`, `values.csv` and `anchors.csv`. A gain is a share here. */
export interface StudyResults extends SweepResults {
  readonly claims: readonly {
    readonly id: string;
    readonly reading: string;
    readonly published: string;
    readonly measured: number | null;
    readonly low: number | null;
    readonly high: number | null;
    readonly verdict: Verdict;
    readonly reason?: string;
  }[];
  readonly values: readonly (Value & { readonly reading: string })[];
  readonly anchors: readonly {
    readonly id: string;
    readonly reading: string;
    readonly measured: number | null;
    readonly met: boolean;
  }[];
}

export interface CalibrateOptions extends Omit<WorkOptions, 'charts' | 'figures' | 'redo'> {
  readonly study: string;
  readonly samples?: number;
  readonly seed?: number;
  readonly set?: Settings;
}

/** A line of `calibration.csv`. */
export interface CalibratedScenario {
  readonly values: Readonly<Record<string, string>>;
  readonly error: number;
  readonly fit: Fit;
}

const asText = (set: Settings = {}): Record<string, string> =>
  Object.fromEntries(Object.entries(set).map(([key, value]) => [key, String(value)]));

/** Puts an archive's rows in a folder, as if they had just been made there. */
export function withArchived<T>(
  dir: string,
  { manifest, journal }: { manifest: Manifest; journal: Journal },
  work: (folder: Folder) => Promise<T>,
): Promise<T> {
  return withFolder(dir, manifest, undefined, async (folder) => {
    await folder.begin();
    for (const entry of journal.values()) folder.journal.add(entry);
    return work(folder);
  });
}

function summed(findings: Findings, results: SweepResults): StudyResults {
  const readings = findings.studies.flatMap((found) => found.readings);
  return {
    ...results,
    claims: readings.flatMap(({ reading, claims }) =>
      claims.map(({ claim: { id, published }, measured: { mean, low, high }, verdict, reason }) => {
        return { id, reading: reading.name, published, measured: mean, low, high, verdict, reason };
      }),
    ),
    values: allValues(findings),
    anchors: readings.flatMap(({ reading, anchors }) =>
      anchors.map((result) => ({
        id: result.anchor.id,
        reading: reading.name,
        measured: result.measured,
        met: isMet(result),
      })),
    ),
  };
}

/** Runs a study. With `out`, it resumes from that folder, and writes the figures and the page there. */
export async function reproduce(options: ReproduceOptions): Promise<StudyResults> {
  const { study, readings, quick, seeds, samples, out, figures = true, onWarning = () => undefined } = options;
  const request = { targets: [study].flat(), readings, quick, seeds, samples, set: asText(options.set) };
  const finish = async (
    results: SweepResults,
    { manifest }: { manifest: Manifest },
    warn: Warn,
    folder?: Folder,
  ): Promise<StudyResults> => {
    const findings = findingsOf(storedStudies(manifest)!, manifest, results);
    if (folder) {
      await publish(folder, results, { figures: false });
      await publishStudies(folder.dir, findings, figures, warn);
    }
    return summed(findings, results);
  };
  if (!options.archived)
    return carryOut(options, (warn, loading) => planReproduction(request, [], warn, loading), finish);
  const archived = fromArchives(request, [], onWarning);
  const complete = (folder?: Folder): Promise<StudyResults> =>
    finish(resultsOf(archived.manifest, archived.journal), archived, onWarning, folder);
  return out === undefined ? complete() : withArchived(out, archived, complete);
}

/** Fits what a study leaves open to its anchors. Returns the scenarios that it tried, best first. */
export async function calibrate(options: CalibrateOptions): Promise<CalibratedScenario[]> {
  const { study, samples, seed, runTimeout } = options;
  const onWarning = warnOnce(options.onWarning);
  const calibration = await Calibration.open({ study, samples, seed, set: asText(options.set) }, [], onWarning, {
    runTimeout,
  });
  // Each wave takes in the waves before it, whose runs have to be kept somewhere.
  const out = options.out ?? (await mkdtemp(join(tmpdir(), 'waycache-')));
  const wave = (): Promise<Trial[]> =>
    carryOut(
      { ...options, out, onWarning },
      () => calibration.resume(out, options.reuseOlder),
      async (results, { manifest }, _, folder) => {
        const stored = storedStudies(manifest)!;
        const trials = trialsOf(stored, results);
        await publish(folder!, results, { figures: false });
        await publishCalibration(out, stored, trials);
        return trials;
      },
    );
  try {
    let trials = await wave();
    while (!calibration.isLastWave) trials = await wave();
    return trials.map(({ drawn, error, fit }) => {
      return { values: Object.fromEntries(Object.entries(drawn).map(([name, { text }]) => [name, text])), error, fit };
    });
  } finally {
    if (options.out === undefined) await rm(out, { recursive: true, force: true });
  }
}
