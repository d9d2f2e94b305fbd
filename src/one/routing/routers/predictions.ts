import { powersOf } from '../../java/power.js';

/** The ageing factors that may wait to be applied. */
const MOST_OWED = 256;
/** Values are aged so many at a time, so that no multiplication has to wait for the one before. */
const GROUP = 8;

/**
 * One host's delivery predictabilities. The ONE ages them at every look, and the rounding of those many products can
 * decide a comparison, so the same products are made here. They are put off until a value is read.
 */
export class Predictions {
  /** The addresses that it has a value for. */
  readonly known: number[] = [];
  /** The times between which it was last aged. */
  agedFrom = 0;
  agedTo = 0;
  private readonly isKnown: Uint8Array;
  private readonly values: Float64Array;
  private readonly owed = new Float64Array(MOST_OWED);
  private owedCount = 0;

  constructor(
    hostCount: number,
    /** The factor by which values shrink in some units of time. */
    private ageing: (units: number) => number,
    private readonly secondsInUnit: number,
  ) {
    this.values = new Float64Array(hostCount);
    this.isKnown = new Uint8Array(hostCount);
  }

  setGamma(gamma: number): void {
    this.ageing = powersOf(gamma);
  }

  age(time: number): void {
    if (time === this.agedTo) return;
    if (this.owedCount === MOST_OWED) this.applyOwed();
    this.owed[this.owedCount++] = this.ageing((time - this.agedTo) / this.secondsInUnit);
    this.agedFrom = this.agedTo;
    this.agedTo = time;
  }

  /** Ages the values up to a time, and returns them by address. */
  at(time: number): Readonly<Float64Array> {
    this.age(time);
    if (this.owedCount > 0) this.applyOwed();
    return this.values;
  }

  /** Call `at` first. */
  set(address: number, value: number): void {
    if (!this.isKnown[address]) this.known.push(address);
    this.isKnown[address] = 1;
    this.values[address] = value;
  }

  private applyOwed(): void {
    const { known, values, owed, owedCount } = this;
    let i = 0;
    for (; i + GROUP <= known.length; i += GROUP) this.applyToGroup(i);
    for (; i < known.length; i++) {
      let value = values[known[i]];
      for (let k = 0; k < owedCount; k++) value *= owed[k];
      values[known[i]] = value;
    }
    this.owedCount = 0;
  }

  private applyToGroup(first: number): void {
    const { known, values, owed, owedCount } = this;
    let a = values[known[first]];
    let b = values[known[first + 1]];
    let c = values[known[first + 2]];
    let d = values[known[first + 3]];
    let e = values[known[first + 4]];
    let f = values[known[first + 5]];
    let g = values[known[first + 6]];
    let h = values[known[first + 7]];
    for (let k = 0; k < owedCount; k++) {
      const factor = owed[k];
      a *= factor;
      b *= factor;
      c *= factor;
      d *= factor;
      e *= factor;
      f *= factor;
      g *= factor;
      h *= factor;
    }
    values[known[first]] = a;
    values[known[first + 1]] = b;
    values[known[first + 2]] = c;
    values[known[first + 3]] = d;
    values[known[first + 4]] = e;
    values[known[first + 5]] = f;
    values[known[first + 6]] = g;
    values[known[first + 7]] = h;
  }
}
