/**
 * Where and when most of a trace is. The first row usually tells, so this is asked only once a time or a position has
 * turned out to be far from the first: it may be the first that is astray.
 */
import { LIMITS } from '../../io/limits.js';
import { median } from '../../util/median.js';
import { isPlace, TangentPlane } from './projection.js';

/** Tells the caller to take a census, and to read again with its result. */
export class Outlier extends Error {}

/** Ends a census early. */
export class Enough extends Error {}

/** Each part is missing if no two thirds of the rows agree on it. */
export interface Centre {
  readonly time?: number;
  readonly place?: readonly [longitude: number, latitude: number];
}

const MOST_VALUES = 500_000;

function mostly(values: readonly number[], test: (value: number, at: number) => boolean): boolean {
  return values.length > 0 && 3 * values.filter(test).length >= 2 * values.length;
}

export class Census {
  private readonly times: number[] = [];
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  addTime(time: number): void {
    if (this.times.push(time) > MOST_VALUES) throw new Enough();
  }

  addPlace(x: number, y: number): void {
    this.xs.push(x);
    this.ys.push(y);
  }

  centre(): Centre {
    const { times, xs, ys } = this;
    const [time, x, y] = [times, xs, ys].map((values) => median(values, 'lower'));
    const plane = new TangentPlane(x, y);
    const isTime =
      Math.abs(time) < LIMITS.time && mostly(times, (other) => Math.abs(other - time) <= LIMITS.spanSeconds);
    const isNear = mostly(xs, (other, at) => isPlace(other, ys[at]) && plane.project(other, ys[at]));
    return { ...(isTime && { time }), ...(isNear && { place: [x, y] }) };
  }
}
