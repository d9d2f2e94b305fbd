/** A paper's figures as charts, with the values that its text gives. */
import type { Chart, Point, Series } from '../report/chart/model.js';
import { metricNamed } from '../report/metrics.js';
import { largestOf, percent, scaleFor, withUnit } from '../report/numbers.js';
import type { Results } from '../report/results.js';
import { estimate, type Estimate } from '../report/statistics.js';
import { groupBy } from '../report/summary.js';
import type { AuditedFigure } from './audit.js';
import { isScheme, NO_CACHING, select, type MeasuredCell } from './cells.js';
import { describeControls } from './controls.js';
import type { Dimension, Label, Mark, Paper } from './model.js';
import { AFTER_THE_FACT, nearestSample } from './nearest.js';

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

function captionOf(
  { claims, controls }: Paper,
  figure: AuditedFigure,
  metric: string,
  series: readonly Series[],
): string {
  const claimed = claims.filter((claim) => claim.figure === figure.name && claim.metric === metric);
  const shown = controls.filter(({ strategy }) => series.some(({ name }) => name === strategy));
  const sentences = [
    series.some(({ points }) => points.some(({ low }) => low !== null)) && 'Means with 95% intervals.',
    figure.remark,
    series.some(({ published }) => published?.length) &&
      "Rings are the paper's values; one that it gives for several points is drawn at each.",
    shown.some(({ strategy }) => strategy === NO_CACHING) && describeControls(shown),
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
      panel: panel ? nameOf(panel, cell.at[panel.name], results) : figure.cells.size > 1 ? reading : undefined,
      value: estimate(cell.rows.map(({ metrics }) => metrics[metric])),
    })),
  );
  const { label, unit } = metricNamed(metric);
  const scale = scaleFor(unit, largestOf(cells.map(({ value }) => value.mean)));
  const scaled = (value: number | null): number | null => value && value / scale.divisor;
  const pointAt = (cell: Plotted, y: number | null): Point => ({ x: cell.at[x.name], y: scaled(y), panel: cell.panel });

  const main = cells.filter(({ isControl }) => !isControl);
  const controls = cells.filter(({ isControl, rows }) => isControl && rows.length > 0);
  const lines = [
    ...(by
      ? by.values.map((value) => ({ name: nameOf(by, value, results), own: select(main, { [by.name]: [value] }) }))
      : [{ name: paper.name, own: main }]),
    ...groupBy(controls, ({ at }) => at.strategy).map((own) => ({ name: String(own[0].at.strategy), own })),
  ];
  const series = lines
    .filter(({ own }) => own.length > 0)
    .map(({ name, own }): Series => {
      return {
        name,
        points: own.map((cell) => {
          const { mean, low, high } = cell.value;
          return { ...pointAt(cell, mean), low: scaled(low), high: scaled(high) };
        }),
        published: marksOf(paper, figure, metric).flatMap((mark) =>
          select(own, mark.where)
            .filter(({ isControl }) => !isControl)
            .map((cell) => pointAt(cell, mark.value)),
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

/** Each metric's chart, and beside those with stated numbers the chart of the sample that comes nearest to them. */
export function chartsOf(paper: Paper, figure: AuditedFigure, results: Results): Chart[] {
  const nearest = nearestSample(paper, figure);
  const isStated = (metric: string): boolean =>
    paper.claims.some(
      (claim) =>
        claim.figure === figure.name && claim.metric === metric && (claim.kind === 'gain' || claim.kind === 'value'),
    ) || marksOf(paper, figure, metric).length > 0;
  return figure.metrics.flatMap((metric) => {
    const primary = figure.cells.size > 0 ? [chartOf(paper, figure, metric, results)] : [];
    if (!nearest || !isStated(metric)) return primary;
    const chart = chartOf(paper, { ...figure, cells: new Map([['', nearest.cells]]) }, metric, results);
    const which = `Sample ${nearest.sample.sample} comes nearest to the stated numbers, off by ${percent(nearest.distance)} on average.`;
    const caption = `${which} ${AFTER_THE_FACT} Its settings are in nearest/${paper.name}-${figure.name}.txt. ${chart.caption}`;
    return [
      ...primary,
      { ...chart, name: `${chart.name}-nearest`, title: `${chart.title}, in the nearest sample`, caption },
    ];
  });
}
