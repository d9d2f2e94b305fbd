/** Tables for LaTeX with the booktabs package. */
import { printable } from '../util/printable.js';
import { beyondPdfLatex, COMMANDS } from './latex-characters.js';
import { asCell, type Table, type TableCell } from './table.js';

/** A float cannot break across pages, so a table of more lines than this is a longtable. */
const MOST_LINES_IN_A_FLOAT = 45;

export function escapeLatex(text: string): string {
  const escaped = printable(text)
    .normalize()
    .replace(/./gu, (character) => COMMANDS[character] ?? character);
  return escaped.replace(/-(?=-)/g, '-{}');
}

/** Says so if pdfLaTeX cannot set a text that is written for LaTeX. */
export function latexNeeds(latex: string): string | undefined {
  const characters = beyondPdfLatex(latex);
  if (characters.length === 0) return undefined;
  return `needs XeLaTeX or LuaLaTeX, with a font that has ${characters.join(' ')}; pdfLaTeX stops at these`;
}

export function cellLatex({ text, margin, strong }: TableCell): string {
  const value = strong ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text);
  return margin ? `${value}\\,{\\scriptsize$\\pm$\\,${escapeLatex(margin)}}` : value;
}

/** It begins with comments that say what it needs. */
export function latexFile(packages: string, lines: readonly string[]): string {
  const needs = latexNeeds(lines.join(''));
  return `${[`% Needs \\usepackage{${packages}}`, ...(needs ? [`% This table ${needs}`] : []), ...lines].join('\n')}\n`;
}

/** A whole table with its caption, for `\input`. `label` is ours, not a user's text. */
export function latexTable({ columns, rows, caption = '' }: Table, label: string): string {
  const line = (cells: readonly (TableCell | string)[]): string =>
    `${cells.map(asCell).map(cellLatex).join(' & ')} \\\\`;
  const alignment = columns.map(({ numeric }) => (numeric ? 'r' : 'l')).join('');
  const title = `\\caption{${escapeLatex(caption)}}\\label{tab:${label}}`;
  const head = ['\\toprule', line(columns.map((column) => column.head)), '\\midrule'];
  const body = [...rows.map(line), '\\bottomrule'];
  const compact = '\\footnotesize\\setlength{\\tabcolsep}{4pt}';
  const parts =
    rows.length > MOST_LINES_IN_A_FLOAT
      ? [
          ['booktabs,longtable', `{${compact}`, `\\begin{longtable}{${alignment}}`],
          [`${title} \\\\`, ...head, '\\endfirsthead', ...head, '\\endhead', ...body, '\\end{longtable}}'],
        ]
      : [
          ['booktabs', '\\begin{table*}', `\\centering${compact}`, `${title}\\smallskip`],
          [`\\begin{tabular}{${alignment}}`, ...head, ...body, '\\end{tabular}', '\\end{table*}'],
        ];
  const [packages, ...lines] = parts.flat();
  return latexFile(packages, lines);
}
