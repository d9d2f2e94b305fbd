import { powersOf } from '../../java/power.js';

/**
 * One host's delivery predictabilities. The ONE ages them at every look, and the rounding of those many products can
 * decide a comparison, so it is done here at the same moments.
 */
export class Predictions {
  /** The addresses that it has a value for. */
  readonly known: number[] = [];
  private readonly isKnown: Uint8Array;
  private readonly values: Float64Array;
  private agedAt = 0;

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

  /** Ages the values up to a time, and returns them by address. */
  at(time: number): Readonly<Float64Array> {
    const { known, values } = this;
    if (time === this.agedAt) return values;
    const factor = this.ageing((time - this.agedAt) / this.secondsInUnit);
    for (let i = 0; i < known.length; i++) values[known[i]] *= factor;
    this.agedAt = time;
    return values;
  }

  set(address: number, value: number): void {
    if (!this.isKnown[address]) this.known.push(address);
    this.isKnown[address] = 1;
    this.values[address] = value;
  }
}
