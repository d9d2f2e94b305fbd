/** The tables of a comparison, as plain data. */
import { leadingPoints, metricColumn } from '../brief.js';
import { namesOf, type Metric } from '../metrics.js';
import { capitalised, ColumnFormat, counted, NO_VALUE, quantity, withUnit } from '../numbers.js';
import { describeIntervals, footnotes, type Cell, type Summary, type SweepPoint } from '../summary.js';
import type { Table, TableCell, TableColumn } from '../table.js';
import { leadIn, standingOn } from './standing.js';
import { listed } from './verdict.js';

const MOST_LINES = 400;

interface Column extends TableColumn {
  readonly cellOf: (cell: Cell) => TableCell;
}

function omission(lines: number): string {
  return lines > 0 ? `This table leaves out ${counted(lines, 'line')}; summary.csv has them all.` : '';
}

/** A line for each contender at each point, with the columns that `columnsFor` gives for the points that fit. */
function tableOf(summary: Summary, caption: string, columnsFor: (points: SweepPoint[]) => Column[]): Table {
  const { points, omitted } = leadingPoints(summary, MOST_LINES);
  const columns = columnsFor(points);
  return {
    columns: [...[...summary.subject.names.map(capitalised), ...summary.keys].map((head) => ({ head })), ...columns],
    rows: points.flatMap(({ values, cells }) =>
      cells.map((cell) => [
        ...namesOf(summary.subject, cell.contender.strategy + cell.contender.marks, cell.contender.replacement),
        ...summary.keys.map((key) => values[key]),
        ...columns.map(({ cellOf }) => cellOf(cell)),
      ]),
    ),
    caption: [caption, ...footnotes(summary), omission(omitted)].filter(Boolean).join(' '),
  };
}

export function meansTable(summary: Summary, metrics: readonly Metric[]): Table {
  const proviso = summary.contenders.some(({ isBound }) => isBound) ? ', references aside,' : '';
  return tableOf(summary, `${describeIntervals(summary)} The best mean${proviso} is in bold.`, (points) =>
    metrics.map((metric) => {
      const { format, entries } = metricColumn(metric, points);
      const cellOf = (cell: Cell): TableCell => {
        const entry = entries.get(cell)!;
        return {
          text: format.number(entry.mean),
          value: entry.mean,
          margin: format.margin(entry),
          strong: entry.isBest,
        };
      };
      return {
        head: withUnit(metric.label, format.scale),
        numeric: true,
        help: `${metric.name}: ${metric.help}`,
        cellOf,
      };
    }),
  );
}

export function differencesTable(summary: Summary, metrics: readonly Metric[]): Table {
  const caption =
    `Mean paired difference from ${summary.baseline?.label}. * Significant at 95%, each comparison taken alone: ` +
    'among many, about one in twenty that have no real difference will still show one.';
  return tableOf(summary, caption, (points) =>
    metrics.map((metric) => {
      const differences = new Map(points.flatMap(({ cells }) => cells.map((cell) => [cell, cell.difference(metric)])));
      const format = new ColumnFormat(metric.unit, [...differences.values()]);
      const cellOf = (cell: Cell): TableCell => {
        const difference = differences.get(cell)!;
        const { mean, significant } = difference;
        const isGain = (mean ?? 0) > 0 === (metric.better === 'higher');
        const tone = !significant ? undefined : isGain ? 'good' : 'bad';
        return {
          text: format.signed(mean) + (significant ? '*' : ''),
          value: mean,
          margin: format.margin(difference),
          tone,
        };
      };
      return {
        head: withUnit(metric.label, format.scale),
        numeric: true,
        help: `${metric.name}: ${metric.help}`,
        cellOf,
      };
    }),
  );
}

function winnerCell(metric: Metric, point: SweepPoint): TableCell {
  const standing = standingOn(metric, [point]);
  if (standing.ranked.length < 2) return { text: NO_VALUE };
  const { winners, runnerUp, verdict } = leadIn(standing);
  if (!runnerUp) return { text: verdict, tone: 'faint' };
  const gap = quantity(Math.abs(standing.difference(winners[0], runnerUp).mean!), metric.unit);
  return { text: `${listed(winners)}, by ${gap} (${verdict})`, tone: verdict === 'significant' ? 'good' : undefined };
}

export function winnersTable({ subject, keys, points }: Summary, metrics: readonly Metric[]): Table {
  const shown = points.slice(0, MOST_LINES);
  return {
    columns: [...keys, ...metrics.map(({ label }) => label)].map((head) => ({ head })),
    rows: shown.map((point) => [
      ...keys.map((key) => point.values[key]),
      ...metrics.map((metric) => winnerCell(metric, point)),
    ]),
    caption:
      `The best ${subject.noun}, and its lead over the next. ${omission(points.length - shown.length)}`.trimEnd(),
  };
}
