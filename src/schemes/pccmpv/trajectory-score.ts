/** PCCMPV's value of a moving vehicle as a place for an item: Algorithm 2 and Eq. 7 to 11. */
import { minMax, type SegmentScores } from './segment-scores.js';

/** Lines 7 to 15: how many of a trajectory's segments are passed, at the usual speeds, within the item's `ttl`. */
export function validLength(trajectory: readonly number[], travelTime: Float64Array, ttl: number): number {
  let count = 0;
  for (let time = 0; count < trajectory.length && (time += travelTime[trajectory[count]]) <= ttl;) count++;
  return count;
}

/** The sum of a min-max score over the segments that count, from the extremes over all of them. */
class ScoreSum {
  private least = Infinity;
  private most = 0;
  private sum = 0;

  reset(): void {
    this.least = Infinity;
    this.most = this.sum = 0;
  }

  add(value: number, counts: boolean): void {
    if (value < this.least) this.least = value;
    if (value > this.most) this.most = value;
    if (counts) this.sum += value;
  }

  total(counted: number): number {
    return counted * minMax(this.sum / counted, this.least, this.most);
  }
}

export class TrajectoryScore {
  /** δ, τ and φ: Eq. 7, 8 and 9. */
  private readonly importance = new ScoreSum();
  private readonly stay = new ScoreSum();
  private readonly distance = new ScoreSum();

  /** `weights` are ω4, ω5 and ω6. */
  constructor(private readonly weights: readonly number[]) {}

  /** Eq. 10 and 11, over the part of the trajectory on which the item is valid; 0 if there is none. */
  probability(
    trajectory: readonly number[],
    ttl: number,
    scores: Pick<SegmentScores, 'distanceToHolders' | 'probability'>,
    travelTime: Float64Array,
    fromDestination: Uint16Array,
  ): number {
    const { importance, stay, distance, weights } = this;
    importance.reset();
    stay.reset();
    distance.reset();
    const valid = validLength(trajectory, travelTime, ttl);
    let lacking = 0;
    for (let i = 0; i < valid; i++) {
      const segment = trajectory[i];
      const toHolders = scores.distanceToHolders(segment);
      // Copies of an item expire together, so a cluster's lasts for as long as the valid trajectory does.
      const lacks = toHolders > 0;
      if (lacks) lacking++;
      importance.add(scores.probability(segment, toHolders), lacks);
      stay.add(travelTime[segment], lacks);
      distance.add(fromDestination[segment], lacks);
    }
    if (lacking === 0) return 0;
    const sum =
      weights[0] * importance.total(lacking) + weights[1] * stay.total(lacking) + weights[2] * distance.total(lacking);
    return sum / valid;
  }
}

/** The paper's seconds between beacons. */
const BEACON_INTERVAL = 0.5;

/** The probability that each vehicle gave last. Neighbours that ask about the same packet hear it until the next beacon. */
export class RecentAnswers {
  private readonly item: Int32Array;
  private readonly destination: Int32Array;
  private readonly time: Float64Array;
  private readonly probability: Float64Array;

  constructor(nodes: number) {
    [this.item, this.destination] = [new Int32Array(nodes), new Int32Array(nodes)];
    [this.time, this.probability] = [new Float64Array(nodes), new Float64Array(nodes)];
  }

  has(node: number, item: number, destination: number, now: number): boolean {
    return (
      this.item[node] === item && this.destination[node] === destination && now < this.time[node] + BEACON_INTERVAL
    );
  }

  of(node: number): number {
    return this.probability[node];
  }

  set(node: number, item: number, destination: number, now: number, probability: number): void {
    this.item[node] = item;
    this.destination[node] = destination;
    this.time[node] = now;
    this.probability[node] = probability;
  }
}
