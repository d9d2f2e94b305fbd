/** One run in detail. */
import type { RequestEnd } from '../plugin/hooks.js';
import type { Outcome } from '../replay/outcome.js';
import type { Table } from '../report/table.js';
import type { Curve } from './playback/model.js';

/** In the order of `Records.outcome`. */
export const REQUEST_OUTCOMES: Readonly<Record<RequestEnd['outcome'], string>> = {
  local: 'from its own store',
  cache: "from another node's cache",
  origin: 'from an origin',
  left: 'the requester left the trace',
  'no-holder': 'the Interest reached no holder',
  'reply-lost': 'answered, but no Data got back',
};
export const [CACHE, ORIGIN] = [1, 2];

/** What became of each request or message. Its id is its index, and ids are in the order of time. */
export interface Records {
  /** Those before this one were made in the warm-up. */
  readonly firstMeasured: number;
  readonly time: ArrayLike<number>;
  readonly node: ArrayLike<number>;
  readonly item: ArrayLike<number>;
  readonly outcome: ArrayLike<number>;
  /** The node that served a request, or −1; the destination of a message. */
  readonly peer: ArrayLike<number>;
  /** NaN where it failed. */
  readonly delay: ArrayLike<number>;
  readonly hops: ArrayLike<number>;
}

export interface ExplainedRun {
  readonly name: string;
  readonly records: Records;
  readonly curves: readonly Curve[];
}

/** Of the copies that a store held at some moment of the measured time. */
export interface CopyCounts {
  held: number;
  /** Those that never answered an Interest, and those of them that were still there at the end. */
  unused: number;
  unusedAtEnd: number;
  /** Newcomers that the policy gave up at once. They are not among the copies. */
  refused: number;
  /** Those that left their store, and the sum of the seconds that they had been there. */
  removed: number;
  secondsHeld: number;
}

export interface StrategyRun extends ExplainedRun {
  /** The row that `run` gives. */
  readonly outcome: Outcome;
  readonly copies: Readonly<CopyCounts>;
  /** The share of the caches' room that was in use, over the measured time; NaN where there is no limit or no cache. */
  readonly meanFill: number;
}

/** A table under a heading, which the terminal and the page each lay out in their own way. */
export interface Finding extends Table {
  readonly title: string;
}

/** Each distinct value with how often it occurs, the commonest first. */
export function byCount(values: Iterable<number>): [value: number, count: number][] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, p], [b, q]) => q - p || a - b);
}

export function measuredIds({ firstMeasured, time }: Records): number[] {
  return Array.from({ length: time.length - firstMeasured }, (_, i) => firstMeasured + i);
}
