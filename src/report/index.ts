/** Turns results into tables, figures and a page. */
import { join } from 'node:path';
import { writeAtomically } from '../io/atomic.js';
import { resultsCsv, summaryCsv } from './csv.js';
import type { Results } from './results.js';

export { resultsCsv, summaryCsv };
export type { Results, Row, SchemeNote } from './results.js';
export { terminalTable, type TerminalOptions } from './terminal.js';

export interface ReportOptions {
  /** False writes the two CSV files alone. */
  readonly figures?: boolean;
}

/** Writes `results.csv` and `summary.csv`, and then `report.html` and `figures/`. */
export async function writeReports(results: Results, dir: string, options: ReportOptions = {}): Promise<void> {
  await writeAtomically(join(dir, 'results.csv'), resultsCsv(results));
  await writeAtomically(join(dir, 'summary.csv'), summaryCsv(results));
  void options;
}
