/** Algorithm 1 of the CBC paper: what each member of a fog is to hold. */
import { ROUNDING_SLACK } from './content-centrality.js';

export class FogPlan {
  /** The items, most popular first; ties go to the lower number. */
  private readonly ranked: Int32Array;
  /** The rest is indexed by rank. */
  private readonly sizes: Float64Array;
  /** X_s: the items marked with the number of the present fog. */
  private readonly placedIn: Float64Array;
  private readonly chosen: Int32Array;
  private readonly smallest: number;
  private fog = 1;
  private firstUnplaced = 0;
  private count = 0;
  readonly meanSize: number;

  constructor(items: number, popularity: (item: number) => number, size: (item: number) => number) {
    const shares = Float64Array.from({ length: items + 1 }, (_, item) => (item > 0 ? popularity(item) : 0));
    this.ranked = Int32Array.from({ length: items }, (_, i) => i + 1).sort((x, y) => shares[y] - shares[x] || x - y);
    this.sizes = Float64Array.from(this.ranked, (item) => size(item));
    this.smallest = this.sizes.reduce((least, bytes) => Math.min(least, bytes), Infinity);
    this.meanSize = this.sizes.reduce((sum, bytes) => sum + bytes, 0) / items;
    this.placedIn = new Float64Array(items);
    this.chosen = new Int32Array(items);
  }

  /** Line 3: a new fog holds nothing. */
  beginFog(): void {
    this.fog++;
    this.firstUnplaced = 0;
  }

  /** Lines 6-15, for the next member in order of centrality. The list lasts until the next call. */
  nextMember(capacity: number, alpha: number): Int32Array {
    this.count = 0;
    const common = this.take(alpha * capacity * ROUNDING_SLACK, false);
    while (this.placedIn[this.firstUnplaced] === this.fog) this.firstUnplaced++;
    this.take(capacity - common, true);
    return this.chosen.subarray(0, this.count);
  }

  /** What a node takes on its own: the most popular items. */
  alone(capacity: number): Int32Array {
    this.beginFog();
    return this.nextMember(capacity, 0);
  }

  /** Takes items by falling popularity, passing over any that does not fit in `room`. Returns the bytes taken. */
  private take(room: number, onlyUnplaced: boolean): number {
    const { ranked, sizes, placedIn, fog } = this;
    let used = 0;
    for (let rank = onlyUnplaced ? this.firstUnplaced : 0; rank < ranked.length; rank++) {
      if (used + this.smallest > room) break;
      if (used + sizes[rank] > room || (onlyUnplaced && placedIn[rank] === fog)) continue;
      used += sizes[rank];
      placedIn[rank] = fog;
      this.chosen[this.count++] = ranked[rank];
    }
    return used;
  }
}
