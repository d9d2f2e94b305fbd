/** `results.csv` and `summary.csv`. */
import { stringify } from 'csv-stringify/sync';
import { defuseCell } from '../io/csv-text.js';
import { metricsOf } from './metrics.js';
import type { Results, Row } from './results.js';
import { isKnown } from './statistics.js';
import { isReconstruction, summarise } from './summary.js';

export type CsvValue = string | number | null | undefined;

const DIGITS = 12;
const P_VALUE_DIGITS = 4;
const RECORDS_AT_ONCE = 200;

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

/** One line a run. */
function* resultsRecords(results: Results): Generator<CsvValue[]> {
  const metrics = metricsOf(results.rows).map(({ name }) => name);
  yield ['strategy', 'replacement', 'seed', ...results.varied, ...metrics, 'note'];
  for (const row of results.rows) {
    yield [
      row.strategy,
      row.replacement,
      row.seed,
      ...results.varied.map((key) => row.varied[key]),
      ...metrics.map((name) => row.metrics[name]),
      noteOn(results, [row]),
    ];
  }
}

const ESTIMATE_COLUMNS = ['metric', 'n', 'mean', 'low', 'high'];
const DIFFERENCE_COLUMNS = ['baseline', 'difference', 'difference_low', 'difference_high', 'p_value'];

/** One line for each metric of each strategy at each point of the sweep. */
function* summaryRecords(results: Results): Generator<CsvValue[]> {
  const { keys, points, baseline } = summarise(results);
  const metrics = metricsOf(results.rows);
  yield ['strategy', 'replacement', ...keys, ...ESTIMATE_COLUMNS, ...DIFFERENCE_COLUMNS, 'note'];
  for (const { values, cells } of points) {
    for (const cell of cells) {
      const which = [cell.contender.strategy, cell.contender.replacement, ...keys.map((key) => values[key])];
      const note = noteOn(results, [...cell.runs.values()]);
      for (const metric of metrics) {
        const { n, mean, low, high } = cell.estimate(metric);
        const gap = cell.difference(metric);
        const p = gap.p && Number(gap.p.toPrecision(P_VALUE_DIGITS));
        yield [...which, metric.name, n, mean, low, high, baseline?.name, gap.mean, gap.low, gap.high, p, note];
      }
    }
  }
}

/** The text in pieces, since the summary of a million runs is more than one string can hold. */
function* piecesOf(records: Iterable<CsvValue[]>): Generator<string> {
  const batch: CsvValue[][] = [];
  for (const record of records) if (batch.push(record) === RECORDS_AT_ONCE) yield csvOf(batch.splice(0));
  yield csvOf(batch);
}

export function resultsPieces(results: Results): Iterable<string> {
  return piecesOf(resultsRecords(results));
}

export function summaryPieces(results: Results): Iterable<string> {
  return piecesOf(summaryRecords(results));
}

export function resultsCsv(results: Results): string {
  return [...resultsPieces(results)].join('');
}

export function summaryCsv(results: Results): string {
  return [...summaryPieces(results)].join('');
}
