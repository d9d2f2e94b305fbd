/** Spreads one scenario over the values of its varied keys. */
import { InputError, type Warn } from '../../errors.js';
import { runArray, type Settings } from '../../settings/settings.js';
import { MOST_RUNS } from './vary.js';

export interface GridPoint {
  readonly settings: Settings;
  /** The value of each varied key, as it was written. */
  readonly varied: Readonly<Record<string, string>>;
}

export type Axes = ReadonlyMap<string, readonly string[]>;

/** The keys whose run arrays hold more than one value. */
export function arrayKeys(settings: Settings): string[] {
  return [...settings.entries].filter(([, { value }]) => new Set(runArray(value)).size > 1).map(([name]) => name);
}

/** One point for each run index, labelled by `keys`. The ONE's arrays move in step: they are not a grid. */
export function batchPoints(base: Settings, runs: readonly number[], keys: readonly string[], warn: Warn): GridPoint[] {
  const points = new Map<string, GridPoint>();
  for (const run of runs) {
    const settings = base.forRun(run);
    const varied = Object.fromEntries(keys.map((key) => [key, settings.text(key) ?? '']));
    if (!points.has(JSON.stringify(varied))) points.set(JSON.stringify(varied), { settings, varied });
  }
  if (points.size === 1 && runs.length > 1) {
    throw new InputError('these runs are all the same: no run array [a; b] changes the replay', { file: '-b' });
  }
  if (points.size < runs.length) warn(`only ${points.size} of the ${runs.length} runs of -b differ; each is done once`);
  return [...points.values()];
}

/** Every combination of a point with one value of each axis. The last axis changes fastest. */
export function gridOf(start: readonly GridPoint[], axes: Axes): readonly GridPoint[] {
  const size = [...axes.values()].reduce((product, values) => product * values.length, start.length);
  if (size > MOST_RUNS) throw new InputError(`the grid has ${size.toLocaleString('en')} points`, { file: '--vary' });
  let points = start;
  for (const [key, values] of axes) {
    points = points.flatMap(({ settings, varied }) =>
      values.map((value) => ({
        settings: settings.with({ [key]: value }, '--vary'),
        varied: { ...varied, [key]: value },
      })),
    );
  }
  return points;
}

/** Each point with the first value of every axis, then with the second of every axis, and so on. */
export function inStep(start: readonly GridPoint[], axes: Axes): GridPoint[] {
  const lengths = [...axes].map(([key, { length }]) => `${key} has ${length}`);
  const [count, other] = new Set([...axes.values()].map(({ length }) => length));
  if (axes.size < 2) throw new InputError('it pairs the values of two or more --repeat keys', { file: '--paired' });
  if (other !== undefined)
    throw new InputError(`the lists must be equally long: ${lengths.join(', ')}`, { file: '--paired' });
  const steps = Array.from({ length: count }, (_, i) =>
    Object.fromEntries([...axes].map(([key, all]) => [key, all[i]])),
  );
  return start.flatMap(({ settings, varied }) =>
    steps.map((values) => ({ settings: settings.with(values, '--repeat'), varied: { ...varied, ...values } })),
  );
}
