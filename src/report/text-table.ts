/** A table as plain text: for a terminal, or in Markdown. */
import { printable } from '../util/printable.js';
import { alignedLines } from './aligned.js';
import { asCell, type Table, type TableCell } from './table.js';

function textOf(cell: TableCell | string): string {
  const { text, margin } = asCell(cell);
  return printable(margin ? `${text} ± ${margin}` : text);
}

export function tableText({ columns, rows }: Table): string {
  const lines = [columns.map(({ head }) => head), ...rows].map((row) => row.map(textOf));
  return alignedLines(
    lines,
    columns.map(({ numeric = false }) => numeric),
  ).join('\n');
}

/** Users' text stays text. An underscore within a word, and a > with no < before it, are no markup. */
export function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*[\]<|~&]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|^[#>]/g, '\\$&');
}

/** `linkOf` gives the address of a figure that a cell names, if that figure was drawn. */
export function tableMarkdown({ columns, rows }: Table, linkOf: (figure: string) => string | undefined): string {
  const cellOf = (cell: TableCell | string): string => {
    const { figure } = asCell(cell);
    const [text, link] = [escapeMarkdown(textOf(cell)), figure === undefined ? undefined : linkOf(figure)];
    return link === undefined ? text : `[${text}](${link})`;
  };
  const rule = columns.map(({ numeric }) => (numeric ? '--:' : '---'));
  const lines = [columns.map(({ head }) => cellOf(head)), rule, ...rows.map((row) => row.map(cellOf))];
  return lines.map((line) => `| ${line.join(' | ')} |`).join('\n');
}
