/** PPCR's prediction of popularity (Eq. 12-18): a parabola through an item's request counts in the last n periods. */
import { RequestLog } from './request-log.js';

/**
 * Eq. 17 and 18 as one row: (1, n + 1, (n + 1)²)(AᵀA)⁻¹Aᵀ, whose product with the counts Y is the prediction. It is
 * summed over the orthogonal polynomials of 1…n, which span the columns of A and need no inverse. Two periods fix only
 * a line, and one a constant.
 */
export function forecastWeights(periods: number): Float64Array {
  const middle = (periods + 1) / 2;
  const polynomials = [
    (): number => 1,
    (x: number): number => x - middle,
    (x: number): number => (x - middle) ** 2 - (periods ** 2 - 1) / 12,
  ];
  const weights = new Float64Array(periods);
  for (const polynomial of polynomials.slice(0, periods)) {
    const column = weights.map((_, i) => polynomial(i + 1));
    const squares = column.reduce((sum, value) => sum + value * value, 0);
    column.forEach((value, i) => (weights[i] += (polynomial(periods + 1) * value) / squares));
  }
  return weights;
}

/** A count is never negative, and sums that differ only by rounding must tie. */
function tidy(prediction: number): number {
  return Math.max(0, Math.round(prediction * 1e6) / 1e6);
}

/** Each node has periods of its own, each of `periodLength` requests that it has seen. */
export class PopularityForecast {
  private readonly log: RequestLog;
  /** By the number of periods fitted. */
  private readonly weights: Float64Array[];
  /** By item; all 0 between calls. */
  private readonly sums: Float64Array;

  constructor(
    nodes: number,
    items: number,
    private readonly periodLength: number,
    private readonly periods: number,
  ) {
    this.log = new RequestLog(nodes, (periods + 1) * periodLength);
    this.weights = Array.from({ length: periods + 1 }, (_, fitted) => forecastWeights(fitted));
    this.sums = new Float64Array(items + 1);
  }

  record(node: number, item: number): void {
    this.log.add(node, item);
  }

  periodsEnded(node: number): number {
    return Math.floor(this.log.seen(node) / this.periodLength);
  }

  /** Eq. 18: the requests for an item that a node expects in the period under way. */
  of(node: number, item: number): number {
    const ring = this.log.ring(node);
    const weights = this.weightsOf(node);
    let sum = 0;
    for (let period = 0; period < weights.length; period++) {
      const start = this.startOf(node, weights.length - period);
      for (let at = start, end = start + this.periodLength; at < end; at++)
        if (ring[at] === item) sum += weights[period];
    }
    return tidy(sum);
  }

  /** Visits each item whose prediction at a node is above 0. */
  forEach(node: number, visit: (item: number, prediction: number) => void): void {
    const { sums, periodLength } = this;
    const ring = this.log.ring(node);
    const weights = this.weightsOf(node);
    for (let period = 0; period < weights.length; period++) {
      const start = this.startOf(node, weights.length - period);
      for (let at = start; at < start + periodLength; at++) sums[ring[at]] += weights[period];
    }
    for (let period = 0; period < weights.length; period++) {
      const start = this.startOf(node, weights.length - period);
      for (let at = start; at < start + periodLength; at++) {
        const sum = sums[ring[at]];
        sums[ring[at]] = 0;
        if (sum > 0 && tidy(sum) > 0) visit(ring[at], tidy(sum));
      }
    }
  }

  private weightsOf(node: number): Float64Array {
    return this.weights[Math.min(this.periodsEnded(node), this.periods)];
  }

  /** Where the period `back` before the one under way begins in a node's ring. */
  private startOf(node: number, back: number): number {
    return ((this.periodsEnded(node) - back) % (this.periods + 1)) * this.periodLength;
  }
}
