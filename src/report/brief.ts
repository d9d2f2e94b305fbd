/** The summary as formatted columns, which the terminal, the page and LaTeX each lay out in their own way. */
import type { Metric } from './metrics.js';
import { ColumnFormat } from './numbers.js';
import type { Estimate } from './statistics.js';
import type { Cell, Summary, SweepPoint } from './summary.js';

export interface RankedEstimate extends Estimate {
  /** Whether no other contender at this point does better, and some does worse. */
  readonly isBest: boolean;
}

export interface MetricColumn {
  readonly metric: Metric;
  readonly format: ColumnFormat;
  readonly entries: ReadonlyMap<Cell, RankedEstimate>;
}

/** The leading points whose cells fit in `limit` lines (always one point at least), and how many lines that leaves out. */
export function leadingPoints({ points }: Summary, limit: number): { points: SweepPoint[]; omitted: number } {
  let lines = 0;
  const shown = points.filter(({ cells }, i) => (lines += cells.length) <= limit || i === 0);
  return { points: shown, omitted: lines - shown.reduce((sum, { cells }) => sum + cells.length, 0) };
}

export function metricColumn(metric: Metric, points: readonly SweepPoint[]): MetricColumn {
  const entries = new Map<Cell, RankedEstimate>();
  for (const { cells } of points) {
    const estimates = cells.map((cell) => cell.estimate(metric));
    const means = estimates.flatMap(({ mean }, i) => (mean === null || cells[i].contender.isBound ? [] : mean));
    const [least, most] = [Math.min(...means), Math.max(...means)];
    const best = metric.better && least < most ? { higher: most, lower: least }[metric.better] : undefined;
    cells.forEach((cell, i) =>
      entries.set(cell, { ...estimates[i], isBest: !cell.contender.isBound && estimates[i].mean === best }),
    );
  }
  return { metric, format: new ColumnFormat(metric.unit, [...entries.values()]), entries };
}
