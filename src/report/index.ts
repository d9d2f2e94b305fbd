/** Turns results into tables, figures and a page. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../io/atomic.js';
import { resultsCsv, summaryCsv } from './csv.js';
import type { Results } from './results.js';

export { resultsCsv, summaryCsv };
export type { Results, Row, SchemeNote } from './results.js';
export { terminalTable, type TerminalOptions } from './terminal.js';

const FIGURES = 'figures';

export interface ReportOptions {
  /** False writes the two CSV files alone. */
  readonly figures?: boolean;
}

/** Writes `results.csv` and `summary.csv`, and then `report.html` and `figures/`. */
export async function writeReports(results: Results, dir: string, options: ReportOptions = {}): Promise<void> {
  await writeAtomically(join(dir, 'results.csv'), resultsCsv(results));
  await writeAtomically(join(dir, 'summary.csv'), summaryCsv(results));
  const [page, folder] = [join(dir, 'report.html'), join(dir, FIGURES)];
  const { removeFigures, writeFigures } = await import('./figures.js');
  // An earlier report would contradict the new tables, also where drawing fails or is interrupted.
  await rm(page, { force: true });
  await removeFigures(folder);
  if (options.figures === false) return;

  const { drawComparison } = await import('./comparison/page.js');
  const { html, figures, tables } = await drawComparison(results, FIGURES);
  await writeAtomically(page, html);
  await writeFigures(folder, figures, tables);
}
