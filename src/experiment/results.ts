/** Joins a manifest with its journal, and writes the reports. */
import { blamePath, InputError, isInputError } from '../errors.js';
import { diagnoses, emptyRuns } from '../report/empty-runs.js';
import { writeReports, type ReportOptions } from '../report/index.js';
import { counted } from '../report/numbers.js';
import type { Results, Row } from '../report/results.js';
import { affectsScenario } from '../scenario/index.js';
import { labelled, type EntryOf } from './folder/entry.js';
import type { Folder } from './folder/folder.js';
import type { Journal } from './folder/journal.js';
import { labelOf, type Manifest, type OlderBuild, type PlannedRow } from './folder/manifest.js';
import { movingSites } from './moving-sites.js';
import { hasNoEffect } from './plan/key-effect.js';

const MOST_ALTERNATIVES = 4;

/** The results of an experiment, with what it failed to produce. */
export interface SweepResults extends Results {
  /** One line for each run that threw or lost its worker. Such a run has no row. */
  readonly failures: readonly string[];
}

function valuesByName(entries: readonly EntryOf<'notes'>[]): Map<string, Set<string>> {
  const seen = new Map<string, Set<string>>();
  for (const [name, value] of [...new Set(entries.map(({ notes }) => notes))].flatMap((notes) =>
    Object.entries(notes),
  )) {
    seen.set(name, (seen.get(name) ?? new Set<string>()).add(value));
  }
  return seen;
}

/** One table from several, naming the alternatives where they disagree. */
function mergeNotes(entries: readonly EntryOf<'notes'>[]): Record<string, string> {
  const merged = [...valuesByName(entries)].map(([name, set]): [string, string] => {
    const values = [...set];
    const shown = values.length > MOST_ALTERNATIVES ? [...values.slice(0, 2), '…', values.at(-1)] : values;
    return [name, shown.join(' / ')];
  });
  return Object.fromEntries(merged);
}

/** The first row of each run that `matches`. */
export function distinctRuns(rows: readonly PlannedRow[], matches: (run: string) => boolean): PlannedRow[] {
  const seen = new Set<string>();
  return rows.filter(({ run }) => matches(run) && !seen.has(run) && seen.add(run));
}

export function failuresAmong(rows: readonly PlannedRow[], journal: Journal): string[] {
  const failed = distinctRuns(rows, (run) => journal.get(run, 'failed') !== undefined);
  return failed.map((row) => `${labelOf(row)} failed: ${journal.get(row.run, 'failed')?.failed}`);
}

/** A default that follows the scenario would pass for an effect of the varied key. */
function driftingDefaults({ varied }: Manifest, setups: readonly EntryOf<'notes'>[]): string[] {
  if (!varied.some(affectsScenario)) return [];
  const drifting = [...valuesByName(setups)].filter(([, values]) => values.size > 1).map(([name]) => name);
  if (drifting.length === 0) return [];
  return [`not every point has the same default for ${drifting.join(', ')}; use --set to compare like with like`];
}

/** A key may be read and still not matter, as a link's rate does not when transfers are instant. */
function idleKeys({ varied }: Manifest, rows: readonly Row[]): string[] {
  const idle = varied.filter(
    (key) => affectsScenario(key) && hasNoEffect(key, rows, (row) => JSON.stringify(row.metrics)),
  );
  return idle.map((key) => `every value of ${key} gave the same results; another setting may override it`);
}

function olderBuilds({ rows }: Manifest, journal: Journal): OlderBuild[] {
  const counts = new Map<string, number>();
  for (const { run } of distinctRuns(rows, (digest) => journal.get(digest, 'done')?.older === true)) {
    const { build = '' } = journal.get(run, 'done')!;
    counts.set(build, (counts.get(build) ?? 0) + 1);
  }
  return [...counts].map(([build, runs]) => ({ version: journal.get(build, 'build')?.version ?? '', build, runs }));
}

function mixedBuilds(manifest: Manifest, journal: Journal): string[] {
  const older = olderBuilds(manifest, journal);
  if (older.length === 0) return [];
  const kept = counted(
    older.reduce((sum, { runs }) => sum + runs, 0),
    'run',
  );
  const versions = [...new Set(older.map(({ version }) => version))].join(', ');
  return [
    `builds are mixed: --reuse-older kept ${kept} that other code made (waycache ${versions}), and this build might give other results`,
  ];
}

export function resultsOf(manifest: Manifest, journal: Journal): SweepResults {
  const entries = (kind: 'setup' | 'timeline'): EntryOf<'notes'>[] =>
    [...new Set(manifest.rows.map((row) => row[kind]))].flatMap((digest) => journal.get(digest, 'notes') ?? []);
  const [timelines, setups] = [entries('timeline'), entries('setup')];
  const rows = manifest.rows.flatMap(({ run, strategy, replacement, seed, series, varied }): Row[] => {
    const outcome = journal.get(run, 'done')?.outcome;
    return outcome
      ? [
          labelled(
            {
              strategy,
              replacement,
              seed,
              ...(series !== undefined && { series }),
              varied,
              ...(manifest.routed && { router: strategy }),
            },
            outcome,
          ),
        ]
      : [];
  });
  const names = new Set(rows.flatMap(({ strategy, replacement }) => [strategy, replacement]));
  const failures = failuresAmong(manifest.rows, journal);
  const missing = distinctRuns(manifest.rows, (run) => !journal.hasEnded(run)).length;
  const { title, version, command, varied, repeated, controls, baseline, settings } = manifest;
  const hasBaseline = rows.some((row) => [row.strategy, `${row.strategy}/${row.replacement}`].includes(baseline ?? ''));
  const warnings = new Set([
    ...(missing > 0 ? [`these results are partial: ${missing} of the runs have not been made`] : []),
    ...mixedBuilds(manifest, journal),
    ...manifest.warnings,
    ...[...timelines, ...setups].flatMap((entry) => entry.warnings),
    ...new Set(manifest.rows.flatMap(({ run }) => journal.get(run, 'skipped')?.skipped ?? [])),
    ...driftingDefaults(manifest, setups),
    ...idleKeys(manifest, rows),
    ...movingSites(manifest, journal),
    ...rows.flatMap(({ leak }) => leak ?? []),
    ...diagnoses(rows),
    ...emptyRuns(rows),
    ...failures,
    ...(baseline === undefined || hasBaseline
      ? []
      : [`the baseline ${baseline} has no rows, so another takes its place`]),
  ]);
  return {
    title,
    version,
    command,
    varied,
    repeated,
    parameters: varied.filter((key) => !affectsScenario(key) && key.includes('.')),
    controls,
    samples: manifest.samples,
    ...(manifest.routed && { routed: true }),
    rows,
    schemes: manifest.schemes.filter(({ name }) => names.has(name)),
    baseline: hasBaseline ? baseline : undefined,
    settings,
    chosen: mergeNotes(setups),
    scenario: mergeNotes(timelines),
    warnings: [...warnings],
    failures,
  };
}

/** Writes the CSV files, the report and the figures, under a manifest that is complete with what the runs showed. */
export async function publish(
  folder: Folder,
  results: Results,
  options: ReportOptions & { readonly keepsManifests?: boolean },
): Promise<void> {
  const { dir, manifest, journal } = folder;
  const older = olderBuilds(manifest, journal);
  const learnt = { chosen: results.chosen, mixedBuilds: older.length > 0 ? older : undefined };
  if (!options.keepsManifests)
    await folder.replaceManifest({ ...manifest, ...learnt, round: journal.round || undefined });
  await writeReports(results, dir, options).catch((error: unknown) => {
    const fault = blamePath(error, (error as NodeJS.ErrnoException).path ?? dir);
    throw isInputError(fault) ? new InputError(`${fault.message} (the finished runs are kept)`) : fault;
  });
}
