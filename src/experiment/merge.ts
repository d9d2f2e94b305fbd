/** Puts the shards of one experiment together. It needs no input file, and replays nothing. */
import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../errors.js';
import type { ReportOptions } from '../report/index.js';
import { Folder, withLock } from './folder/folder.js';
import { gatherJournals, Journal } from './folder/journal.js';
import { checkBaseline, firstDifference, labelOf, type Manifest } from './folder/manifest.js';
import { latestManifest, MANIFEST_FILE, readHead, readManifest, type ManifestHead } from './folder/manifest-file.js';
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

/** A plan, and what is known of its runs. */
interface Source {
  readonly manifest: Manifest;
  readonly journal: Journal;
}

export function latestHead(dir: string): ManifestHead {
  const head = readHead(dir, latestManifest(dir));
  if (head) return head;
  const cause = existsSync(dir) ? `no experiment is here: there is no ${MANIFEST_FILE}` : 'no such folder';
  throw new InputError(cause, { file: dir });
}

/** What decides a plan, in the order in which a difference is likely to explain the others. */
function traitsOf(dir: string): Record<string, string> {
  const { version, code, settings, varied, seeds, rows, inputs } = readManifest(dir, latestManifest(dir))!;
  const listed = (values: readonly unknown[]): string => [...new Set(values)].join(', ');
  return {
    strategies: listed(rows.map(({ strategy }) => strategy)),
    replacements: listed(rows.map(({ replacement }) => replacement)),
    seeds: listed(seeds),
    "the inputs' digests": listed(inputs.map(({ sha256 }) => sha256.slice(0, 8))),
    ...settings,
    ...Object.fromEntries(varied.map((key) => [key, listed(rows.map((row) => row.varied[key]))])),
    waycache: `${version} (build ${code.slice(0, 8)})`,
  };
}

/** The folder whose manifest stands for them all. */
function leadingFolder(dirs: readonly string[]): string {
  const heads = dirs.map(latestHead);
  const stranger = dirs.find((_, i) => heads[i].plan !== heads[0].plan);
  if (stranger === undefined) return dirs.find((_, i) => heads[i].shards !== undefined) ?? dirs[0];
  const difference = firstDifference(traitsOf(dirs[0]), traitsOf(stranger)) ?? 'the rows differ';
  throw new InputError(`this is not the same experiment as ${dirs[0]} (${difference})`, { file: stranger });
}

/** Names the shards that have not finished, with what Slurm left of each. Undefined if no run is missing. */
function describeMissing({ manifest, journal }: Source, dirs: readonly string[]): string | undefined {
  const { rows, shards } = manifest;
  const missing = distinctRuns(rows, (run) => !journal.hasEnded(run));
  if (missing.length === 0) return undefined;
  const count = `${missing.length} of ${distinctRuns(rows, () => true).length} runs`;
  if (shards === undefined) return `${count} are missing, first ${labelOf(missing[0])}.`;

  const indexes = shardsHolding(
    missing.map(({ run }) => run),
    rows,
    shards,
  );
  const named = indexes.length > MOST_TASKS_LISTED ? [compactRanges(indexes)] : indexes;
  const subject = `shard${indexes.length > 1 ? 's' : ''} ${named.map((index) => `${index}/${shards}`).join(', ')}`;
  const ends = indexes.slice(0, MOST_TASKS_LISTED).flatMap((i) => dirs.flatMap((dir) => describeTaskEnd(dir, i) ?? []));
  return [`missing or unfinished: ${subject} (${count}).`, ...ends].join('\n');
}

function rowsDone({ manifest, journal }: Source): number {
  return manifest.rows.reduce((count, { run }) => count + Number(journal.get(run, 'done') !== undefined), 0);
}

function hasEarlier(dir: string, latest: Source): boolean {
  const { plan, round = 0 } = readHead(dir) ?? latest.manifest;
  return plan !== latest.manifest.plan || round < latest.journal.round;
}

/** The results that the folders held before the latest command began, if they are the better ones to report. */
function earlierSource(dirs: readonly string[], lead: string, latest: Source, partial?: boolean): Source | undefined {
  if (!hasEarlier(lead, latest)) return undefined;
  const { plan, round = 0 } = readHead(lead)!;
  const isRedone = round < latest.journal.round;
  const manifest = plan === latest.manifest.plan ? latest.manifest : readManifest(lead)!;
  const earlier = { manifest, journal: isRedone ? new Journal(dirs, round) : latest.journal };
  const isBetter = partial ? rowsDone(earlier) > rowsDone(latest) : !describeMissing(earlier, dirs);
  return isBetter ? earlier : undefined;
}

/** What the folders hold. It writes nothing. */
export function readResults(
  dirs: readonly string[],
  { partial, baseline, latestOnly }: Pick<MergeOptions, 'partial' | 'baseline'> & { readonly latestOnly?: boolean },
): Source & { results: SweepResults; lead: string; latest: Source; isWhole: boolean } {
  if (dirs.length === 0) throw new InputError('name the folder of an experiment');
  const lead = leadingFolder(dirs);
  const latest = { manifest: readManifest(lead, latestManifest(lead))!, journal: new Journal(dirs) };
  const missing = describeMissing(latest, dirs);
  const earlier = missing && !latestOnly ? earlierSource(dirs, lead, latest, partial) : undefined;
  if (missing && !earlier && !partial) {
    throw new InputError(
      `${missing}\nThe same command again makes only those; \`waycache report --partial\` does without them.`,
    );
  }
  const source = earlier ?? latest;
  checkBaseline(baseline, source.manifest.rows);
  const manifest = { ...source.manifest, baseline: baseline ?? source.manifest.baseline };
  const found = resultsOf(manifest, source.journal);
  if (found.rows.length === 0)
    throw new Error(`there is nothing to report: ${found.failures[0] ?? 'no run has finished'}`);
  const note = `these are the results of an earlier command, since the latest has not finished: ${missing}`;
  const results = earlier ? { ...found, warnings: [note, ...found.warnings] } : found;
  return { manifest, journal: source.journal, results, lead, latest, isWhole: missing === undefined };
}

/** As `mergeReports`. With `latestOnly`, an unfinished command is an error even where earlier results are whole. */
export async function merge(
  dirs: readonly string[],
  options: MergeOptions & { readonly latestOnly?: boolean },
): Promise<{ manifest: Manifest; results: SweepResults }> {
  const { manifest, journal, results, lead, latest, isWhole } = readResults(dirs, options);
  const { out = dirs[0] } = options;
  await withLock(out, manifest.plan, undefined, async () => {
    const isSource = dirs.some((dir) => realpathSync(dir) === realpathSync(out));
    // A sweep that was running a moment ago may have changed the plan since it was read.
    if (latestHead(lead).plan !== latest.manifest.plan)
      throw new InputError('a new sweep has begun here', { file: lead });
    const folder = new Folder(out, manifest, undefined, journal);
    if (!isSource || dirs.length > 1) gatherJournals(dirs, out);
    // Until the latest command is complete, the folder has to remember both it and the one before.
    const keepsManifests = isSource && !isWhole && hasEarlier(out, latest);
    await publish(folder, results, { ...options, keepsManifests });
  });
  return { manifest, results };
}

/** Merges the folders of one experiment, and writes its reports again. */
export async function mergeReports(dirs: readonly string[], options: MergeOptions = {}): Promise<SweepResults> {
  return (await merge(dirs, options)).results;
}
