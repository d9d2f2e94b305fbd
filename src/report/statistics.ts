/** Means and paired differences, with Student-t 95% intervals. */
import jStat from 'jstat';

/** A missing value, such as a ratio with nothing to divide by, takes no part. */
export type Sample = readonly (number | null | undefined)[];

export interface Estimate {
  /** How many values there were. */
  readonly n: number;
  /** Null without values. */
  readonly mean: number | null;
  /** The 95% interval of the mean; null with fewer than two values. */
  readonly low: number | null;
  readonly high: number | null;
}

export interface Difference extends Estimate {
  /** Two-sided, from the paired t-test; null with fewer than two pairs, or where every pair is equal. */
  readonly p: number | null;
  /** Whether the interval leaves out 0. */
  readonly significant: boolean;
}

/** A sweep asks for the same few quantiles many thousands of times, and each takes an iteration to find. */
const quantiles = new Map<number, number>();

function tQuantile(degreesOfFreedom: number, among: number): number {
  if (among > 1) return jStat.studentt.inv(1 - 0.025 / among, degreesOfFreedom);
  const quantile = quantiles.get(degreesOfFreedom) ?? jStat.studentt.inv(0.975, degreesOfFreedom);
  quantiles.set(degreesOfFreedom, quantile);
  return quantile;
}

export function isKnown(value: number | null | undefined): value is number {
  return Number.isFinite(value);
}

/** Summed as offsets from the first value, so that equal values have exactly that value as their mean. */
export function meanOf(values: readonly number[]): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

function standardError(values: readonly number[]): number {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}

/** For a sample that was picked as the best `among` several, the interval is widened by Bonferroni's rule. */
export function estimate(sample: Sample, among = 1): Estimate {
  const values = sample.filter(isKnown);
  const n = values.length;
  if (n < 2) return { n, mean: values[0] ?? null, low: null, high: null };
  const mean = meanOf(values);
  const margin = tQuantile(n - 1, among) * standardError(values);
  return { n, mean, low: mean - margin, high: mean + margin };
}

/** The mean of `sample[i] − baseline[i]`, over the repetitions i in which both have a value. */
export function pairedDifference(sample: Sample, baseline: Sample): Difference {
  const differences = sample.flatMap((value, i) => (isKnown(value) && isKnown(baseline[i]) ? value - baseline[i] : []));
  const { n, mean, low, high } = estimate(differences);
  const significant = low !== null && high !== null && (low > 0 || high < 0);
  return { n, mean, low, high, p: n < 2 ? null : twoSidedP(differences), significant };
}

function twoSidedP(differences: readonly number[]): number | null {
  const t = Math.abs(meanOf(differences)) / standardError(differences);
  if (Number.isNaN(t)) return null;
  return t === Infinity ? 0 : 2 * jStat.studentt.cdf(-t, differences.length - 1);
}
