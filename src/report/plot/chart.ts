/** One chart of the user's choosing, as plain data. */
import { blaming, InputError, type Warn } from '../../errors.js';
import type { Chart } from '../chart/model.js';
import { parseMetric } from '../formula.js';
import { valueInWords } from '../key-labels.js';
import { chartOfLines, estimateAt, keyAxis, metricAxis, type Line, type XAxis } from '../lines.js';
import { metricsOf, subjectOf, type Metric } from '../metrics.js';
import type { Results, Row } from '../results.js';
import { RunSet } from '../run-set.js';
import { isKnown } from '../statistics.js';
import { describeIntervals, footnotes, groupBy, summarise, type Summary } from '../summary.js';
import { unknown, type ChosenSeries, type Selection } from './series.js';

export interface Axes extends Pick<Selection, 'x' | 'where'> {
  /** A column of `results.csv`, or a formula; by default the column that the report ranks by. */
  readonly y?: string;
  /** Likewise, to stand along the x axis in place of the values of `x`. */
  readonly xMetric?: string;
  /** The series that the others are tested against, and whether to draw the paired differences from it. */
  readonly baseline?: string;
  readonly difference?: boolean;
  readonly intervals?: boolean;
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly xLog?: boolean;
  readonly yLog?: boolean;
  readonly yRange?: readonly [number, number];
}

export interface Plot {
  /** It has a series for each line, in order. */
  readonly chart: Chart;
  readonly metric: Metric;
  /** The label of the series that the others were tested against. */
  readonly baseline?: string;
}

/** The summary of rows that differ only in their repetition and their seed. */
function summaryOf(results: Results, rows: readonly Row[], x: string | undefined): Summary {
  return summarise({ ...results, rows, varied: results.varied.filter((key) => key !== x) });
}

function metricFor(results: Results, text: string, flag: string): Metric {
  const known = metricsOf(results.rows);
  const names = known.map(({ name }) => name);
  const metric = blaming({ file: flag }, () => parseMetric(text, known));
  const missing = metric.columns.find((column) => !names.includes(column));
  if (missing !== undefined) throw unknown('column', missing, names, flag);
  return metric;
}

function baselineAmong(chosen: readonly ChosenSeries[], { baseline, difference }: Axes): ChosenSeries | undefined {
  if (baseline === undefined && difference)
    throw new InputError('name the series to subtract with --baseline', { file: '--difference' });
  if (baseline === undefined) return undefined;
  const namesOf = ({ label, contender }: ChosenSeries): string[] => [
    label,
    contender.name,
    `${contender.strategy}/${contender.replacement}`,
  ];
  const found =
    chosen.find(({ label }) => label === baseline) ?? chosen.filter((one) => namesOf(one).includes(baseline));
  const [first, second] = [found].flat();
  if (second) throw new InputError(`several lines are ${baseline}; name one by its label`, { file: '--baseline' });
  if (!first)
    throw unknown(
      'series',
      baseline,
      chosen.map(({ label }) => label),
      '--baseline',
    );
  return first;
}

function linesOf(
  results: Results,
  chosen: readonly ChosenSeries[],
  x: string | undefined,
  baseline?: ChosenSeries,
): Line[] {
  const { repeated } = summaryOf(results, [], x);
  const setsOf = ({ rows }: ChosenSeries): Map<string, RunSet> =>
    new Map(
      groupBy(rows, ({ varied }) => x && varied[x]).map((same) => [
        x ? same[0].varied[x] : '',
        RunSet.of(same, repeated),
      ]),
    );
  const against = baseline && setsOf(baseline);
  return chosen.map((one) => ({
    label: one.label,
    // A scheme has its report's colour, unless several of its lines have to be told apart.
    style: chosen.find(({ contender }) => contender === one.contender) === one ? one.contender.label : one.label,
    points: [...setsOf(one)].map(([text, runs]) => ({
      x: text,
      runs,
      baseline: against && one !== baseline ? (against.get(text) ?? RunSet.of([])) : undefined,
    })),
  }));
}

function xAxisOf(
  results: Results,
  lines: readonly Line[],
  { x, xMetric, xLabel, xLog }: Axes,
  warn: Warn,
): XAxis | undefined {
  const labelling = { label: xLabel, log: xLog };
  if (xMetric !== undefined) return metricAxis(metricFor(results, xMetric, '--x-metric'), lines, labelling, warn);
  const texts = new Set(lines.flatMap(({ points }) => points.map((point) => point.x!)));
  return x === undefined ? undefined : keyAxis(x, [...texts], labelling, warn);
}

function captionOf(
  results: Results,
  lines: readonly ChosenSeries[],
  title: string,
  { x, where = [], intervals }: Axes,
): string {
  const held = where.map((assignment) => {
    const [key, ...value] = assignment.split('=').map((part) => part.trim());
    return `${valueInWords(key, value.join('='))}.`;
  });
  const summary = summaryOf(results, [...new Set(lines.flatMap(({ rows }) => rows))], x);
  const marked = lines.filter(({ label, contender }) => contender.marks && label.includes(contender.marks));
  const marks = footnotes({ ...summary, contenders: marked.map(({ contender }) => contender) });
  const method = describeIntervals(summary).replace(intervals === false ? /, with Student.*/ : /; --repeat .*/, '.');
  return [`${title}.`, ...held, method, ...marks].join(' ');
}

export function plotOf(results: Results, chosen: readonly ChosenSeries[], axes: Axes, warn: Warn): Plot {
  const { y = subjectOf(results).headline[0].name, yLabel: label, yLog: log, yRange: range, intervals } = axes;
  const metric = metricFor(results, y, '--y');
  const baseline = baselineAmong(chosen, axes);
  const lines = linesOf(results, chosen, axes.x, baseline);
  const yAxis = { metric, label, log, range, intervals, differenceFrom: axes.difference ? baseline?.label : undefined };

  const valued = lines
    .flatMap(({ points }) => points.map((point) => estimateAt(point, yAxis)))
    .filter(({ mean }) => isKnown(mean));
  if (valued.length === 0) throw new InputError(`${y} has no value in these runs`, { file: '--y' });
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...new Set(valued.map(({ n }) => n))));
  if (least < most) warn(`the values of ${y} rest on ${least} to ${most} repetitions, since some runs have none`);

  const drawn = chartOfLines(lines, xAxisOf(results, lines, axes, warn), yAxis, warn);
  const { x } = drawn;
  const isOrdered = x !== undefined && x.scale !== 'category';
  const series = drawn.series.map((one) =>
    isOrdered ? { ...one, points: one.points.toSorted((p, q) => Number(p.x) - Number(q.x)) } : one,
  );
  const against = x ? ` against ${x.title.replace(/^[A-Z](?!ipf)(?=[a-z])/, (initial) => initial.toLowerCase())}` : '';
  const title = drawn.y.title + against;
  const kind = !x ? 'bars' : isOrdered && series.some(({ points }) => points.length > 16) ? 'curves' : 'lines';
  const caption = captionOf(results, chosen, title, axes);
  return { chart: { name: metric.name, title, caption, kind, ...drawn, series }, metric, baseline: baseline?.label };
}
