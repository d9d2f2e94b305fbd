/** A sweep: one scenario over a grid of values, strategies and seeds. `run` is the sweep that varies nothing. */
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError, warnOnce, type Warn } from '../errors.js';
import type { Replacement, Strategy } from '../plugin/define.js';
import type { Router } from '../plugin/router.js';
import type { ReportOptions } from '../report/index.js';
import { SAMPLE } from '../report/robustness/sweep.js';
import { affectsScenario, openScenario } from '../scenario/index.js';
import { runIndexes } from '../settings/batch.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { execute, type ExecuteOptions, type Progress } from './execute.js';
import { withFolder, type Folder } from './folder/folder.js';
import { Journal } from './folder/journal.js';
import type { Signature } from './folder/manifest.js';
import { isStream, type FileDigests } from './identity/digest.js';
import { arrayKeys, batchPoints, gridOf, inStep, type Axes, type GridPoint } from './plan/grid.js';
import type { Contender, Plan } from './plan/model.js';
import { planExperiment } from './plan/plan.js';
import { samplePoints } from './plan/sampling.js';
import { parameterNames, SchemeChooser, type LoadingOptions } from './plan/schemes.js';
import { checkValues, MOST_RUNS, parseValues, seedList, varyFault, type Seeds } from './plan/vary.js';
import { publish, resultsOf, type SweepResults } from './results.js';
import type { ReuseOptions } from './reuse/workload.js';

type Value = string | number | boolean;

/** What a sweep is. Each field is the flag of the same name. */
export interface SweepDesign {
  /** Settings files, of which later ones win, and at most one trace. */
  readonly inputs: readonly string[];
  readonly set?: Readonly<Record<string, Value>>;
  /** For each key, its values: a list, or text as `--vary` takes it. */
  readonly vary?: Readonly<Record<string, string | readonly Value[]>>;
  /** As `vary`, but the values are repetitions, such as movement seeds or trace files. */
  readonly repeat?: Readonly<Record<string, string | readonly Value[]>>;
  /** The lists of `repeat` move in step, so that trace i goes with log i. Otherwise every combination is run. */
  readonly paired?: boolean;
  /** Draws this many scenarios from the ranges of `vary`, in place of its grid. */
  readonly samples?: number;
  /** The runs of the ONE's run arrays, as `-b` takes them. */
  readonly batch?: number | string;
  /** Names, paths of plug-ins, `strategy/replacement`, or objects from `defineStrategy`, which run in the calling thread. */
  readonly strategies?: readonly (string | Strategy)[];
  readonly replacements?: readonly (string | Replacement)[];
  /** Routers, given in the same ways, to run in place of strategies. */
  readonly routers?: readonly (string | Router)[];
  /** N for the seeds 1 to N, a list, or text such as `101:105`. By default only seed 1. */
  readonly seeds?: Seeds;
  readonly baseline?: string;
}

/** Where and how the runs are made. */
export interface WorkOptions extends ReportOptions, ReuseOptions {
  /** The folder for the journal and the reports. Without one, nothing is written and nothing resumes. */
  readonly out?: string;
  /** By default, one a core. */
  readonly workers?: number;
  /** A run that takes more seconds than this fails. It cannot stop a scheme that is given as an object. */
  readonly runTimeout?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface SweepOptions extends SweepDesign, WorkOptions {}

function checkCount(name: string, count: number | undefined): void {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= MOST_RUNS)) return;
  throw new InputError(`${name} must be a whole number from 1 to ${MOST_RUNS.toLocaleString('en')}, not ${count}`);
}

function axesOf({ vary = {}, repeat = {}, samples }: SweepDesign): Axes {
  for (const key of Object.keys(repeat)) {
    if (key in vary) throw varyFault(key, 'this key is both varied and repeated; choose one');
    if (affectsScenario(key)) continue;
    throw varyFault(key, 'this is no key of the scenario, so its values cannot be repetitions; try --vary');
  }
  const axes = Object.entries({ ...(samples === undefined && vary), ...repeat }).map(
    ([key, given]): [string, string[]] => {
      const values = typeof given === 'string' ? parseValues(key, given) : given.map((value) => String(value).trim());
      checkValues(key, values);
      return [key, values];
    },
  );
  return new Map(axes);
}

/** The points that the ONE's run arrays give, before the grid multiplies them. */
function startingPoints(
  base: Settings,
  axes: Axes,
  design: SweepDesign,
  contenders: readonly Contender[],
  warn: Warn,
): GridPoint[] {
  const only = { settings: base, varied: {} };
  const schemeKeys = parameterNames(contenders);
  const bears = (key: string): boolean =>
    contenders[0].simulation.partOf(key, base) !== undefined || schemeKeys.includes(key);
  const keys = arrayKeys(base).filter((key) => !axes.has(key) && bears(key));
  if (design.batch !== undefined) return batchPoints(base, runIndexes(String(design.batch)), keys, warn);
  if (keys.length > 0) warn(`only the first value of ${keys.join(', ')} is used; \`sweep -b RUNS\` runs the others`);
  return [only];
}

function signatureOf(
  { inputs, set = {}, samples, routers }: SweepDesign,
  varied: readonly string[],
  files: FileDigests,
): Signature {
  const overrides = Object.keys(set).filter((key) => !varied.includes(key));
  return {
    inputs: inputs.map((path) => {
      // Nothing tells what comes down one pipe from what came down the last.
      if (isStream(path)) return { path: `a pipe (${files.of(path)})` };
      return { path: resolve(path), sha256: statSync(path).isFile() ? files.of(path) : undefined };
    }),
    fixed: {
      ...(routers && { '--router': 'given' }),
      ...(samples !== undefined && { '--samples': 'given' }),
      ...(varied.length > 0 && { '--vary': varied.toSorted().join(', ') }),
      ...Object.fromEntries(overrides.sort().map((key) => [key, String(set[key]).trim()])),
    },
  };
}

/** The whole grid. Repetitions come last, crossed like any other key unless they are paired. */
function gridFor(
  start: readonly GridPoint[],
  axes: Axes,
  { repeat = {}, paired }: SweepDesign,
  warn: Warn,
): readonly GridPoint[] {
  const repeated: Axes = new Map([...axes].filter(([key]) => key in repeat));
  if (paired) return inStep(gridOf(start, new Map([...axes].filter(([key]) => !(key in repeat)))), repeated);
  const lengths = new Set([...repeated.values()].map(({ length }) => length));
  if (repeated.size > 1 && lengths.size === 1 && !lengths.has(1)) {
    warn(`every combination of ${[...repeated.keys()].join(' and ')} is run; --paired takes their values in step`);
  }
  return gridOf(start, axes);
}

function titleOf(settings: Settings, inputs: readonly string[]): string {
  const name = settings.text('Scenario.name');
  const isPlain = name !== undefined && !name.includes('%%') && !arrayKeys(settings).includes('Scenario.name');
  return isPlain ? name : basename(inputs.at(-1) ?? 'sweep');
}

/** `command` holds the arguments of `waycache` that repeat the sweep, if there are any. */
export async function planSweep(
  design: SweepDesign,
  command: readonly string[],
  warn: Warn,
  loading?: LoadingOptions,
): Promise<Plan> {
  const { inputs, set = {}, strategies, replacements, routers } = design;
  const stock = routers && (await import('../simulation/routers.js')).stockRouter(design.baseline ?? '');
  const baseline = stock?.name ?? design.baseline;
  const seeds = seedList(design.seeds ?? 1);
  checkCount('samples', design.samples);
  const axes = axesOf(design);
  const varied = [...new Set([...Object.keys(design.vary ?? {}), ...axes.keys()])];
  const warnings = new Set<string>();
  const note = warnOnce(warn, warnings);
  const base = await openScenario(inputs, set, note);
  const chooser = new SchemeChooser(loading);
  const contenders = await chooser.contenders(design);
  const whole = gridFor(startingPoints(base, axes, design, contenders, note), axes, design, note);
  const sampled = design.samples ? samplePoints(whole, design.vary ?? {}, design.samples, chooser.keys()) : undefined;
  const grid = sampled?.points ?? whole;
  if (inputs.length === 0 && !grid[0].settings.has(traceKeys.file.name)) {
    throw new InputError('name a trace or a settings file, or give Trace.file to --vary or --repeat');
  }
  // No two samples share a seed, so that they are independent.
  const stride = seeds.reduce((a, b) => Math.max(a, b)) - seeds.reduce((a, b) => Math.min(a, b)) + 1;
  const seedsOf = ({ varied }: GridPoint): number[] =>
    sampled ? seeds.map((seed) => seed + (Number(varied[SAMPLE]) - 1) * stride) : seeds;
  const experiment = {
    title: titleOf(base, inputs),
    command,
    signature: signatureOf(design, varied, chooser.files),
    varied: Object.keys(grid[0].varied),
    repeated: design.repeat && Object.keys(design.repeat),
    samples: sampled?.samples,
    mustMatter: varied,
    points: grid.map((point) => ({ ...point, strategies, replacements, routers, seeds: seedsOf(point) })),
    baseline,
    warnings: [...warnings],
  };
  return planExperiment(experiment, warn, chooser);
}

/**
 * Carries out a plan for the library. With `out`, it resumes from that folder, which `finish` gets while it is still locked.
 */
export async function carryOut<T>(
  options: WorkOptions,
  makePlan: (warn: Warn, loading: LoadingOptions) => Promise<Plan>,
  finish: (results: SweepResults, plan: Plan, warn: Warn, folder?: Folder) => Promise<T>,
): Promise<T> {
  const { out, workers, runTimeout, redo, reuseOlder, onProgress, onWarning } = options;
  const warn = warnOnce(onWarning);
  checkCount('workers', workers);
  if (runTimeout !== undefined && !(runTimeout > 0))
    throw new InputError(`runTimeout must be above 0, not ${runTimeout}`);
  const how: ExecuteOptions = { workers, runTimeout, redo, reuseOlder, warn, onProgress };
  const onLoading = (loading: string): void => onProgress?.({ done: 0, reused: 0, total: 0, loading });
  const plan = await makePlan(warn, { runTimeout, onLoading });
  const complete = async (folder?: Folder): Promise<T> => {
    const records = folder ?? { journal: new Journal() };
    await execute(plan, records, how);
    return finish(resultsOf(plan.manifest, records.journal), plan, warn, folder);
  };
  return out === undefined ? complete() : withFolder(out, plan.manifest, undefined, complete);
}

/** Replays a scenario at every point of a grid. With `out`, it resumes from that folder and writes the reports there. */
export function sweep(options: SweepOptions): Promise<SweepResults> {
  return carryOut(
    options,
    (warn, loading) => planSweep(options, [], warn, loading),
    async (results, _, onWarning, folder) => {
      if (folder) await publish(folder, results, { figures: options.figures, charts: options.charts, onWarning });
      return results;
    },
  );
}

/** Replays one scenario against several strategies. */
export function run(options: Omit<SweepOptions, 'vary' | 'batch' | 'samples'>): Promise<SweepResults> {
  return sweep(options);
}
