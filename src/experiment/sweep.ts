/** A sweep: one scenario over a grid of values, strategies and seeds. `run` is the sweep that varies nothing. */
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { affectsRouting } from '../one/replay/dependence.js';
import type { Replacement, Strategy } from '../plugin/define.js';
import type { Router } from '../plugin/router.js';
import type { ReportOptions } from '../report/index.js';
import { SAMPLE } from '../report/robustness/sweep.js';
import { openScenario } from '../scenario/index.js';
import { runIndexes } from '../settings/batch.js';
import type { Key } from '../settings/key.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { execute, type Progress } from './execute.js';
import { withFolder } from './folder/folder.js';
import { Journal } from './folder/journal.js';
import type { Identity } from './folder/manifest.js';
import { FileDigests, isStream } from './plan/digest.js';
import { affectsSetup } from './plan/fingerprint.js';
import { arrayKeys, batchPoints, gridOf, type Axes, type GridPoint } from './plan/grid.js';
import type { Plan } from './plan/model.js';
import { planExperiment } from './plan/plan.js';
import { samplePoints } from './plan/sampling.js';
import { parameterNames, SchemeChooser } from './plan/schemes.js';
import { checkValues, MOST_RUNS, parseValues, varyFault } from './plan/vary.js';
import { publish, resultsOf, type SweepResults } from './results.js';
import { stockRouter } from './routers.js';
import type { ReuseOptions } from './workload.js';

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
  /** Draws this many scenarios from the ranges of `vary`, in place of its grid. */
  readonly samples?: number;
  /** The runs of the ONE's run arrays, as `-b` takes them. */
  readonly batch?: number | string;
  /** Names, paths of plug-ins, or objects from `defineStrategy`, which run in the calling thread. */
  readonly strategies?: readonly (string | Strategy)[];
  readonly replacements?: readonly (string | Replacement)[];
  /** Routers, given in the same ways, to run in place of strategies. */
  readonly routers?: readonly (string | Router)[];
  /** Seeds 1 to N are run; by default only seed 1. */
  readonly seeds?: number;
  readonly baseline?: string;
}

export interface SweepOptions extends SweepDesign, ReportOptions, ReuseOptions {
  /** The folder for the journal and the reports. Without one, nothing is written and nothing resumes. */
  readonly out?: string;
  /** By default, one a core. */
  readonly workers?: number;
  /** A run that takes more seconds than this fails. It cannot stop a scheme that is given as an object. */
  readonly runTimeout?: number;
  readonly onProgress?: (progress: Progress) => void;
}

function checkCount(name: string, count: number | undefined): void {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= MOST_RUNS)) return;
  throw new InputError(`${name} must be a whole number from 1 to ${MOST_RUNS.toLocaleString('en')}, not ${count}`);
}

function axesOf({ vary = {}, repeat = {}, samples }: SweepDesign): Axes {
  for (const key of Object.keys(repeat)) {
    if (key in vary) throw varyFault(key, 'this key is both varied and repeated; choose one');
    if (affectsSetup(key)) continue;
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
async function startingPoints(base: Settings, axes: Axes, design: SweepDesign, warn: Warn): Promise<GridPoint[]> {
  const only = { settings: base, varied: {} };
  const arrays = arrayKeys(base).filter((key) => !axes.has(key));
  if (arrays.length === 0 && design.batch === undefined) return [only];

  const schemeKeys = parameterNames(await new SchemeChooser(new FileDigests()).pairings(design));
  const keys = arrays.filter(
    (key) => affectsSetup(key) || schemeKeys.includes(key) || (design.routers && affectsRouting(key, base)),
  );
  if (design.batch !== undefined) return batchPoints(base, runIndexes(String(design.batch)), keys, warn);
  if (keys.length > 0) warn(`only the first value of ${keys.join(', ')} is used; \`sweep -b RUNS\` runs the others`);
  return [only];
}

function identityOf(
  { inputs, set = {}, samples, routers }: SweepDesign,
  varied: readonly string[],
  files: FileDigests,
): Identity {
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

async function schemeKeysOf(design: SweepDesign): Promise<Key[]> {
  const chooser = new SchemeChooser(new FileDigests());
  await chooser.pairings(design);
  return chooser.keys();
}

function titleOf(settings: Settings, inputs: readonly string[]): string {
  const name = settings.text('Scenario.name');
  const isPlain = name !== undefined && !name.includes('%%') && !arrayKeys(settings).includes('Scenario.name');
  return isPlain ? name : basename(inputs.at(-1) ?? 'sweep');
}

/** `command` holds the arguments of `waycache` that repeat the sweep, if there are any. */
export async function planSweep(design: SweepDesign, command: readonly string[], warn: Warn): Promise<Plan> {
  const { inputs, set = {}, strategies, replacements, routers } = design;
  const baseline = (routers && stockRouter(design.baseline ?? '')?.name) ?? design.baseline;
  checkCount('seeds', design.seeds);
  checkCount('samples', design.samples);
  const axes = axesOf(design);
  const varied = [...new Set([...Object.keys(design.vary ?? {}), ...axes.keys()])];
  const warnings: string[] = [];
  const note: Warn = (message) => {
    warnings.push(message);
    warn(message);
  };
  const base = await openScenario(inputs, set, note);
  const whole = gridOf(await startingPoints(base, axes, design, note), axes);
  const sampled = design.samples
    ? samplePoints(whole, design.vary ?? {}, design.samples, await schemeKeysOf(design))
    : undefined;
  const grid = sampled?.points ?? whole;
  if (inputs.length === 0 && !grid[0].settings.has(traceKeys.file.name)) {
    throw new InputError('name a trace or a settings file, or give Trace.file to --vary or --repeat');
  }
  const { seeds: count = 1 } = design;
  // No two samples share a seed, so that they are independent.
  const seedsOf = ({ varied }: GridPoint): number[] =>
    Array.from({ length: count }, (_, i) => (sampled ? Number(varied[SAMPLE]) - 1 : 0) * count + i + 1);
  const files = new FileDigests();
  const experiment = {
    title: titleOf(base, inputs),
    command,
    identity: identityOf(design, varied, files),
    varied: Object.keys(grid[0].varied),
    repeated: design.repeat && Object.keys(design.repeat),
    samples: sampled?.samples,
    mustMatter: varied,
    points: grid.map((point) => ({ ...point, strategies, replacements, routers, seeds: seedsOf(point) })),
    baseline,
    warnings,
  };
  return planExperiment(experiment, warn, files);
}

/** Replays a scenario at every point of a grid. With `out`, it resumes from that folder and writes the reports there. */
export async function sweep(options: SweepOptions): Promise<SweepResults> {
  const { out, workers, runTimeout, redo, reuseOlder, onProgress, onWarning } = options;
  const warned = new Set<string>();
  const warn: Warn = (message) => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
  checkCount('workers', workers);
  if (runTimeout !== undefined && !(runTimeout > 0))
    throw new InputError(`runTimeout must be above 0, not ${runTimeout}`);
  const how = { workers, runTimeout, redo, reuseOlder, warn, onProgress };
  const plan = await planSweep(options, [], warn);
  if (out === undefined) {
    const journal = new Journal();
    await execute(plan, { journal }, how);
    return resultsOf(plan.manifest, journal);
  }
  return withFolder(out, plan.manifest, undefined, async (folder) => {
    await execute(plan, folder, how);
    const results = resultsOf(plan.manifest, folder.journal);
    await publish(folder, results, { figures: options.figures, onWarning: warn });
    return results;
  });
}

/** Replays one scenario against several strategies. */
export function run(options: Omit<SweepOptions, 'vary' | 'batch' | 'samples'>): Promise<SweepResults> {
  return sweep(options);
}
