/** Splits a plan into shards. The split follows from the rows alone, so that every task arrives at the same one. */
import { InputError } from '../../errors.js';
import type { PlannedRow } from '../folder/manifest.js';

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly count: number;
}

const MOST_SHARDS = 1_000_000;

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InputError(`expected I/N with I from 1 to N, such as 2/8, not "${text}"`, { file: '--shard' });
}

function runsByTimeline(rows: readonly PlannedRow[]): string[][] {
  const timelines = new Map<string, Set<string>>();
  // Dealt in this order, each shard gets its part of the costly strategies.
  for (const { timeline, run } of rows.toSorted((a, b) =>
    a.strategy < b.strategy ? -1 : +(a.strategy > b.strategy),
  )) {
    timelines.set(timeline, (timelines.get(timeline) ?? new Set<string>()).add(run));
  }
  return [...timelines.values()].map((runs) => [...runs]);
}

function indexOfLeast(values: readonly number[]): number {
  return values.reduce((least, value, i) => (value < values[least] ? i : least), 0);
}

/**
 * The shard of each run. With no more shards than timelines, each timeline is built in one shard only. With more, each
 * shard builds one timeline only.
 */
export function assignShards(rows: readonly PlannedRow[], count: number): Map<string, number> {
  const timelines = runsByTimeline(rows);
  const shardOf = new Map<string, number>();
  if (count <= timelines.length) {
    const loads = new Array<number>(count).fill(0);
    for (const runs of timelines.toSorted((a, b) => b.length - a.length)) {
      const lightest = indexOfLeast(loads);
      loads[lightest] += runs.length;
      for (const run of runs) shardOf.set(run, lightest + 1);
    }
    return shardOf;
  }

  const shares = timelines.map(() => 1);
  const useful = Math.min(count, timelines.flat().length);
  for (let spare = useful - timelines.length; spare > 0; spare--) {
    shares[indexOfLeast(shares.map((share, i) => share / timelines[i].length))]++;
  }
  let first = 1;
  timelines.forEach((runs, i) => {
    runs.forEach((run, at) => shardOf.set(run, first + (at % shares[i])));
    first += shares[i];
  });
  return shardOf;
}

/** The shards that hold any of `runs`, ascending. */
export function shardsHolding(runs: readonly string[], rows: readonly PlannedRow[], count: number): number[] {
  const shardOf = assignShards(rows, count);
  return [...new Set(runs.flatMap((run) => shardOf.get(run) ?? []))].sort((a, b) => a - b);
}

/** Ascending numbers as Slurm writes them: `1-3,7`. */
export function compactRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(',');
}
