/** From sets of runs to a chart. A sweep's report, `plot` and a study all draw their lines through here. */
import { InputError, type Warn } from '../errors.js';
import type { Axis, Chart, Point } from './chart/model.js';
import { asNumbers } from './comparison/slices.js';
import { axisTitle, keyLabel, unitOf } from './key-labels.js';
import type { Metric } from './metrics.js';
import { counted, largestOf, rounded, scaleFor, withUnit } from './numbers.js';
import type { RunSet } from './run-set.js';
import { isKnown, type Estimate } from './statistics.js';
import { factorFor, SHARE, unitIn } from './units.js';

export interface LinePoint extends Pick<Point, 'panel' | 'panelTitle'> {
  /** The value along the x axis, as it was written. */
  readonly x?: string;
  readonly runs: RunSet;
  /** The baseline's runs at the same point, unless this is the baseline. */
  readonly baseline?: RunSet;
  /** In the metric's own unit. */
  readonly published?: number;
}

export interface Line {
  readonly label: string;
  /** Lines with the same style have one colour and marker in every chart. By default, the label. */
  readonly style?: string;
  readonly isOwn?: boolean;
  readonly points: readonly LinePoint[];
}

export interface XAxis {
  readonly axis: Axis;
  readonly placeOf: (point: LinePoint) => number | string | undefined;
}

export interface Labelling {
  readonly label?: string;
  readonly log?: boolean;
}

export interface YAxis extends Labelling {
  readonly metric: Metric;
  readonly range?: readonly [number, number];
  /** The label of the baseline, if paired differences from it are to be drawn in place of the values. */
  readonly differenceFrom?: string;
  /** False leaves the intervals out. */
  readonly intervals?: boolean;
}

/** Multiplies without leaving 7.000000000000001 behind. */
function times(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(12));
}

/** The axis of a varied key, whose values are `texts`. */
export function keyAxis(key: string, texts: readonly string[], { label, log }: Labelling, warn: Warn): XAxis {
  const numeric = asNumbers(texts);
  if (!numeric) {
    if (log) throw new InputError(`the values of ${key} are not numbers of one kind`, { file: '--x-log' });
    return { axis: { title: label ?? keyLabel(key).words, scale: 'category' }, placeOf: ({ x }) => x };
  }
  const { numbers } = numeric;
  const unit = unitOf(key, numeric.unit);
  if (log && numbers.some((value) => value <= 0)) {
    throw new InputError(`${key} has the value ${Math.min(...numbers)}, which has no logarithm`, { file: '--x-log' });
  }
  const isShare = unit === '' && numbers.every((value) => value >= 0 && value <= 1) && unitIn(label ?? '') === '%';
  const factor = factorFor(label ?? '', isShare ? SHARE : unit, '--x-label');
  if (label && numeric.unit && !unitIn(label) && !label.includes(unit)) {
    warn(`the x axis is in ${unit}, which its label does not say`);
  }
  const axis = { title: label ?? axisTitle(key, unit), scale: log ? 'log' : 'linear' } as const;
  return { axis, placeOf: ({ x = '' }) => times(numbers[texts.indexOf(x)], factor) };
}

/** Under a label of the user's, values are in seconds or bytes unless it names another unit. */
function unitsOf(
  side: 'x' | 'y',
  metric: Metric,
  label: string | undefined,
  means: readonly number[],
  warn: Warn,
): { title: string; factor: number } {
  const scale = scaleFor(metric.unit, largestOf(means));
  if (label === undefined) return { title: withUnit(metric.label, scale), factor: 1 / scale.divisor };
  const isShare = means.every((mean) => Math.abs(mean) <= 1) && unitIn(label) === '%';
  const isRatio = !metric.formula && /_(ratio|share|prob)$/.test(metric.name);
  if (metric.unit && !unitIn(label)) warn(`the ${side} axis is in ${metric.unit}, which its label does not say`);
  return {
    title: label,
    factor: factorFor(label, metric.unit ?? (isShare || isRatio ? SHARE : ''), `--${side}-label`),
  };
}

/** An axis along which each point stands at its own mean of a metric, as in a curve of gain against cost. */
export function metricAxis(metric: Metric, lines: readonly Line[], { label, log }: Labelling, warn: Warn): XAxis {
  const meanAt = ({ runs }: LinePoint): number => runs.estimate(metric).mean ?? NaN;
  const means = lines.flatMap(({ points }) => points.map(meanAt)).filter(isKnown);
  const { title, factor } = unitsOf('x', metric, label, means, warn);
  return { axis: { title, scale: log ? 'log' : 'linear' }, placeOf: (point) => times(meanAt(point), factor) };
}

function yAxisOf(y: YAxis, estimates: readonly Estimate[], warn: Warn): { axis: Axis; factor: number } {
  const { label, log, range, differenceFrom } = y;
  const metric = differenceFrom ? { ...y.metric, label: `${y.metric.label} − that of ${differenceFrom}` } : y.metric;
  const means = estimates.map(({ mean }) => mean).filter(isKnown);
  const { title, factor } = unitsOf('y', metric, label, means, warn);
  const shown = means.map((mean) => times(mean, factor));
  const outside = range && shown.find((mean) => mean < range[0] || mean > range[1]);
  if (outside !== undefined)
    throw new InputError(`this would hide the value ${rounded(outside)}`, { file: '--y-range' });
  if (log) {
    if (!shown.some((mean) => mean > 0) || range?.some((end) => end <= 0)) {
      throw new InputError('a logarithmic axis needs values and a range above 0', { file: '--y-log' });
    }
    const lost = estimates.filter(({ mean, low }) => mean !== null && (low ?? mean) <= 0).length;
    const what = counted(lost, 'value or interval', 'values or intervals');
    if (lost > 0) warn(`the logarithmic axis has no place for 0 or less, so it leaves out ${what}`);
  }
  return {
    axis: { title, ...(log && { scale: 'log' }), domain: range, ...(differenceFrom && { fromZero: true }) },
    factor,
  };
}

/** What is drawn at a point. The baseline differs from itself by nothing. */
export function estimateAt({ runs, baseline }: LinePoint, { metric, differenceFrom }: YAxis): Estimate {
  return differenceFrom ? runs.difference(metric, (baseline ?? runs).runs) : runs.estimate(metric);
}

/** Without `x`, each line has one point, which becomes a bar. */
export function chartOfLines(
  lines: readonly Line[],
  x: XAxis | undefined,
  y: YAxis,
  warn: Warn = () => undefined,
): Pick<Chart, 'x' | 'y' | 'series'> {
  const estimates = lines.map(({ points }) => points.map((point) => estimateAt(point, y)));
  const { axis, factor } = yAxisOf(y, estimates.flat(), warn);
  const scaled = (value?: number | null): number | null => (isKnown(value) ? times(value, factor) : null);
  const placed = (point: LinePoint): Omit<Point, 'y'> => {
    const { panel, panelTitle } = point;
    return { x: x?.placeOf(point), ...(panel !== undefined && { panel, panelTitle }) };
  };
  const series = lines.map(({ label, style, isOwn, points }, line) => {
    const measured = points.map((point, i): Point => {
      const { mean, low, high } = estimates[line][i];
      const interval = y.intervals === false ? { low: null, high: null } : { low: scaled(low), high: scaled(high) };
      const isSignificant = point.baseline && point.runs.difference(y.metric, point.baseline.runs).significant;
      return { ...placed(point), y: scaled(mean), ...interval, ...(isSignificant && { isSignificant }) };
    });
    const published = points
      .filter((point) => point.published !== undefined && !y.differenceFrom)
      .map((point) => ({ ...placed(point), y: scaled(point.published) }));
    return { name: label, style, isOwn, points: measured, published };
  });
  return { x: x?.axis, y: axis, series };
}
