/** A study's scenario as settings, and its repetitions. */
import { dirname, isAbsolute, join } from 'node:path';
import type { Warn } from '../errors.js';
import { drawHypercube, type Gap } from '../experiment/plan/hypercube.js';
import type { Sampled } from '../report/results.js';
import { openScenario } from '../scenario/index.js';
import { scenarioKeys } from '../settings/keys/one.js';
import { replayKeys } from '../settings/keys/replay.js';
import { traceKeys } from '../settings/keys/trace.js';
import { readSettings } from '../settings/parse.js';
import { Settings, type Entry } from '../settings/settings.js';
import type { Assignments, End, Layer, OpenValue, Study } from './model.js';
import { firstReading, type Reading } from './readings.js';

/** How a command departs from the studies. */
export interface Departures {
  readonly quick?: boolean;
  /** These go over the scenario, and under what a figure varies. */
  readonly set?: Readonly<Record<string, string>>;
}

export interface Repetition {
  /** What the `draw` column says. */
  readonly draw: number;
  readonly seeds: readonly number[];
  readonly set: Assignments;
}

export function isOnTrace({ set = {} }: Departures): boolean {
  return traceKeys.file.name in set;
}

export function entriesOf({ file }: Study, set: Assignments): [string, Entry][] {
  const folder = dirname(file);
  return Object.entries(set).map(([key, { value, line }]) => [
    key,
    { value, place: { file, line }, folder, prefersFolder: true, isStrict: true },
  ]);
}

export function repetitionsOf(
  { movements, repeat }: Study,
  seeds: readonly number[],
  departures: Departures,
): Repetition[] {
  if (repeat.length > 0) return repeat.map((set, i) => ({ draw: i + 1, seeds, set }));
  if (movements === undefined) return seeds.map((seed) => ({ draw: seed, seeds: [seed], set: {} }));
  if (isOnTrace(departures)) return seeds.map((seed) => ({ draw: 1, seeds: [seed], set: {} }));
  return seeds.map((seed) => ({
    draw: seed,
    seeds: [seed],
    set: { [scenarioKeys.seed.name]: { value: String(seed) } },
  }));
}

/** A number that was drawn from a range of shares gets its unit here. */
export function withUnits(study: Study, drawn: Sampled['drawn']): Sampled['drawn'] {
  const entries = Object.entries(drawn).map(([name, value]) => {
    const { range } = study.open.find((open) => open.name === name)!.options[value.option];
    return [name, { ...value, text: value.text + (range?.unit ?? '') }] as const;
  });
  return Object.fromEntries(entries);
}

export function pathIn({ file }: Pick<Study, 'file'>, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

export class Scenarios {
  private readonly files = new Map<string, [string, Entry][]>();

  private constructor(
    readonly study: Study,
    private readonly departures: Departures,
    private readonly base: Settings,
  ) {}

  static async open(study: Study, departures: Departures, warn: Warn): Promise<Scenarios> {
    const paths = study.inputs.map((path) => pathIn(study, path));
    const given = Object.fromEntries(
      Object.entries(study.set)
        .filter(([key]) => key.startsWith('Trace.') && key !== traceKeys.file.name)
        .map(([key, { value }]) => [key, value]),
    );
    // A default_settings.txt in the working folder is no part of a study.
    return new Scenarios(study, departures, await openScenario(paths, given, warn, readSettings));
  }

  /** Whether the samples are shorter than the study's own run. A quick run, or `--set`, may give both one length. */
  get shortensSamples(): boolean {
    const { quick, set = {} } = this.departures;
    return !quick && this.entriesIn(this.study.sampled).some(([key]) => !(key in set));
  }

  /** `shortened` is the layer that makes it shorter than the study's own run, if one does. */
  settings({ layer, options }: Omit<Reading, 'name'>, repeated: Assignments = {}, shortened?: Layer): Settings {
    const { study, departures } = this;
    const layers = [
      layer,
      shortened,
      isOnTrace(departures) ? study.withTrace : undefined,
      departures.quick ? study.quick : undefined,
    ];
    const entries = [
      ...[...this.base.entries].map(([key, entry]): [string, Entry] => [key, { ...entry, prefersFolder: true }]),
      ...entriesOf(study, study.set),
      ...layers.flatMap((one) => this.entriesIn(one)),
      ...[...options.map(({ set }) => set), repeated].flatMap((set) => entriesOf(study, set)),
    ];
    const settings = new Settings(entries).with(departures.set ?? {});
    const followed = Object.entries(study.follows).flatMap(([key, leader]) => {
      const value = settings.text(leader);
      return value === undefined ? [] : [[key, value]];
    });
    return settings.with(Object.fromEntries(followed) as Record<string, string>, study.file);
  }

  /** What a layer sets. */
  entriesIn(layer: Layer | undefined): [string, Entry][] {
    if (!layer) return [];
    const key = layer.inputs.join('\n');
    const read = this.files.get(key) ?? [...readSettings(layer.inputs.map((path) => pathIn(this.study, path))).entries];
    this.files.set(key, read);
    return [
      ...read.map(([name, entry]): [string, Entry] => [name, { ...entry, prefersFolder: true }]),
      ...entriesOf(this.study, layer.set),
    ];
  }

  /** Those of the open values that the user has not fixed, with their ranges at one length. */
  gaps(open: readonly OpenValue[], shortened?: Layer): Gap[] {
    const { study, departures } = this;
    const settings = this.settings({ layer: study.readings[firstReading(study)], options: [] }, {}, shortened);
    const measured = (): number => settings.get(scenarioKeys.endTime) - settings.get(replayKeys.training);
    const valueOf = ({ amount, isOfRun }: End): number => (isOfRun ? amount * measured() : amount);
    const isFixed = ({ options }: OpenValue): boolean =>
      options.some(({ set }) => Object.keys(set).some((key) => key in (departures.set ?? {})));
    return open
      .filter((value) => !isFixed(value))
      .map(({ name, options }) => ({
        name,
        options: options.map(({ label = '', range }) =>
          range ? { ...range, from: valueOf(range.from), to: valueOf(range.to) } : label,
        ),
      }));
  }

  /** Both lengths draw alike, except that a share of the measured time grows with it. */
  samples(count: number, isFull = false): Sampled[] {
    const { study } = this;
    if (count === 0) return [];
    const gaps = this.gaps(study.open, isFull ? undefined : study.sampled);
    return drawHypercube(gaps, count, study.name).map((drawn, i) => ({
      paper: study.name,
      sample: i + 1,
      drawn: withUnits(study, drawn),
      ...(isFull && { isFull }),
    }));
  }
}
