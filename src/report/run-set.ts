/** The runs of one series at one point, and what they say together. Sweeps, plots and studies all estimate through it. */
import type { Metric } from './metrics.js';
import type { Row } from './results.js';
import { estimate, isKnown, meanOf, pairedDifference, type Difference, type Estimate } from './statistics.js';

/** The key of a run within its set: its repetition, then its seed. */
export function runKey(row: Row, repeated: readonly string[]): string {
  return `${repeated.length > 0 ? JSON.stringify(repeated.map((key) => row.varied[key])) : row.seed} ${row.seed}`;
}

export function repetitionOf(runKey: string): string {
  return runKey.slice(0, runKey.lastIndexOf(' '));
}

function valueOf({ name, formula }: Metric, row: Row | undefined): number | null | undefined {
  return row && (formula ? formula(row.metrics) : row.metrics[name]);
}

export class RunSet {
  /** Runs of two sets pair up where they have the same key. */
  constructor(readonly runs: ReadonlyMap<string, Row>) {}

  /** `repeated` are the keys whose values are repetitions. Without any, the seeds are. */
  static of(rows: readonly Row[], repeated: readonly string[] = []): RunSet {
    return new RunSet(new Map(rows.map((row) => [runKey(row, repeated), row])));
  }

  get rows(): Row[] {
    return [...this.runs.values()];
  }

  /**
   * One value for each repetition, from the runs that have a value among the `partners` too. Seeds that share a movement
   * are not independent, so they are averaged first.
   */
  byRepetition(metric: Metric, partners = this.runs): Map<string, number> {
    const values = new Map<string, number[]>();
    for (const [key, row] of this.runs) {
      const value = valueOf(metric, row);
      if (!isKnown(value) || !isKnown(valueOf(metric, partners.get(key)))) continue;
      if (!values.get(repetitionOf(key))?.push(value)) values.set(repetitionOf(key), [value]);
    }
    return new Map([...values].map(([repetition, own]) => [repetition, meanOf(own)]));
  }

  estimate(metric: Metric): Estimate {
    return estimate([...this.byRepetition(metric).values()]);
  }

  /** From another set's runs, over those that both finished. */
  difference(metric: Metric, other: RunSet['runs'] = new Map()): Difference {
    const [ours, theirs] = [this.byRepetition(metric, other), new RunSet(other).byRepetition(metric, this.runs)];
    return pairedDifference(
      [...ours.values()],
      [...ours.keys()].map((repetition) => theirs.get(repetition)),
    );
  }
}
