/** A plot's numbers as a LaTeX table that fits a column. One that would be too wide is set in blocks, one under another. */
import { textWidth } from '../chart/font.js';
import type { Point } from '../chart/model.js';
import { cellLatex, escapeLatex, latexFile } from '../latex.js';
import type { Metric } from '../metrics.js';
import { ColumnFormat, fixed } from '../numbers.js';
import type { Estimate } from '../statistics.js';
import type { TableCell } from '../table.js';
import type { Plot } from './chart.js';
import type { ChosenSeries } from './series.js';

/** In points. The text is `\footnotesize`, and is measured in the charts' face, which is wider than LaTeX's usual ones. */
const [TEXT_SIZE, MARGIN_SIZE, PLUS_MINUS, PADDING] = [8, 7, 10, 3];
/** The share of the width beyond which a name is broken into lines. */
const WIDEST_NAME = 0.4;

interface Grid {
  /** What the first column holds, and what the others do. */
  readonly corner: string;
  readonly over: string;
  readonly heads: readonly string[];
  readonly names: readonly string[];
  /** By row, and then by column. */
  readonly cells: readonly (readonly TableCell[])[];
}

function transposed({ corner, over, heads, names, cells }: Grid): Grid {
  return {
    corner: over,
    over: corner,
    heads: names,
    names: heads,
    cells: heads.map((_, i) => cells.map((row) => row[i])),
  };
}

/** Whether no rival does better, and some does worse. A bound is nobody's rival. */
function isBest(
  row: number,
  estimates: readonly Estimate[],
  lines: readonly ChosenSeries[],
  { better }: Metric,
): boolean {
  const isRival = (i: number): boolean => !lines[i].contender.isBound && lines[i].scenario === lines[row].scenario;
  const means = estimates.flatMap(({ mean }, i) => (mean !== null && isRival(i) ? mean : []));
  const [lower, higher] = [Math.min(...means), Math.max(...means)];
  return better !== undefined && isRival(row) && lower < higher && estimates[row].mean === { lower, higher }[better];
}

/** A row for each line, and a column for each x of each plot. */
function gridOf(plots: readonly Plot[], lines: readonly ChosenSeries[]): Grid {
  const columns = plots.flatMap(({ chart: { x, y, series }, metric }) => {
    const all = series.flatMap(({ points }) => points);
    const estimateOf = (point?: Point): Estimate => ({
      n: 0,
      mean: point?.y ?? null,
      low: null,
      high: point?.high ?? null,
    });
    const format = new ColumnFormat(undefined, all.map(estimateOf));
    const places = [...new Set(all.map((point) => point.x))];
    if (x?.scale !== 'category') places.sort((a, b) => Number(a) - Number(b));
    return places.map((place) => {
      const here = series.map(({ points }) => points.find((point) => point.x === place));
      const estimates = here.map(estimateOf);
      const cells = estimates.map((estimate, i) => ({
        text: format.number(estimate.mean) + (here[i]?.isSignificant ? '*' : ''),
        margin: format.margin(estimate),
        strong: isBest(i, estimates, lines, metric),
      }));
      const head = typeof place === 'number' && Number.isInteger(place) ? fixed(place) : String(place ?? y.title);
      return { head, cells };
    });
  });
  return {
    corner: '',
    over: plots[0].chart.x?.title ?? '',
    heads: columns.map(({ head }) => head),
    names: lines.map(({ label }) => label),
    cells: lines.map((_, row) => columns.map(({ cells }) => cells[row])),
  };
}

function widthOf({ text, margin }: TableCell): number {
  return textWidth(text, TEXT_SIZE) + (margin ? PLUS_MINUS + textWidth(margin, MARGIN_SIZE) : 0);
}

/** The lines of a tabular, and how many of them are rows of text. */
function layOut({ corner, over, heads, names, cells }: Grid, width: number): { lines: string[]; height: number } {
  const nameWidth = (text: string): number => Math.min(WIDEST_NAME * width, textWidth(text, TEXT_SIZE));
  const name = (text: string, side: 'left' | 'right', room = WIDEST_NAME * width): string =>
    textWidth(text, TEXT_SIZE) <= room
      ? escapeLatex(text)
      : `\\parbox[${side === 'left' ? 'b' : 'c'}]{${Math.floor(room)}pt}{\\ragged${side}\\strut ${escapeLatex(text)}\\strut}`;
  const first = Math.max(...[corner, ...names].map(nameWidth));
  const widths = heads.map(
    (head, i) => 2 * PADDING + Math.max(nameWidth(head), ...cells.map((row) => widthOf(row[i]))),
  );

  // The blocks share their columns, so each column is as wide as its widest cell in any block.
  const widthWith = (count: number): number =>
    Array.from({ length: count }, (_, place) => Math.max(...widths.filter((_, i) => i % count === place))).reduce(
      (sum, one) => sum + one,
      first,
    );
  let most = heads.length;
  while (most > 1 && widthWith(most) > width) most--;
  const even = Math.ceil(heads.length / Math.ceil(heads.length / most));
  const count = widthWith(even) <= width ? even : most;

  const lines = [`\\begin{tabular}{@{}l${'r'.repeat(count)}@{}}`, '\\toprule'];
  if (over) {
    const title = name(over, 'left', width - first - 2 * PADDING);
    lines.push(` & \\multicolumn{${count}}{c@{}}{${title}} \\\\`, `\\cmidrule(l){2-${count + 1}}`);
  }
  for (let from = 0; from < heads.length; from += count) {
    const row = (head: string, texts: readonly string[]): string =>
      `${[name(head, 'right'), ...texts.slice(from, from + count)].join(' & ')} \\\\`;
    const titles = heads.map((head) => name(head, 'left'));
    lines.push(...(from > 0 ? ['\\midrule'] : []), row(corner, titles), '\\midrule');
    lines.push(...names.map((one, i) => row(one, cells[i].map(cellLatex))));
  }
  const height = Math.ceil(heads.length / count) * (names.length + 2) + Number(over !== '');
  return { lines: [...lines, '\\bottomrule', '\\end{tabular}'], height };
}

/**
 * `width` is in points, and `label` is ours, not a user's text. The `usual` caption stands in for one of the
 * user's. Returns the file, and the number of its rows.
 */
export function columnTable(
  plots: readonly Plot[],
  lines: readonly ChosenSeries[],
  { width, label, caption, usual }: { width: number; label: string; caption?: string; usual: string },
): { text: string; height: number } {
  const grid = gridOf(plots, lines);
  const [upright, turned] = [grid, transposed(grid)].map((one) => layOut(one, width));
  // The same table should not turn over for the sake of a line or two.
  const { lines: tabular, height } = turned.height < 0.75 * upright.height ? turned : upright;
  const bold = grid.cells.flat().some(({ strong }) => strong) ? ' The best mean of each scenario is in bold.' : '';
  const [{ baseline }] = plots;
  const star =
    baseline === undefined
      ? ''
      : ` * Differs from ${baseline} in a paired t-test, at 5% and with no correction for many tests.`;
  const words = (caption ?? usual + bold) + star;
  // An IEEE column is 3.5 inches wide. A wider table takes both.
  const float = width > 4 * 72 ? 'table*' : 'table';
  const text = latexFile('booktabs', [
    `\\begin{${float}}`,
    `\\caption{${escapeLatex(words)}}\\label{tab:${label}}`,
    `\\centering\\footnotesize\\setlength{\\tabcolsep}{${PADDING}pt}`,
    ...tabular,
    `\\end{${float}}`,
  ]);
  return { text, height };
}
