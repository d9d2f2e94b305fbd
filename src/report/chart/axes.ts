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

/** Powers of ten, with 2 and 5 between them on a short axis. */
function logTicks(values: readonly number[]): number[] {
  const first = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b), Infinity)));
  const last = Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b), 0)));
  const steps = last - first > 3 ? [1] : [1, 2, 5];
  const ticks = [];
  for (let power = first; power <= last; power++) ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  return ticks;
}

export function numericAxis(field: 'x' | 'y', axis: Axis, data: readonly Datum[], tickCount: number): object {
  const values = distinct(data.map((datum) => datum[field] as number | null).filter(isKnown));
  const isLog = axis.scale === 'log';
  // The few values of a sweep are the ticks that a reader looks for.
  const isSwept = field === 'x' && values.length <= MOST_TICKS;
  const ticks = isSwept ? values.sort((a, b) => a - b) : isLog ? logTicks(values) : undefined;
  const ends = axis.domain
    ? { domain: axis.domain }
    : field === 'y' && !isLog
      ? { nice: tickCount }
      : { nice: false, padding: 10 };
  return {
    field,
    type: 'quantitative',
    scale: { ...(isLog ? { type: 'log' } : { zero: axis.fromZero ?? false }), ...ends },
    axis: {
      title: field === 'y' ? { expr: Y_TITLE } : printable(axis.title),
      grid: field === 'y',
      ...(ticks ? { values: ticks, labelExpr: 'format(datum.value, ",.6~r")' } : { tickCount }),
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
