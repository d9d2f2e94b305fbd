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
    scores: Pick<SegmentScores, 'isHolder' | 'probability'>,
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
      // Copies of an item expire together, so a cluster's lasts for as long as the valid trajectory does.
      const lacks = !scores.isHolder(segment);
      if (lacks) lacking++;
      importance.add(scores.probability(segment), lacks);
      stay.add(travelTime[segment], lacks);
      distance.add(fromDestination[segment], lacks);
    }
    if (lacking === 0) return 0;
    const sum =
      weights[0] * importance.total(lacking) + weights[1] * stay.total(lacking) + weights[2] * distance.total(lacking);
    return sum / valid;
  }
}
