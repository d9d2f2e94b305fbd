/** `results.csv` and `summary.csv`. */
import { stringify } from 'csv-stringify/sync';
import { defuseCell } from '../io/csv-text.js';
import { metricsOf, namesOf, subjectOf } from './metrics.js';
import type { Results, Row } from './results.js';
import { isKnown } from './statistics.js';
import { isReconstruction, summarise } from './summary.js';

export type CsvValue = string | number | null | undefined;

const DIGITS = 12;
const P_VALUE_DIGITS = 4;
const ROWS_AT_ONCE = 200;

function cellText(value: CsvValue): string {
  if (typeof value === 'string') return defuseCell(value);
  if (!isKnown(value)) return '';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(DIGITS)));
}

/** Whole numbers are exact, others have twelve digits, a missing one is an empty cell, and text is never a formula. */
export function csvOf(rows: readonly (readonly CsvValue[])[]): string {
  return stringify(
    rows.map((row) => row.map(cellText)),
    { quoted_match: /[;\t\r]/ },
  );
}

function noteOn(results: Results, rows: readonly Row[]): string {
  const notes = [
    ...new Set(rows.map((row) => row.form)),
    isReconstruction(results, rows[0]) && 'reconstruction',
    rows.some((row) => row.overBudget) && 'exceeds the budget',
  ];
  return notes.filter(Boolean).join('; ');
}

/** Cells that are text, as part of a line. Numbers need no quotes, so the many lines of a large sweep add them directly. */
function quoted(cells: readonly CsvValue[]): string {
  return csvOf([cells]).slice(0, -1);
}

function numbers(values: readonly (number | null | undefined)[]): string {
  return values.map(cellText).join(',');
}

/** One line a run. The text comes in pieces, since that of a million runs may be more than one string can hold. */
export function* resultsPieces(results: Results): Generator<string> {
  const metrics = metricsOf(results.rows).map(({ name }) => name);
  const subject = subjectOf(results);
  yield csvOf([[...subject.names, 'seed', ...results.varied, ...metrics, 'note']]);
  for (let first = 0; first < results.rows.length; first += ROWS_AT_ONCE) {
    yield csvOf(
      results.rows
        .slice(first, first + ROWS_AT_ONCE)
        .map((row) => [
          ...namesOf(subject, row.strategy, row.replacement),
          row.seed,
          ...results.varied.map((key) => row.varied[key]),
          ...metrics.map((name) => row.metrics[name]),
          noteOn(results, [row]),
        ]),
    );
  }
}

const ESTIMATE_COLUMNS = ['metric', 'n', 'mean', 'low', 'high'];
const DIFFERENCE_COLUMNS = ['baseline', 'difference', 'difference_low', 'difference_high', 'p_value'];

/** One line for each metric of each strategy at each point of the sweep. */
export function* summaryPieces(results: Results): Generator<string> {
  const { subject, keys, points, baseline } = summarise(results);
  const metrics = metricsOf(results.rows);
  const [names, against] = [metrics.map(({ name }) => quoted([name])), quoted([baseline?.name])];
  yield csvOf([[...subject.names, ...keys, ...ESTIMATE_COLUMNS, ...DIFFERENCE_COLUMNS, 'note']]);
  for (const { values, cells } of points) {
    for (const cell of cells) {
      const { strategy, replacement } = cell.contender;
      const which = quoted([...namesOf(subject, strategy, replacement), ...keys.map((key) => values[key])]);
      const note = quoted([noteOn(results, [...cell.runs.values()])]);
      for (const [i, metric] of metrics.entries()) {
        const { n, mean, low, high } = cell.estimate(metric);
        const gap = cell.difference(metric);
        const p = gap.p && Number(gap.p.toPrecision(P_VALUE_DIGITS));
        yield `${which},${names[i]},${numbers([n, mean, low, high])},${against},${numbers([gap.mean, gap.low, gap.high, p])},${note}\n`;
      }
    }
  }
}

export function resultsCsv(results: Results): string {
  return [...resultsPieces(results)].join('');
}

export function summaryCsv(results: Results): string {
  return [...summaryPieces(results)].join('');
}
