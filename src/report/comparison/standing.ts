/** Who did best on one metric, and whether the repetitions bear that out. */
import type { Metric } from '../metrics.js';
import { estimate, isKnown, meanOf, pairedDifference, type Difference, type Estimate } from '../statistics.js';
import { repetitionOf } from '../run-set.js';
import { type Contender, type SweepPoint } from '../summary.js';

export interface Standing {
  readonly metric: Metric;
  /** Best first, without the bounds. */
  readonly ranked: readonly Contender[];
  /** The pairs of a point and a run that were left out because some contender has no value there. */
  readonly leftOut: number;
  estimate(contender: Contender): Estimate;
  difference(contender: Contender, other: Contender): Difference;
}

/**
 * Each repetition gives a contender one value: its mean over the points and seeds. These share a seed or a movement,
 * so they are not counted as independent. Only what every contender finished counts, so that a failed run favours nobody.
 */
export function standingOn(metric: Metric, points: readonly SweepPoint[]): Standing {
  const cells = points.flatMap((point) => point.cells);
  const hasValues = cells.filter(({ runs }) => [...runs.values()].some((row) => isKnown(row.metrics[metric.name])));
  const contenders = [...new Set(hasValues.map(({ contender }) => contender))];

  const byRepetition = new Map<string, number[][]>();
  let leftOut = 0;
  for (const point of points) {
    const runsOf = new Map(point.cells.map(({ contender, runs }) => [contender, runs]));
    for (const run of new Set(point.cells.flatMap(({ runs }) => [...runs.keys()]))) {
      const values = contenders.map((contender) => runsOf.get(contender)?.get(run)?.metrics[metric.name]);
      const repetition = repetitionOf(run);
      if (!values.every(isKnown)) leftOut++;
      else if (!byRepetition.get(repetition)?.push(values)) byRepetition.set(repetition, [values]);
    }
  }
  const samples = new Map(
    contenders.map((contender, i) => [
      contender,
      [...byRepetition.values()].map((atPoints) => meanOf(atPoints.map((values) => values[i]))),
    ]),
  );
  const sample = (contender: Contender): number[] => samples.get(contender) ?? [];
  const score = (contender: Contender): number => meanOf(sample(contender)) * (metric.better === 'lower' ? -1 : 1);
  const rivals = contenders.filter((contender) => !contender.isBound && sample(contender).length > 0);
  return {
    metric,
    ranked: rivals.sort((a, b) => score(b) - score(a)),
    leftOut,
    estimate: (contender) => estimate(sample(contender)),
    difference: (contender, other) => pairedDifference(sample(contender), sample(other)),
  };
}

export interface Lead {
  /** More than one where their means are equal. */
  readonly winners: readonly Contender[];
  readonly runnerUp?: Contender;
  /** Those behind the winners, but not significantly so. */
  readonly close: readonly Contender[];
  /** A lead is significant only if it is so over every rival. One repetition cannot be tested. */
  readonly verdict: 'significant' | 'not significant' | 'not tested' | 'no difference';
}

/** Means that differ by no more than rounding does are equal. */
const ROUNDING = 1e-12;

export function leadIn(standing: Standing): Lead {
  const [first] = standing.ranked;
  const best = standing.estimate(first);
  const isLevel = (contender: Contender): boolean =>
    Math.abs(standing.difference(first, contender).mean ?? 0) <= ROUNDING * Math.abs(best.mean ?? 0);
  const winners = standing.ranked.filter(isLevel);
  const behind = standing.ranked.filter((contender) => !isLevel(contender));
  const close = behind.filter((contender) => !standing.difference(first, contender).significant);
  const tested = close.length === 0 ? 'significant' : 'not significant';
  const verdict = behind.length === 0 ? 'no difference' : best.n < 2 ? 'not tested' : tested;
  return { winners, runnerUp: behind[0], close, verdict };
}
