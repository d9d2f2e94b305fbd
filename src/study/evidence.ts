/** A claim's cells, their values repetition by repetition, and whether they can put the claim to the test. */
import { parseMetric } from '../report/formula.js';
import { metricNamed, type Metric } from '../report/metrics.js';
import type { Row } from '../report/results.js';
import { repetitionOf } from '../report/run-set.js';
import { LEAST_EFFECT, relativeGap } from '../report/robustness/judge.js';
import { estimate, isKnown, meanOf, type Sample } from '../report/statistics.js';
import { select, type MeasuredCell } from './cells.js';
import { SERIES, type Claim, type Label } from './model.js';

/** Runs that satisfy fewer requests than this, on average, are too thin to compare. */
const FEWEST_SATISFIED = 30;

/** Applies `formula` repetition by repetition. One that lacks any of the values has no result. */
export function combine(samples: readonly Sample[], formula: (values: number[]) => number): Sample {
  return (samples[0] ?? []).map((_, repetition) => {
    const values = samples.map((sample) => sample[repetition]);
    return values.every(isKnown) ? formula(values) : null;
  });
}

export class Evidence {
  readonly cells: readonly MeasuredCell[];
  private readonly metric: Metric;
  private readonly repetitions: readonly string[];
  private readonly used = new Set<MeasuredCell>();

  constructor(
    private readonly claim: Pick<Claim, 'y' | 'where' | 'needs'> & { readonly kind: string },
    private readonly all: readonly MeasuredCell[],
  ) {
    this.cells = select(all, claim.where).filter(({ isControl }) => !isControl);
    this.metric = parseMetric(claim.y);
    this.repetitions = [...new Set(this.cells.flatMap(({ runs }) => [...runs.runs.keys()].map(repetitionOf)))];
  }

  sample(cell: MeasuredCell): Sample {
    this.used.add(cell);
    return this.valuesOf(cell, this.metric);
  }

  cellsAt(dimension: string, value: Label): MeasuredCell[] {
    return select(this.cells, { [dimension]: [value] });
  }

  /** The mean over the cells that have one value of a dimension. */
  meanAt(dimension: string, value: Label): Sample {
    return combine(
      this.cellsAt(dimension, value).map((cell) => this.sample(cell)),
      meanOf,
    );
  }

  /** The cell that differs from another in one dimension. */
  beside({ at }: MeasuredCell, dimension: string, value: Label): MeasuredCell | undefined {
    const place = Object.entries({ ...at, [dimension]: value }).map(([name, own]) => [name, [own]] as const);
    return select(this.all, Object.fromEntries(place))[0];
  }

  get isIncomplete(): boolean {
    return this.used.size === 0 || [...this.used].some(({ runs }) => runs.rows.length === 0);
  }

  /** Why the cells that were sampled cannot test the claim, if they cannot. */
  weakness(): string | undefined {
    const { kind, y, needs } = this.claim;
    const means = (value: (row: Row) => number | null | undefined): number[] =>
      [...this.used].map(({ runs }) => estimate(runs.rows.map(value)).mean).filter(isKnown);
    const fewest = Math.min(...means(({ metrics }) => metrics.satisfied));
    // Few satisfied requests are no obstacle to telling that their share of all requests is low.
    if (fewest < FEWEST_SATISFIED && !(kind === 'value' && y === 'success_ratio')) {
      return `only ${Math.floor(fewest)} requests a run were satisfied`;
    }
    const filled = means(({ filledShare }) => filledShare);
    if (needs === 'full caches' && filled.length > 0 && Math.max(...filled) < 0.5) {
      return `only ${Math.floor(100 * Math.max(...filled))}% of the caches ever filled`;
    }
    const relays = means(({ movingRelays }) => movingRelays);
    return needs === 'moving relays' && Math.max(...relays) === 0 ? 'no moving vehicle relayed anything' : undefined;
  }

  /** Says so if these cells of rivals do no better than no caching, on the claim's metric if that has a better end. */
  uselessRival(rivals: readonly MeasuredCell[], noCaching: string | undefined): string | undefined {
    if (noCaching === undefined || rivals.some(({ at }) => at[SERIES] === noCaching)) return undefined;
    const metric = this.metric.better ? this.metric : metricNamed('hit_ratio');
    const [own, bare] = [rivals, rivals.map((cell) => this.beside(cell, SERIES, noCaching))].map(
      (cells) =>
        estimate(
          combine(
            cells.map((cell) => this.valuesOf(cell, metric)),
            meanOf,
          ),
        ).mean,
    );
    if (own === null || bare === null) return undefined;
    const gain = metric.better === 'lower' ? relativeGap(bare, own) : relativeGap(own, bare);
    const names = [...new Set(rivals.map(({ at }) => at[SERIES]))].join(' and ');
    return gain < LEAST_EFFECT ? `${names} did no better than no caching` : undefined;
  }

  private valuesOf(cell: MeasuredCell | undefined, metric: Metric): Sample {
    const values = cell?.runs.byRepetition(metric);
    return this.repetitions.map((repetition) => values?.get(repetition));
  }
}
