/** One figure or table for a paper, from finished results. */
import { basename, extname } from 'node:path';
import { InputError, type Warn } from '../../errors.js';
import { writeAtomically } from '../../io/atomic.js';
import { chartCsv } from '../chart/data.js';
import { lettered, type Chart } from '../chart/model.js';
import { Styles } from '../chart/style.js';
import { unprintableNames } from '../figures.js';
import { inWords, rounded } from '../numbers.js';
import type { Results } from '../results.js';
import { summarise } from '../summary.js';
import { plotOf, type Axes } from './chart.js';
import { chooseSeries, splitSeries, type ChosenSeries, type Selection } from './series.js';

const FORMS = ['pdf', 'svg', 'png', 'csv', 'tex'] as const;
/** In points: an IEEE column, and the size of its captions. */
const [COLUMN_WIDTH, TEXT_SIZE] = [252, 8];
const MOST_ROWS_ON_A_PAGE = 65;

export interface PlotOptions extends Selection, Axes {
  /** The files to write. Each one's extension says what it is. */
  readonly out: readonly string[];
  /** In points. */
  readonly width?: number;
  readonly height?: number;
  readonly fontSize?: number;
  /** Of a table. */
  readonly caption?: string;
}

export function formOf(path: string): (typeof FORMS)[number] {
  const form = FORMS.find((one) => extname(path).toLowerCase() === `.${one}`);
  if (form) return form;
  throw new InputError(`the name must end in one of ${FORMS.map((one) => `.${one}`).join(', ')}`, { file: path });
}

/** A label of the user's takes the place of the marks, so what they said has to reach the paper in another way. */
function hiddenMarks({ label, contender }: ChosenSeries): string[] {
  const { name, marks, reconstruction, forms, overBudget } = contender;
  const facts = [
    reconstruction && 'is a reconstruction from a second-hand description',
    forms.length > 0 && `ran in a reduced form, ${forms.join(' or ')}`,
    overBudget && 'exceeds the budget of Cache.nodeRatio',
  ];
  return label.includes(marks) ? [] : facts.flatMap((fact) => (fact ? `${name} ${fact}; say so in the caption` : []));
}

async function picture(
  chart: Chart,
  form: 'pdf' | 'svg' | 'png',
  styles: Styles,
  options: PlotOptions,
  warn: Warn,
): Promise<string | Buffer> {
  const { width = COLUMN_WIDTH, height, fontSize = TEXT_SIZE } = options;
  const { SvgRenderer } = await import('../chart/svg.js');
  const drawn = await new SvgRenderer(styles).renderToSize(chart, { width, height, fontSize });
  if (drawn.fontSize < 0.9 * fontSize) {
    warn(`the labels do not fit this size, so the text has only ${rounded(drawn.fontSize)} points; shorten them`);
  }
  const figure = { ...chart, svg: drawn.svg };
  if (form === 'svg') return `${figure.svg}\n`;
  for (const message of await unprintableNames([figure])) warn(message);
  if (form === 'png') return (await import('../chart/png.js')).renderPng(figure, width);
  return (await import('../chart/pdf.js')).renderPdf(figure);
}

/** Returns a caption that says what was drawn. */
export async function plot(results: Results, options: PlotOptions, warn: Warn): Promise<string> {
  const { out, x, yLabel, width = COLUMN_WIDTH, caption } = options;
  const columns = options.y === undefined ? [undefined] : splitSeries(options.y);
  const hasTable = out.some((path) => formOf(path) === 'tex');
  if (columns.length > 1 && (yLabel ?? options.yRange) !== undefined)
    throw new InputError('several columns cannot share --y-label or --y-range', { file: '--y' });
  if (hasTable && (options.xMetric !== undefined || (columns.length > 1 && x !== undefined)))
    throw new InputError('a .tex table has one column against --x, or several without it', { file: '--y' });
  const lines = chooseSeries(results, options);
  const plots = columns.map((y) => plotOf(results, lines, { ...options, y }, warn));
  for (const message of lines.flatMap(hiddenMarks)) warn(message);

  const [{ chart: first }] = plots;
  const title = inWords(plots.map((one) => one.chart.title));
  const usual = first.caption!.replace(first.title, () => title);
  const parts = plots.map(({ chart: part, metric }) => ({ ...part, title: metric.label }));
  const chart = lettered({ name: first.name, title, caption: usual }, parts);
  const styles = new Styles(summarise(results).contenders.map(({ label }) => label));
  for (const path of out) {
    const form = formOf(path);
    if (form !== 'tex') {
      await writeAtomically(path, form === 'csv' ? chartCsv(chart) : await picture(chart, form, styles, options, warn));
      continue;
    }
    const label = basename(path, extname(path)).replace(/[^A-Za-z\d-]+/g, '-');
    const { text, height } = (await import('./table.js')).columnTable(plots, lines, { width, label, caption, usual });
    if (height > MOST_ROWS_ON_A_PAGE)
      warn(`${path} is longer than a page; choose fewer --series, or a greater --width`);
    for (const message of await unprintableNames([], [{ name: path, title: '', text }])) warn(message);
    await writeAtomically(path, text);
  }
  return usual;
}
