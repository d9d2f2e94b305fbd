/** Gathers rows into cells: the repetitions of one contender at one point of the sweep. */
import type { Metric } from './metrics.js';
import type { Results, Row } from './results.js';
import { estimate, pairedDifference, type Difference, type Estimate } from './statistics.js';

const MOVEMENT_SEED = 'MovementModel.rngSeed';
const DEFAULT_BASELINE = 'lce';

/** A strategy with one replacement policy. */
export interface Contender {
  readonly strategy: string;
  readonly replacement: string;
  /** The strategy's name, followed by `/policy` if it ran with several. */
  readonly name: string;
  /** The name with its marks: † for a reconstruction, ‡ for a reduced form. */
  readonly label: string;
  readonly marks: string;
  readonly reconstruction: boolean;
  /** The reduced forms that it ran in. */
  readonly forms: readonly string[];
  readonly isBound: boolean;
}

/** One combination of the varied keys' values. */
export interface SweepPoint {
  readonly values: Readonly<Record<string, string>>;
  /** The cells, in the order of the contenders. */
  readonly cells: readonly Cell[];
}

export class Cell {
  constructor(
    readonly contender: Contender,
    /** By repetition. */
    readonly runs: ReadonlyMap<string, Row>,
    /** The baseline's runs at the same point, unless this is the baseline. */
    private readonly baselineRuns?: ReadonlyMap<string, Row>,
  ) {}

  estimate(metric: Metric): Estimate {
    return estimate([...this.runs.values()].map((row) => row.metrics[metric.name]));
  }

  /** From the baseline, over the repetitions that both finished. */
  difference(metric: Metric): Difference {
    const repetitions = [...this.runs.keys()];
    return pairedDifference(
      repetitions.map((repetition) => this.runs.get(repetition)?.metrics[metric.name]),
      repetitions.map((repetition) => this.baselineRuns?.get(repetition)?.metrics[metric.name]),
    );
  }
}

export interface Summary {
  /** The varied keys, without the one that counts as a repetition. */
  readonly keys: readonly string[];
  readonly contenders: readonly Contender[];
  readonly baseline?: Contender;
  readonly points: readonly SweepPoint[];
  /** The most repetitions that any cell has. */
  readonly repetitions: number;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function isReconstruction({ schemes }: Results, { strategy, replacement }: Row): boolean {
  return schemes.some(({ name, reconstruction }) => reconstruction && (name === strategy || name === replacement));
}

function contenderOf(results: Results, rows: readonly Row[], hasSeveralPolicies: boolean): Contender {
  const { strategy, replacement } = rows[0];
  const name = hasSeveralPolicies ? `${strategy}/${replacement}` : strategy;
  const reconstruction = isReconstruction(results, rows[0]);
  const forms = [...new Set(rows.map((row) => row.form))].filter(Boolean);
  const marks = (reconstruction ? '†' : '') + (forms.length > 0 ? '‡' : '');
  const isBound = results.schemes.some((scheme) => scheme.boundless && scheme.name === strategy);
  return { strategy, replacement, name, label: name + marks, marks, reconstruction, forms, isBound };
}

function chooseBaseline(contenders: readonly Contender[], wanted = DEFAULT_BASELINE): Contender | undefined {
  if (contenders.length < 2) return undefined;
  const named = contenders.find(({ strategy, replacement }) =>
    [strategy, `${strategy}/${replacement}`].includes(wanted),
  );
  return named ?? contenders.find(({ isBound }) => !isBound);
}

export function summarise(results: Results): Summary {
  const keys = results.varied.filter((key) => key !== MOVEMENT_SEED);
  const contenders: Contender[] = [];
  const contenderFor = new Map<Row, Contender>();
  for (const ofStrategy of groupBy(results.rows, (row) => row.strategy)) {
    const byPolicy = groupBy(ofStrategy, (row) => row.replacement);
    for (const rows of byPolicy) {
      const contender = contenderOf(results, rows, byPolicy.length > 1);
      contenders.push(contender);
      for (const row of rows) contenderFor.set(row, contender);
    }
  }
  const baseline = chooseBaseline(contenders, results.baseline);

  let repetitions = 0;
  const points = groupBy(results.rows, (row) => keys.map((key) => row.varied[key])).map((rows) => {
    const runsOf = new Map(contenders.map((contender) => [contender, new Map<string, Row>()]));
    for (const row of rows) runsOf.get(contenderFor.get(row)!)!.set(`${row.seed} ${row.varied[MOVEMENT_SEED]}`, row);
    const cells = [...runsOf]
      .filter(([, runs]) => runs.size > 0)
      .map(
        ([contender, runs]) => new Cell(contender, runs, contender === baseline ? undefined : runsOf.get(baseline!)),
      );
    for (const { runs } of cells) repetitions = Math.max(repetitions, runs.size);
    return { values: Object.fromEntries(keys.map((key) => [key, rows[0].varied[key] ?? ''])), cells };
  });
  return { keys, contenders, baseline, points, repetitions };
}

/** Such as "Cache.size = 2%, Request.zipf = 0.8". */
export function describeValues(values: Readonly<Record<string, string>>, keys = Object.keys(values)): string {
  return keys.map((key) => `${key} = ${values[key]}`).join(', ');
}

/** What the marks on the contenders' labels mean, one line each. */
export function footnotes({ contenders }: Summary): string[] {
  const reduced = contenders.filter(({ forms }) => forms.length > 0);
  const lines = [
    contenders.some(({ reconstruction }) => reconstruction) && '† A reconstruction from a second-hand description.',
    reduced.length > 0 &&
      `‡ Reduced form: ${reduced.map(({ name, forms }) => `${name} ${forms.join(' or ')}`).join('; ')}.`,
  ];
  return lines.filter((line) => line !== false);
}

/** What schemes take for granted beyond the past, one line for each assumption. */
export function assumptions({ schemes }: Results): string[] {
  const assuming = schemes.filter(({ assumes }) => assumes);
  return groupBy(assuming, ({ assumes }) => assumes).map((same) => {
    const names = same.map(({ name }) => name).join(', ');
    return `${names} ${same.length > 1 ? 'assume' : 'assumes'} that ${same[0].assumes}.`;
  });
}

/** What a number with ± means in this summary. */
export function describeIntervals({ repetitions }: Summary): string {
  return repetitions > 1
    ? `Means of ${repetitions} repetitions, with Student-t 95% intervals.`
    : 'One repetition, so there are no intervals.';
}
