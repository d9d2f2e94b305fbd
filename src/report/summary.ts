/** Gathers rows into cells: the repetitions of one contender at one point of the sweep. */
import { affectsTimeline } from '../scenario/index.js';
import { subjectOf, type Metric, type Subject } from './metrics.js';
import { counted, inWords } from './numbers.js';
import type { Results, Row } from './results.js';
import { repetitionOf, runKey, RunSet } from './run-set.js';
import type { Difference } from './statistics.js';

const MOVEMENT_SEED = 'MovementModel.rngSeed';
const DEFAULT_BASELINE = 'lce';
const ORACLE = 'oracle';

/** A strategy with one replacement policy. */
export interface Contender {
  readonly strategy: string;
  readonly replacement: string;
  /** The strategy's name, followed by `/policy` if it ran with several, and by its parameters if they are kept apart. */
  readonly name: string;
  /** The name with its marks: † for a reconstruction, ‡ for a reduced form, § for exceeding the budget. */
  readonly label: string;
  readonly marks: string;
  readonly reconstruction: boolean;
  /** The reduced forms that it ran in. */
  readonly forms: readonly string[];
  /** Whether it is a reference, which is shown apart and never wins. */
  readonly isBound: boolean;
  /** Whether it had more caches than `Cache.nodeRatio` allows. */
  readonly overBudget: boolean;
}

/** One combination of the varied keys' values. */
export interface SweepPoint {
  readonly values: Readonly<Record<string, string>>;
  /** The cells, in the order of the contenders. */
  readonly cells: readonly Cell[];
}

export class Cell extends RunSet {
  constructor(
    readonly contender: Contender,
    runs: RunSet['runs'],
    /** The baseline's runs at the same point, unless this is the baseline. */
    private readonly baselineRuns?: RunSet['runs'],
  ) {
    super(runs);
  }

  /** From the baseline, unless another cell's runs are given. */
  override difference(metric: Metric, other = this.baselineRuns): Difference {
    return super.difference(metric, other);
  }
}

export interface Summary {
  readonly subject: Subject;
  /** The varied keys, without those whose values are repetitions. */
  readonly keys: readonly string[];
  /** The keys whose values are repetitions. Without any, the seeds are. */
  readonly repeated: readonly string[];
  readonly contenders: readonly Contender[];
  readonly baseline?: Contender;
  readonly points: readonly SweepPoint[];
  /** The most repetitions that any cell has, and the number of seeds. */
  readonly repetitions: number;
  readonly seeds: number;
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

function contenderOf(results: Results, rows: readonly Row[], name: string): Contender {
  const { strategy, replacement } = rows[0];
  const reconstruction = isReconstruction(results, rows[0]);
  const forms = [...new Set(rows.map((row) => row.form))].filter(Boolean);
  const overBudget = rows.some((row) => row.overBudget);
  const marks = (reconstruction ? '†' : '') + (forms.length > 0 ? '‡' : '') + (overBudget ? '§' : '');
  const isBound = results.schemes.some(
    ({ name, boundless, reference }) =>
      (name === strategy && (boundless || reference)) || (name === replacement && reference),
  );
  return { strategy, replacement, name, label: name + marks, marks, reconstruction, forms, isBound, overBudget };
}

/** Whether some of these rows, which are of one pairing, differ in `key` alone and have other results. */
export function dependsOn(key: string, rows: readonly Row[]): boolean {
  return groupBy(rows, (row) => [row.seed, { ...row.varied, [key]: '' }]).some(
    (same) => new Set(same.map((row) => JSON.stringify(row.metrics))).size > 1,
  );
}

/** Each contender with its rows. A pairing is one contender for each setting of those keys of `apart` that it reads. */
function contendersOf(results: Results, apart: readonly string[]): [Contender, Row[]][] {
  const isControl = ({ strategy, replacement }: Row): boolean =>
    results.controls?.includes(`${strategy}/${replacement}`) ?? false;
  return groupBy(results.rows, (row) => row.strategy).flatMap((ofStrategy) => {
    const byPolicy = groupBy(ofStrategy, (row) => row.replacement);
    const hasSeveral = byPolicy.filter(([row]) => !isControl(row)).length > 1;
    return byPolicy.flatMap((ofPairing) => {
      const [{ strategy, replacement }] = ofPairing;
      const name = hasSeveral || isControl(ofPairing[0]) ? `${strategy}/${replacement}` : strategy;
      const own = apart.filter((key) => dependsOn(key, ofPairing));
      return groupBy(ofPairing, (row) => own.map((key) => row.varied[key])).map((rows): [Contender, Row[]] => [
        contenderOf(results, rows, own.length > 0 ? `${name} (${describeValues(rows[0].varied, own)})` : name),
        rows,
      ]);
    });
  });
}

function chooseBaseline(contenders: readonly Contender[], wanted = DEFAULT_BASELINE): Contender | undefined {
  if (contenders.length < 2) return undefined;
  const named = contenders.find(({ strategy, replacement }) =>
    [strategy, `${strategy}/${replacement}`].includes(wanted),
  );
  return named ?? contenders.find(({ isBound }) => !isBound);
}

/** The varied keys whose values are repetitions. */
export function repeatedKeys({ varied, repeated }: Pick<Results, 'varied' | 'repeated'>): string[] {
  return varied.filter((key) => key === MOVEMENT_SEED || repeated?.includes(key));
}

/** `apart` names parameters whose values are to be contenders of their own, and not points of the sweep. */
export function summarise(results: Results, apart: readonly string[] = []): Summary {
  const repeated = repeatedKeys(results);
  const keys = results.varied.filter((key) => !repeated.includes(key) && !apart.includes(key));
  const contenders: Contender[] = [];
  const contenderFor = new Map<Row, Contender>();
  for (const [contender, rows] of contendersOf(results, apart)) {
    contenders.push(contender);
    for (const row of rows) contenderFor.set(row, contender);
  }
  const baseline = chooseBaseline(contenders, results.baseline);

  let repetitions = 0;
  const points = groupBy(results.rows, (row) => keys.map((key) => row.varied[key])).map((rows) => {
    const runsOf = new Map(contenders.map((contender) => [contender, new Map<string, Row>()]));
    for (const row of rows) runsOf.get(contenderFor.get(row)!)!.set(runKey(row, repeated), row);
    const cells = [...runsOf]
      .filter(([, runs]) => runs.size > 0)
      .map(
        ([contender, runs]) => new Cell(contender, runs, contender === baseline ? undefined : runsOf.get(baseline!)),
      );
    for (const { runs } of cells) repetitions = Math.max(repetitions, new Set([...runs.keys()].map(repetitionOf)).size);
    return { values: Object.fromEntries(keys.map((key) => [key, rows[0].varied[key] ?? ''])), cells };
  });
  const seeds = new Set(results.rows.map(({ seed }) => seed)).size;
  return { subject: subjectOf(results), keys, repeated, contenders, baseline, points, repetitions, seeds };
}

/** The cell of LCE with the same policy as `cell`, where that was run. What is left of the gap is due to placement. */
export function samePolicyControl({ contender }: Cell, { cells }: SweepPoint): Cell | undefined {
  if (contender.strategy === DEFAULT_BASELINE || contender.isBound) return undefined;
  return cells.find(
    ({ contender: other }) => other.strategy === DEFAULT_BASELINE && other.replacement === contender.replacement,
  );
}

/** The two ends of the way that a scheme can get: LCE, under LRU if that ran, and the oracle. */
export function yardsticks(contenders: readonly Contender[]): [from: Contender, to: Contender] | undefined {
  const plain = contenders.filter(({ strategy, isBound }) => strategy === DEFAULT_BASELINE && !isBound);
  const oracles = contenders.filter(({ strategy, isBound }) => strategy === ORACLE && isBound);
  const from = plain.find(({ replacement }) => replacement === 'lru') ?? plain.at(0);
  const to = oracles.find(({ replacement }) => replacement === 'own') ?? oracles.at(0);
  return from && to && [from, to];
}

/** What share of the way from one value to a higher one a third has got. Null where there is no way to go. */
export function shareOfTheWay(value: number | null, from: number | null, to: number | null): number | null {
  return value === null || from === null || to === null || to <= from ? null : (value - from) / (to - from);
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
    contenders.some(({ overBudget }) => overBudget) &&
      '§ Exceeds the budget of Cache.nodeRatio, since its former caches go on serving.',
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
export function describeIntervals({ repetitions, repeated, seeds }: Summary): string {
  const moves = repeated.some(affectsTimeline);
  if (repetitions < 2) return `One ${moves ? 'movement' : 'repetition'}, so there are no intervals.`;
  const unit = moves ? 'movements' : repeated.length > 0 ? `values of ${inWords(repeated)}` : 'seeds';
  const each = repeated.length > 0 && seeds > 1 ? `, each averaged over ${counted(seeds, 'seed')}` : '';
  const scope = moves ? '' : ' They hold for one movement only; --repeat takes several.';
  return `Means of ${repetitions} ${unit}${each}, with Student-t 95% intervals.${scope}`;
}
