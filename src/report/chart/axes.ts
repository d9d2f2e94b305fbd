/** The Vega-Lite encodings of a chart's axes. */
import { printable } from '../../util/printable.js';
import { isKnown } from '../statistics.js';
import type { Datum } from './data.js';
import { textWidth } from './font.js';
import type { Axis } from './model.js';

/** The parameter that holds the title of the y axis. */
export const Y_TITLE = 'yTitle';
const MOST_TICKS = 8;

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

/** Powers of ten, with 2 and 5 between them on a short axis, and every digit on a very short one. */
function logTicks(least: number, most: number): number[] {
  const steps = most > 1000 * least ? [1] : most > 5 * least ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const ticks = [];
  for (let power = Math.floor(Math.log10(least)); power <= Math.log10(most); power++) {
    ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return ticks;
}

function scaleOf(field: 'x' | 'y', axis: Axis, data: readonly Datum[], tickCount: number): object {
  const type = axis.scale === 'log' ? { type: 'log' } : { zero: axis.fromZero ?? false };
  if (axis.domain) return { ...type, domain: axis.domain };
  if (field === 'x' || axis.scale === 'log') return { ...type, nice: false, padding: 10 };
  // Values that are all the same span nothing to draw an axis over.
  const [only, ...others] = distinct(data.flatMap(({ y, low, high }) => [y, low, high]).filter(isKnown));
  if (only === 0 && others.length === 0) return { domain: [0, 1] };
  return { zero: axis.fromZero ?? others.length === 0, nice: tickCount };
}

export function numericAxis(field: 'x' | 'y', axis: Axis, data: readonly Datum[], tickCount: number): object {
  const values = distinct(data.map((datum) => datum[field] as number | null).filter(isKnown)).sort((a, b) => a - b);
  // The few values of a sweep are the ticks that a reader looks for.
  const isSwept = field === 'x' && values.length <= MOST_TICKS;
  const ticks = isSwept ? values : axis.scale === 'log' ? logTicks(values[0], values[values.length - 1]) : undefined;
  const chosen = { values: ticks, labelExpr: 'format(datum.value, ",.6~r")', labelOverlap: 'greedy' };
  return {
    field,
    type: 'quantitative',
    scale: scaleOf(field, axis, data, tickCount),
    axis: {
      title: field === 'y' ? { expr: Y_TITLE } : printable(axis.title),
      grid: field === 'y',
      ...(ticks ? chosen : { tickCount, labelOverlap: 'parity' }),
    },
  };
}

export function categoryAxis(axis: Axis, data: readonly Datum[], width: number): object {
  const domain = distinct(data.map(({ x }) => String(x)));
  const fits = domain.every((label) => textWidth(label) + 8 < width / domain.length);
  return {
    field: 'x',
    type: 'nominal',
    scale: { domain, paddingInner: 0.3, paddingOuter: 0.15 },
    axis: { title: printable(axis.title), labelAngle: fits ? 0 : -35 },
  };
}
