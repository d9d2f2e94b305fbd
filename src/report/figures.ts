/** Draws charts, and keeps a `figures/` folder. Vega and pdfkit load at the first use. */
import { parse } from 'csv-parse/sync';
import { readFile, rm, rmdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { writeAtomically } from '../io/atomic.js';
import { chartCsv } from './chart/data.js';
import type { Chart, Figure } from './chart/model.js';
import { Styles } from './chart/style.js';
import { csvOf } from './csv.js';
import { latexNeeds } from './latex.js';
import { isKnown } from './statistics.js';

/** Lists the files that we wrote, so that a later report removes those and no file of the user's. */
const INDEX = 'index.csv';
const LONGEST_NAME = 100;
const FORMS = ['svg', 'pdf', 'csv'] as const;
/** A PDF takes longer than the rest of a chart together. */
export const QUICK_FORMS = ['svg', 'csv'] as const;

export interface TextFile {
  /** With its extension. */
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

/** Safe in a shell, in a link, on Windows and for LaTeX, which takes a first dot for the start of the extension. */
function fileName(name: string, taken: Set<string>): string {
  const stem = name.replace(/[^\w-]+/g, '_').slice(0, LONGEST_NAME);
  let unique = stem;
  for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}`;
  taken.add(unique.toLowerCase());
  return unique;
}

function hasValues({ series }: Chart): boolean {
  return series.some(({ points, published = [] }) => [...points, ...published].some(({ y }) => isKnown(y)));
}

/** Leaves out the charts that have no value to show. A series has the same style in all of them. */
export async function drawCharts(charts: readonly Chart[], styles = new Styles()): Promise<Figure[]> {
  const taken = new Set([basename(INDEX, '.csv')]);
  const { SvgRenderer } = await import('./chart/svg.js');
  const renderer = new SvgRenderer(styles);
  const figures = [];
  for (const chart of charts.filter(hasValues)) {
    figures.push({ ...chart, name: fileName(chart.name, taken), svg: await renderer.render(chart) });
  }
  return figures;
}

/** Removes what `writeFigures` wrote, and the folder if nothing else is in it. */
export async function removeFigures(folder: string): Promise<void> {
  const index = await readFile(join(folder, INDEX), 'utf8').catch(() => '');
  const [head, ...lines] = parse(index, {
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
  });
  if (head?.[0] !== 'file') return;
  const names = lines.map(([name]) => name).filter((name) => /^[\w-]+\.\w+$/.test(name));
  for (const name of [...names, INDEX]) await rm(join(folder, name), { force: true });
  await rmdir(folder).catch(() => undefined);
}

/** Says which characters the PDF files lose, and which stop pdfLaTeX. */
export async function unprintableNames(
  figures: readonly Figure[],
  others: readonly TextFile[] = [],
): Promise<string[]> {
  const { missingGlyphs } = await import('./chart/font.js');
  const lost = missingGlyphs(figures.map(({ svg }) => svg.replace(/<[^>]*>/g, '')).join('')).join(' ');
  const tables = others.flatMap(({ name, text }) => {
    const needs = name.endsWith('.tex') && latexNeeds(text);
    return needs ? `${name} ${needs}` : [];
  });
  return [
    ...(lost ? [`the font of the PDF figures lacks ${lost}, so they show boxes; the SVG files keep the text`] : []),
    ...tables,
  ];
}

/** Writes each figure as SVG, PDF and CSV, and the `others` as they are, in place of those of an earlier report. */
export async function writeFigures(
  folder: string,
  figures: readonly Figure[],
  others: readonly TextFile[] = [],
  forms: readonly (typeof FORMS)[number][] = FORMS,
): Promise<void> {
  await removeFigures(folder);
  const listed = figures.flatMap(({ name, title, caption }) =>
    forms.map((extension) => [`${name}.${extension}`, title, caption]),
  );
  const index = [['file', 'title', 'caption'], ...listed, ...others.map(({ name, title }) => [name, title, ''])];
  await writeAtomically(join(folder, INDEX), csvOf(index));
  for (const { name, text } of others) await writeAtomically(join(folder, name), text);
  for (const figure of figures) {
    const contents = {
      svg: () => `${figure.svg}\n`,
      csv: () => chartCsv(figure),
      pdf: async () => (await import('./chart/pdf.js')).renderPdf(figure),
    };
    await Promise.all(
      forms.map(async (form) => writeAtomically(join(folder, `${figure.name}.${form}`), await contents[form]())),
    );
  }
}
