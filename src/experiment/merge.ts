/** Puts the shards of one experiment together. It needs no input file, and replays nothing. */
import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../errors.js';
import type { ReportOptions } from '../report/index.js';
import { withFolder } from './folder/folder.js';
import { Journal } from './folder/journal.js';
import {
  checkBaseline,
  firstDifference,
  labelOf,
  MANIFEST_FILE,
  readManifest,
  type Manifest,
} from './folder/manifest.js';
import { compactRanges, shardsHolding } from './plan/shards.js';
import { distinctRuns, publish, resultsOf, type SweepResults } from './results.js';
import { describeTaskEnd } from './slurm/records.js';

const MOST_TASKS_LISTED = 10;

export interface MergeOptions extends ReportOptions {
  /** By default, the first of the folders. */
  readonly out?: string;
  readonly baseline?: string;
  /** Reports on the runs that there are, though some are missing. */
  readonly partial?: boolean;
}

function manifestIn(dir: string): Manifest {
  const manifest = readManifest(dir);
  if (manifest) return manifest;
  const cause = existsSync(dir) ? `no experiment is here: there is no ${MANIFEST_FILE}` : 'no such folder';
  throw new InputError(cause, { file: dir });
}

/** What decides a plan, in the order in which a difference is likely to explain the others. */
function traitsOf({ version, code, settings, varied, seeds, rows, inputs }: Manifest): Record<string, string> {
  const listed = (values: readonly unknown[]): string => [...new Set(values)].join(', ');
  return {
    waycache: `${version} (build ${code.slice(0, 8)})`,
    strategies: listed(rows.map(({ strategy }) => strategy)),
    replacements: listed(rows.map(({ replacement }) => replacement)),
    seeds: listed(seeds),
    "the inputs' digests": listed(inputs.map(({ sha256 }) => sha256.slice(0, 8))),
    ...settings,
    ...Object.fromEntries(varied.map((key) => [key, listed(rows.map((row) => row.varied[key]))])),
  };
}

function commonManifest(dirs: readonly string[]): Manifest {
  const manifests = dirs.map(manifestIn);
  const stranger = manifests.findIndex(({ plan }) => plan !== manifests[0].plan);
  if (stranger < 0) return manifests.find(({ shards }) => shards !== undefined) ?? manifests[0];
  const difference = firstDifference(traitsOf(manifests[0]), traitsOf(manifests[stranger])) ?? 'the rows differ';
  throw new InputError(`this is not the same experiment as ${dirs[0]} (${difference})`, { file: dirs[stranger] });
}

/** Names the shards that have not finished, with what Slurm left of each. */
export function refuseMissing(manifest: Manifest, journal: Journal, dirs: readonly string[]): void {
  const { rows, shards } = manifest;
  const missing = distinctRuns(rows, (run) => !journal.get(run));
  if (missing.length === 0) return;
  const count = `${missing.length} of ${distinctRuns(rows, () => true).length} runs`;
  const advice = 'The same command again makes only those; `waycache report --partial` does without them.';
  if (shards === undefined) throw new InputError(`${count} are missing, first ${labelOf(missing[0])}.\n${advice}`);

  const indexes = shardsHolding(
    missing.map(({ run }) => run),
    rows,
    shards,
  );
  const named = indexes.length > MOST_TASKS_LISTED ? [compactRanges(indexes)] : indexes;
  const subject = `shard${indexes.length > 1 ? 's' : ''} ${named.map((index) => `${index}/${shards}`).join(', ')}`;
  const ends = indexes.slice(0, MOST_TASKS_LISTED).flatMap((i) => dirs.flatMap((dir) => describeTaskEnd(dir, i) ?? []));
  throw new InputError([`missing or unfinished: ${subject} (${count}).`, ...ends, advice].join('\n'));
}

/** Merges the folders of one experiment, and writes its reports again. */
export async function mergeReports(dirs: readonly string[], options: MergeOptions = {}): Promise<SweepResults> {
  if (dirs.length === 0) throw new InputError('name the folder of an experiment');
  const { out = dirs[0], partial, baseline } = options;
  const found = commonManifest(dirs);
  checkBaseline(baseline, found.rows);
  const manifest = { ...found, baseline: baseline ?? found.baseline };
  const merged = new Journal(dirs);
  if (!partial) refuseMissing(manifest, merged, dirs);
  if (!merged.hasOutcomes()) {
    const [failure = 'no run has finished'] = resultsOf(manifest, merged).failures;
    throw new Error(`there is nothing to report: ${failure}`);
  }

  return withFolder(out, manifest, undefined, async (folder) => {
    // A sweep that was running a moment ago may have changed the plan since it was read.
    if (dirs.some((dir) => realpathSync(dir) === realpathSync(out))) commonManifest(dirs);
    await folder.begin();
    // With the whole journal, the merged folder can be resumed and extended like any other.
    for (const entry of merged.values()) folder.journal.add(entry);
    const results = resultsOf(manifest, folder.journal);
    await publish(out, manifest, results, options);
    return results;
  });
}
