/** Algorithm 1 of the CBC paper: what each member of a fog is to hold. */
import { firstAbove } from '../../util/search.js';
import { ROUNDING_SLACK } from './content-centrality.js';

/**
 * A set of items by their ranks in popularity, as ascending ranges: from, to (exclusive), from, to… Algorithm 1 takes
 * long stretches of ranks, so a plan costs little to make or to compare, however large the store.
 */
export type Ranks = readonly number[];

export function includes(ranks: Ranks, rank: number): boolean {
  return firstAbove(ranks, rank) % 2 === 1;
}

export function without(ranks: Ranks, removed: Ranks): Ranks {
  const rest: number[] = [];
  for (let i = 0, cut = 0; i < ranks.length; i += 2) {
    const to = ranks[i + 1];
    for (let from = ranks[i]; from < to;) {
      while (cut < removed.length && removed[cut + 1] <= from) cut += 2;
      const stop = cut < removed.length ? Math.min(removed[cut], to) : to;
      if (from < stop) rest.push(from, stop);
      from = stop < to ? removed[cut + 1] : to;
    }
  }
  return rest;
}

export class FogPlan {
  /** The items, most popular first; ties go to the lower number. */
  readonly itemAt: Int32Array;
  readonly rankOf: Int32Array;
  readonly meanSize: number;
  /** By rank: the size of all more popular items together. */
  private readonly bytesBefore: Float64Array;
  private readonly smallest: number = Infinity;
  private readonly all: Ranks;
  /** The items that are not in X_s. */
  private unplaced: Ranks;

  constructor(items: number, popularity: (item: number) => number, size: (item: number) => number) {
    const shares = Float64Array.from({ length: items + 1 }, (_, item) => (item > 0 ? popularity(item) : 0));
    this.itemAt = Int32Array.from({ length: items }, (_, i) => i + 1).sort((x, y) => shares[y] - shares[x] || x - y);
    this.rankOf = new Int32Array(items + 1);
    this.bytesBefore = new Float64Array(items + 1);
    for (const [rank, item] of this.itemAt.entries()) {
      this.rankOf[item] = rank;
      this.bytesBefore[rank + 1] = this.bytesBefore[rank] + size(item);
      this.smallest = Math.min(this.smallest, size(item));
    }
    this.meanSize = this.bytesBefore[items] / items;
    this.unplaced = this.all = [0, items];
  }

  /** Line 3: a new fog holds nothing. */
  beginFog(): void {
    this.unplaced = this.all;
  }

  /** Lines 6-15, for the next member in order of centrality. */
  nextMember(capacity: number, alpha: number): Ranks {
    const common = this.mostPopular(this.all, Math.min(capacity, alpha * capacity * ROUNDING_SLACK));
    this.unplaced = without(this.unplaced, common);
    const unique = this.mostPopular(this.unplaced, capacity - this.bytesOf(common));
    this.unplaced = without(this.unplaced, unique);
    const neither = without(without(this.all, common), unique);
    return without(this.all, neither);
  }

  /** What a node takes on its own. */
  alone(capacity: number): Ranks {
    return this.mostPopular(this.all, capacity);
  }

  /** Takes items by falling popularity, passing over any that does not fit in what is left of `room`. */
  private mostPopular(among: Ranks, room: number): Ranks {
    const { bytesBefore, smallest } = this;
    const taken: number[] = [];
    let left = Math.floor(room);
    for (let i = 0; i < among.length && left >= smallest; i += 2) {
      const end = among[i + 1];
      for (let from = among[i]; from < end && left >= smallest; from++) {
        if (bytesBefore[from + 1] - bytesBefore[from] > left) continue;
        const to = firstAbove(bytesBefore, bytesBefore[from] + left, from, end + 1) - 1;
        taken.push(from, to);
        left -= bytesBefore[to] - bytesBefore[from];
        from = to;
      }
    }
    return taken;
  }

  private bytesOf(ranks: Ranks): number {
    let bytes = 0;
    for (let i = 0; i < ranks.length; i += 2) bytes += this.bytesBefore[ranks[i + 1]] - this.bytesBefore[ranks[i]];
    return bytes;
  }
}
