/** The findings as the terminal shows them. */
import { tableText } from '../report/text-table.js';
import { printable } from '../util/printable.js';
import type { Finding } from './model.js';

/** A table with more columns of numbers than this is printed in parts. */
const MOST_NUMBERS = 5;

function linesOf({ columns, rows }: Finding): string[] {
  const labels = columns.filter(({ numeric }) => !numeric).length;
  const parts = [];
  for (let first = labels; first < columns.length; first += MOST_NUMBERS) {
    const isShown = (_: unknown, i: number): boolean => i < labels || (i >= first && i < first + MOST_NUMBERS);
    parts.push(tableText({ columns: columns.filter(isShown), rows: rows.map((row) => row.filter(isShown)) }));
  }
  return parts.join('\n\n').split('\n');
}

export function findingsText(heading: string, findings: readonly Finding[]): string {
  const blocks = findings.map((finding) => {
    const lines = [...(finding.rows.length > 0 ? linesOf(finding) : []), ...(finding.caption ? [finding.caption] : [])];
    return [finding.title, ...lines.map((line) => `  ${line}`.trimEnd())].join('\n');
  });
  return [printable(heading), ...blocks].join('\n\n');
}
