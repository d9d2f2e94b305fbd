/** One chart of the user's choosing, as plain data. */
import { InputError, type Warn } from '../../errors.js';
import type { Axis, Chart, Point } from '../chart/model.js';
import { asNumbers } from '../comparison/slices.js';
import { axisTitle, keyLabel, unitOf, valueInWords } from '../key-labels.js';
import { metricsOf, subjectOf, type Metric } from '../metrics.js';
import { counted, largestOf, rounded, scaleFor, withUnit } from '../numbers.js';
import type { Results, Row } from '../results.js';
import { isKnown, type Estimate } from '../statistics.js';
import { describeIntervals, footnotes, groupBy, summarise, type Summary } from '../summary.js';
import { unknown, type Line, type Selection } from './series.js';
import { factorFor, SHARE, unitIn } from './units.js';

export interface Axes extends Pick<Selection, 'x' | 'where'> {
  /** A column of `results.csv`; by default the one that the report ranks by. */
  readonly y?: string;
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
}

/** Multiplies without leaving 7.000000000000001 behind. */
function times(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(12));
}

/** The summary of rows that differ only in their repetition and their seed. */
function summaryOf(results: Results, rows: readonly Row[], x: string | undefined): Summary {
  return summarise({ ...results, rows, varied: results.varied.filter((key) => key !== x) });
}

function xAxisOf(
  texts: readonly string[],
  key: string,
  axes: Axes,
  warn: Warn,
): [Axis, (text: string) => number | string] {
  const { xLabel, xLog } = axes;
  const numeric = asNumbers(texts);
  if (!numeric) {
    if (xLog) throw new InputError(`the values of ${key} are not numbers of one kind`, { file: '--x-log' });
    return [{ title: xLabel ?? keyLabel(key).words, scale: 'category' }, (text) => text];
  }
  const { numbers } = numeric;
  const unit = unitOf(key, numeric.unit);
  if (xLog && numbers.some((value) => value <= 0)) {
    throw new InputError(`${key} has the value ${Math.min(...numbers)}, which has no logarithm`, { file: '--x-log' });
  }
  const isShare = unit === '' && numbers.every((value) => value >= 0 && value <= 1) && unitIn(xLabel ?? '') === '%';
  const factor = factorFor(xLabel ?? '', isShare ? SHARE : unit, '--x-label');
  if (xLabel && numeric.unit && !unitIn(xLabel) && !xLabel.includes(unit)) {
    warn(`the x axis is in ${unit}, which its label does not say`);
  }
  const axis = { title: xLabel ?? axisTitle(key, unit), scale: xLog ? 'log' : 'linear' } as const;
  return [axis, (text) => times(numbers[texts.indexOf(text)], factor)];
}

/** Under a label of the user's, values are in seconds or bytes unless it names another unit. */
function yAxisOf(metric: Metric, estimates: readonly Estimate[], axes: Axes, warn: Warn): [Axis, number] {
  const { yLabel, yLog, yRange } = axes;
  const scale = scaleFor(metric.unit, largestOf(estimates.map(({ mean }) => mean)));
  const isShare = estimates.every(({ mean }) => Math.abs(mean ?? 0) <= 1) && unitIn(yLabel ?? '') === '%';
  const unit = metric.unit ?? (isShare || /_(ratio|share|prob)$/.test(metric.name) ? SHARE : '');
  const factor = yLabel === undefined ? 1 / scale.divisor : factorFor(yLabel, unit, '--y-label');
  if (yLabel && metric.unit && !unitIn(yLabel)) warn(`the y axis is in ${metric.unit}, which its label does not say`);

  const means = estimates.flatMap(({ mean }) => (mean === null ? [] : times(mean, factor)));
  const outside = yRange && means.find((mean) => mean < yRange[0] || mean > yRange[1]);
  if (outside !== undefined)
    throw new InputError(`this would hide the value ${rounded(outside)}`, { file: '--y-range' });
  if (yLog) {
    if (!means.some((mean) => mean > 0) || yRange?.some((end) => end <= 0)) {
      throw new InputError('a logarithmic axis needs values and a range above 0', { file: '--y-log' });
    }
    const lost = estimates.filter(({ mean, low }) => mean !== null && (low ?? mean) <= 0).length;
    if (lost > 0)
      warn(
        `the logarithmic axis has no place for 0 or less, so it leaves out ${counted(lost, 'value or interval', 'values or intervals')}`,
      );
  }
  return [{ title: yLabel ?? withUnit(metric.label, scale), ...(yLog && { scale: 'log' }), domain: yRange }, factor];
}

function captionOf(results: Results, lines: readonly Line[], title: string, { x, where = [] }: Axes): string {
  const held = where.map((assignment) => {
    const [key, ...value] = assignment.split('=').map((part) => part.trim());
    return `${valueInWords(key, value.join('='))}.`;
  });
  const summary = summaryOf(results, [...new Set(lines.flatMap(({ rows }) => rows))], x);
  const marked = lines.filter(({ label, contender }) => contender.marks && label.includes(contender.marks));
  const marks = footnotes({ ...summary, contenders: marked.map(({ contender }) => contender) });
  return [`${title}.`, ...held, describeIntervals(summary).replace(/; --repeat .*/, '.'), ...marks].join(' ');
}

export function plotOf(results: Results, lines: readonly Line[], axes: Axes, warn: Warn): Plot {
  const { x, y = subjectOf(results).headline[0].name } = axes;
  const metrics = metricsOf(results.rows);
  const metric = metrics.find(({ name }) => name === y);
  const names = metrics.map(({ name }) => name);
  if (!metric) throw unknown('column', y, names, '--y');

  const cells = lines.map(({ rows }) =>
    groupBy(rows, ({ varied }) => x && varied[x]).map((same) => ({
      text: x ? same[0].varied[x] : '',
      ...summaryOf(results, same, x).points[0].cells[0].estimate(metric),
    })),
  );
  const valued = cells.flat().filter(({ mean }) => isKnown(mean));
  if (valued.length === 0) throw new InputError(`${y} has no value in these runs`, { file: '--y' });
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...new Set(valued.map(({ n }) => n))));
  if (least < most) warn(`the values of ${y} rest on ${least} to ${most} repetitions, since some runs have none`);

  const texts = [...new Set(cells.flat().map(({ text }) => text))];
  const [xAxis, placeOf] = x === undefined ? [] : xAxisOf(texts, x, axes, warn);
  const [yAxis, factor] = yAxisOf(metric, valued, axes, warn);
  const scaled = (value: number | null): number | null => (value === null ? null : times(value, factor));
  const series = lines.map(({ label }, i) => {
    const points = cells[i].map(({ text, mean, low, high }): Point => ({
      x: placeOf?.(text),
      y: scaled(mean),
      low: scaled(low),
      high: scaled(high),
    }));
    if (xAxis?.scale !== 'category') points.sort((p, q) => Number(p.x) - Number(q.x));
    return { name: label, points };
  });
  const title = xAxis
    ? `${yAxis.title} against ${xAxis.title.replace(/^[A-Z](?!ipf)(?=[a-z])/, (initial) => initial.toLowerCase())}`
    : yAxis.title;
  const kind = !xAxis ? 'bars' : texts.length > 16 && xAxis.scale !== 'category' ? 'curves' : 'lines';
  const caption = captionOf(results, lines, title, axes);
  return { chart: { name: metric.name, title, caption, kind, x: xAxis, y: yAxis, series }, metric };
}
