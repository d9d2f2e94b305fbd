/** The distribution of tens of millions of values, in fixed memory. */

export interface Distribution {
  readonly count: number;
  readonly min: number;
  readonly mean: number;
  /** Nearest-rank percentiles, within 0.1%; exact for whole numbers below 2,048. */
  readonly median: number;
  readonly p90: number;
  readonly p99: number;
  readonly max: number;
}

/** A value's bin is its 32-bit float without the low 13 bits: 1,024 bins for each power of two. */
const DROPPED_BITS = 13;
const BINS = 2 ** (31 - DROPPED_BITS);
/** Points of a tail lie at least this far apart, on one of its two logarithmic axes. */
const TAIL_STEP = 1.12;

/** For values of 0 or more. */
export class Histogram {
  private count = 0;
  private sum = 0;
  private min = Infinity;
  private readonly counts = new Uint32Array(BINS);
  private readonly largest = new Float64Array(BINS);
  private readonly float = new Float32Array(1);
  private readonly bits = new Uint32Array(this.float.buffer);

  add(value: number): void {
    this.float[0] = value;
    const bin = (this.bits[0] >>> DROPPED_BITS) & (BINS - 1);
    this.counts[bin]++;
    if (value > this.largest[bin]) this.largest[bin] = value;
    if (value < this.min) this.min = value;
    this.sum += value;
    this.count++;
  }

  /** Null without values. */
  distribution(): Distribution | null {
    const { count, min } = this;
    if (count === 0) return null;
    const [median, p90, p99, max] = [50, 90, 99, 100].map((percent) => this.ranked(Math.ceil((percent * count) / 100)));
    return { count, min, mean: this.sum / count, median, p90, p99, max };
  }

  /** For positive x, the share y of the values that are x or more. */
  tail(): { x: number; y: number }[] {
    const points: { x: number; y: number }[] = [];
    let left = this.count;
    for (let bin = 0; left > 0; left -= this.counts[bin++]) {
      const x = this.largest[bin];
      if (x === 0) continue;
      const y = left / this.count;
      const last = points.at(-1);
      const isApart = !last || x > last.x * TAIL_STEP || y * TAIL_STEP < last.y || left === this.counts[bin];
      if (isApart) points.push({ x, y });
    }
    return points;
  }

  private ranked(rank: number): number {
    let bin = 0;
    for (let seen = this.counts[0]; seen < rank; seen += this.counts[bin]) bin++;
    return this.largest[bin];
  }
}
