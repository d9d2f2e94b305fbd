/** Repeats one run in detail: what became of each request, and why. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, warnOnce, type Warn } from '../errors.js';
import type { Plan } from '../experiment/plan/model.js';
import { timelineSpec } from '../experiment/pool/tasks.js';
import { build } from '../experiment/timelines/build.js';
import { planSweep, type SweepDesign } from '../experiment/sweep.js';
import { writeAtomically } from '../io/atomic.js';
import { isInput } from '../io/is-input.js';
import { csvOf, type CsvValue } from '../report/csv.js';
import { unpack } from '../timeline/share.js';
import { seconds, type WindowBounds } from './playback/window.js';
import { analyseStrategies } from './strategies.js';
import { findingsText } from './text.js';

export { explainRun } from './strategy-run.js';

const ROWS_AT_ONCE = 1000;

export interface ExplainOptions extends Pick<
  SweepDesign,
  'inputs' | 'set' | 'strategies' | 'replacements' | 'routers'
> {
  readonly seed?: number;
  /** Where to write a row for each request, and the page that plays `window`. */
  readonly csv?: string;
  readonly html?: string;
  readonly window?: WindowBounds;
  /** The arguments of `waycache` that repeat this, for the page. */
  readonly command?: readonly string[];
}

export interface Explanation {
  readonly text: string;
  /** The defaults that were chosen for this trace. */
  readonly chosen: Readonly<Record<string, string>>;
}

function checkDestinations({ inputs, csv, html }: ExplainOptions, { manifest }: Plan): void {
  const read = [...inputs, ...manifest.inputs.map(({ path }) => path)].filter((path) => existsSync(path));
  const taken = [csv, html].find((path) => path !== undefined && isInput(path, read));
  if (taken) throw new InputError('this is an input, which is never overwritten', { file: taken });
  if (csv && html && resolve(csv) === resolve(html)) throw new InputError('--csv and --html name the same file');
}

function* csvPieces(rows: Iterable<CsvValue[]>): Generator<string> {
  const batch = [];
  for (const row of rows) if (batch.push(row) === ROWS_AT_ONCE) yield csvOf(batch.splice(0));
  yield csvOf(batch);
}

export async function explain(options: ExplainOptions, onWarning: Warn): Promise<Explanation> {
  const { seed = 1, csv, html, window = {}, command = [] } = options;
  const warnings = new Set<string>();
  const warn = warnOnce(onWarning, warnings);
  // The plan is that of `run`, so the settings are read and checked in the same way.
  const strategies = options.strategies ?? (options.routers ? undefined : ['lce']);
  const plan = await planSweep({ ...options, strategies }, command, warn);
  checkDestinations(options, plan);
  const [{ runs: planned }] = plan.timelines;
  // After `run`, the timeline is in the disk cache.
  const built = await build(timelineSpec(plan, plan.timelines[0]), warn);
  const timeline = unpack(built.timeline);
  for (const message of built.warnings) warn(message);

  const analyse = options.routers ? (await import('./routers.js')).analyseRouters : analyseStrategies;
  const analysis = await analyse({ timeline, planned, seed, bounds: html === undefined ? undefined : window, warn });
  const { times, chosen, findings } = analysis;
  const scope = `Seed ${seed}, measured from ${seconds(times.measureFrom)} to ${seconds(times.end)}`;
  if (csv !== undefined) await writeAtomically(csv, csvPieces(analysis.rows()));
  if (html !== undefined) {
    const { explanationPage } = await import('./page.js');
    await writeAtomically(html, explanationPage(analysis, timeline, plan.manifest, scope, [...warnings]));
  }
  return { text: findingsText(`${plan.manifest.title}. ${scope}.`, findings), chosen };
}
