/** The Vega-Lite encodings of a chart's axes. */
import { isKnown } from '../statistics.js';
import type { Datum } from './data.js';
import { textWidth } from './font.js';
import type { Axis } from './model.js';

/** The parameters that hold the axes' titles, in as many lines as they need. */
export const TITLES = { x: 'xTitle', y: 'yTitle' };
const MOST_TICKS = 8;

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

/** A few round values, for a logarithmic axis that is too short to hold two of its own. */
function evenTicks(least: number, most: number): number[] | undefined {
  if (!(most > least)) return undefined;
  const power = 10 ** Math.floor(Math.log10(most - least));
  const step = most - least < 3 * power ? power / 2 : power;
  return Array.from({ length: 13 }, (_, i) => Number(((Math.floor(least / step) + i) * step).toPrecision(12)));
}

/** Powers of ten, with 2 and 5 between them on a short axis, and every digit on a very short one. */
function logTicks(least: number, most: number): number[] | undefined {
  const steps = most > 1000 * least ? [1] : most > 5 * least ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const ticks = [];
  for (let power = Math.floor(Math.log10(least)); power <= Math.log10(most); power++) {
    ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return ticks.filter((tick) => tick >= least && tick <= most).length > 1 ? ticks : evenTicks(least, most);
}

function scaleOf(field: 'x' | 'y', axis: Axis, data: readonly Datum[], tickCount: number): object {
  const type = axis.scale === 'log' ? { type: 'log' } : { zero: axis.fromZero ?? false };
  if (axis.domain) return { ...type, domain: axis.domain, nice: false, clamp: true };
  if (field === 'x' || axis.scale === 'log') return { ...type, nice: false, padding: 10 };
  // Values that are all the same span nothing to draw an axis over.
  const [only, ...others] = distinct(data.flatMap(({ y, low, high }) => [y, low, high]).filter(isKnown));
  if (only === 0 && others.length === 0) return { domain: [0, 1] };
  return { zero: axis.fromZero ?? others.length === 0, nice: tickCount };
}

export function numericAxis(field: 'x' | 'y', axis: Axis, data: readonly Datum[], tickCount: number): object {
  const values = distinct(data.map((datum) => datum[field] as number | null).filter(isKnown)).sort((a, b) => a - b);
  const reach = field === 'x' ? values : data.flatMap(({ y, low, high }) => [y, low, high]).filter(isKnown);
  const ends = [Math.min(...reach), Math.max(...reach)] as const;
  // The few values of a sweep are the ticks that a reader looks for.
  const isSwept = field === 'x' && values.length <= MOST_TICKS;
  const ticks = isSwept ? values : axis.scale === 'log' ? logTicks(...(axis.domain ?? ends)) : undefined;
  const chosen = { values: ticks, labelExpr: 'format(datum.value, ",.6~r")', labelOverlap: 'greedy' };
  return {
    field,
    type: 'quantitative',
    scale: scaleOf(field, axis, data, tickCount),
    axis: {
      title: { expr: TITLES[field] },
      grid: field === 'y',
      ...(ticks ? chosen : { tickCount, labelOverlap: 'parity' }),
    },
  };
}

export function categoryAxis(data: readonly Datum[], width: number): object {
  const domain = distinct(data.map(({ x }) => String(x)));
  const fits = domain.every((label) => textWidth(label) + 8 < width / domain.length);
  return {
    field: 'x',
    type: 'nominal',
    scale: { domain, paddingInner: 0.3, paddingOuter: 0.15 },
    axis: { title: { expr: TITLES.x }, labelAngle: fits ? 0 : -35 },
  };
}
