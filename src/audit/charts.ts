/** A paper's figures as charts, with the values that its text gives. */
import type { Chart, Point, Series } from '../report/chart/model.js';
import { metricNamed } from '../report/metrics.js';
import { largestOf, scaleFor, withUnit } from '../report/numbers.js';
import type { Results } from '../report/results.js';
import { estimate, type Estimate } from '../report/statistics.js';
import type { AuditedFigure } from './audit.js';
import { isScheme, select, type MeasuredCell } from './cells.js';
import type { Dimension, Label, Mark, Paper } from './model.js';
import { SOLE_READING } from './papers.js';

interface Plotted extends MeasuredCell {
  readonly panel?: string;
  readonly value: Estimate;
}

/** `fig5` is "Figure 5". */
export function figureTitle(name: string): string {
  return name.replace(/^fig/, 'Figure ').replace(/^table/, 'Table ');
}

function marksOf({ claims }: Paper, { name, marks = [] }: AuditedFigure, metric: string): Mark[] {
  const claimed = claims
    .filter(({ figure, kind }) => figure === name && kind === 'value')
    .map((claim) => ({ ...claim, value: Number(claim.published) }));
  return [...claimed, ...marks].filter((mark) => mark.metric === metric);
}

function nameOf(dimension: Dimension, value: Label, { schemes }: Results): string {
  if (!isScheme(dimension)) return `${dimension.title} ${value}`;
  return schemes.some(({ name, reconstruction }) => reconstruction && name === value) ? `${value}†` : String(value);
}

function captionOf({ claims }: Paper, figure: AuditedFigure, metric: string, series: readonly Series[]): string {
  const claimed = claims.filter((claim) => claim.figure === figure.name && claim.metric === metric);
  const sentences = [
    'Means with 95% intervals.',
    series.some(({ published }) => published?.length) &&
      "Rings are the paper's values; one that it gives for several points is drawn at each.",
    series.some(({ name }) => name.endsWith('†')) && '† A reconstruction.',
    ...claimed.filter(({ kind }) => kind === 'gain').map(({ text, published }) => `${text}: published ${published}.`),
  ];
  return sentences.filter(Boolean).join(' ');
}

function chartOf(paper: Paper, figure: AuditedFigure, metric: string, results: Results): Chart {
  const { x, series: by, panel } = figure;
  const cells = [...figure.cells].flatMap(([reading, measured]) =>
    measured.map((cell): Plotted => ({
      ...cell,
      panel: panel ? nameOf(panel, cell.at[panel.name], results) : reading === SOLE_READING ? undefined : reading,
      value: estimate(cell.rows.map(({ metrics }) => metrics[metric])),
    })),
  );
  const { label, unit } = metricNamed(metric);
  const scale = scaleFor(unit, largestOf(cells.map(({ value }) => value.mean)));
  const scaled = (value: number | null): number | null => value && value / scale.divisor;
  const pointAt = (cell: Plotted, y: number | null): Point => ({ x: cell.at[x.name], y: scaled(y), panel: cell.panel });

  const series = (by?.values ?? [paper.name]).map((value): Series => {
    const own = select(cells, by && { [by.name]: [value] });
    return {
      name: by ? nameOf(by, value, results) : paper.name,
      points: own.map((cell) => {
        const { mean, low, high } = cell.value;
        return { ...pointAt(cell, mean), low: scaled(low), high: scaled(high) };
      }),
      published: marksOf(paper, figure, metric).flatMap((mark) =>
        select(own, mark.where).map((cell) => pointAt(cell, mark.value)),
      ),
    };
  });
  return {
    name: `${paper.name}-${figure.name}-${metric}`,
    title: `${figureTitle(figure.name)}. ${figure.title}: ${label.toLowerCase()}`,
    caption: captionOf(paper, figure, metric, series),
    kind: 'lines',
    x: { title: x.title, scale: typeof x.values[0] === 'string' ? 'category' : x.scale },
    y: { title: withUnit(label, scale) },
    series,
  };
}

export function chartsOf(paper: Paper, figure: AuditedFigure, results: Results): Chart[] {
  return figure.metrics.map((metric) => chartOf(paper, figure, metric, results));
}
