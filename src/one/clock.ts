import { firstAbove } from '../util/search.js';

/**
 * The ONE's clock, which adds the update interval over and over and so carries rounding error. Step k takes the world
 * from state k to state k + 1; warm-up steps count too. Between two powers of two every addition rounds alike, so the
 * times fall into a few dozen evenly spaced stretches, and only those are kept.
 */
export class Clock {
  /** The state at time 0, after the warm-up. */
  readonly zero: number;
  /** The final state: the first whose time has reached the end time. */
  readonly last: number;
  private readonly firstStates: number[] = [];
  private readonly firstTimes: number[] = [];
  private readonly spacings: number[] = [];
  /** The time of the last external event in each step that has one. */
  private readonly eventTimes = new Map<number, number>();

  constructor(
    readonly interval: number,
    warmup: number,
    endTime: number,
  ) {
    this.zero = warmup > 0 ? this.tick(0, -warmup, -interval) + 1 : 0;
    this.last = this.tick(this.zero, 0, endTime);
  }

  timeOf(state: number): number {
    const stretch = firstAbove(this.firstStates, state) - 1;
    return this.firstTimes[stretch] + (state - this.firstStates[stretch]) * this.spacings[stretch];
  }

  /** Seconds that hosts move for in a step. The warm-up's last step is cut short to end at 0. */
  lengthOf(step: number): number {
    return step === this.zero - 1 ? -this.timeOf(step) : this.interval;
  }

  /** The first step after `step` that may have another length, or the end. */
  sameLengthUntil(step: number): number {
    return step >= this.zero ? this.last : Math.max(step + 1, this.zero - 1);
  }

  /** The first state whose time is `time` or later; `last` + 1 if there is none. */
  firstStateAt(time: number): number {
    const stretch = firstAbove(this.firstTimes, time) - 1;
    if (stretch < 0) return 0;
    const [first, from, spacing] = [this.firstStates[stretch], this.firstTimes[stretch], this.spacings[stretch]];
    let count = Math.floor((time - from) / spacing);
    if (from + count * spacing < time) count++;
    return Math.min(first + count, this.firstStates[stretch + 1] ?? this.last + 1);
  }

  /** The step during which an external event takes place. */
  stepOfEvent(time: number): number {
    return Math.max(this.zero, this.firstStateAt(time) - 1);
  }

  /** An event sets the clock to its own time, and hosts then move under that time. Give events in order. */
  noteEvent(time: number): void {
    this.eventTimes.set(this.stepOfEvent(time), time);
  }

  /** What the clock shows while hosts move in a step. */
  timeDuring(step: number): number {
    return this.eventTimes.get(step) ?? this.timeOf(step);
  }

  /** The first step during which the clock shows `time` or later. */
  firstStepAt(time: number): number {
    const step = this.firstStateAt(time);
    return (this.eventTimes.get(step - 1) ?? -Infinity) >= time ? step - 1 : step;
  }

  /** Records the times from `time` at `state` until one reaches `until`, and returns that one's state. */
  private tick(state: number, time: number, until: number): number {
    for (;;) {
      const from = time;
      const spacing = from + this.interval - from;
      this.firstStates.push(state);
      this.firstTimes.push(from);
      this.spacings.push(spacing);
      for (let count = 0; time === from + count * spacing; count++, state++) {
        if (time >= until) return state;
        time += this.interval;
      }
    }
  }
}
