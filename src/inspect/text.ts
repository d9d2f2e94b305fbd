import { alignedLines } from '../report/aligned.js';
import { asCell } from '../report/table.js';
import { printable } from '../util/printable.js';
import { overviewOf, tablesOf } from './describe.js';
import type { Inspection } from './model.js';

/** For the terminal. The warnings are not in it: they go to standard error. */
export function inspectionText(facts: Inspection): string {
  const overview = alignedLines(Object.entries(overviewOf(facts)), [false, false]);
  const tables = tablesOf(facts).map(({ columns, rows, caption }) => {
    const texts = [
      columns.map(({ head }) => head),
      ...rows.map((row) => row.map((cell) => printable(asCell(cell).text))),
    ];
    const isRight = columns.map(({ numeric = false }) => numeric);
    return [...alignedLines(texts, isRight), ...(caption ? [caption] : [])];
  });
  return [overview, ...tables].map((lines) => lines.join('\n')).join('\n\n');
}
