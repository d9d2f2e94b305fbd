/** Turns results into tables, figures and a page. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Warn } from '../errors.js';
import { writeAtomically } from '../io/atomic.js';
import { resultsPieces, summaryPieces } from './csv.js';
import type { Results } from './results.js';
import { isSampledSweep, robustnessInSweep } from './robustness/sweep.js';
import { writeRobustness } from './robustness/tables.js';

export { resultsCsv, summaryCsv } from './csv.js';
export type { Results, Row, SchemeNote } from './results.js';
export { terminalTable, type TerminalOptions } from './terminal.js';

const FIGURES = 'figures';

export interface ReportOptions {
  /** False writes the two CSV files alone. */
  readonly figures?: boolean;
  /** `opening` draws only the charts that the page opens with, and no PDF. By default, all. */
  readonly charts?: 'opening' | 'all';
  /** Without it, warnings are dropped. */
  readonly onWarning?: Warn;
}

/** Writes `results.csv` and `summary.csv`, and then `report.html` and `figures/`. */
export async function writeReports(results: Results, dir: string, options: ReportOptions = {}): Promise<void> {
  await writeAtomically(join(dir, 'results.csv'), resultsPieces(results));
  await writeAtomically(join(dir, 'summary.csv'), summaryPieces(results));
  const isSampled = isSampledSweep(results);
  if (isSampled) await writeRobustness(dir, robustnessInSweep(results).verdicts);
  const [page, folder] = [join(dir, 'report.html'), join(dir, FIGURES)];
  const { QUICK_FORMS, removeFigures, unprintableNames, writeFigures } = await import('./figures.js');
  // An earlier report would contradict the new tables, also where drawing fails or is interrupted.
  await rm(page, { force: true });
  await removeFigures(folder);
  if (options.figures === false) return;

  const draw = isSampled
    ? (await import('./robustness/page.js')).drawSamples
    : (await import('./comparison/page.js')).drawComparison;
  const onlyOpening = options.charts === 'opening' && !isSampled;
  const { html, figures, tables } = await draw(results, FIGURES, onlyOpening);
  await writeAtomically(page, html);
  await writeFigures(folder, figures, tables, onlyOpening ? QUICK_FORMS : undefined);
  for (const warning of await unprintableNames(figures, tables)) options.onWarning?.(warning);
}
