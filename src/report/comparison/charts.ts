/** The charts of a comparison, as plain data. */
import { thinned } from '../../util/thinned.js';
import { metricColumn } from '../brief.js';
import type { Chart, Point, Series } from '../chart/model.js';
import { chartOfLines, type LinePoint } from '../lines.js';
import { CACHING, type Metric } from '../metrics.js';
import { fixed, largestOf, scaleFor, withUnit } from '../numbers.js';
import { meanOf, type Estimate } from '../statistics.js';
import { describeValues, type Cell, type Summary, type SweepPoint } from '../summary.js';
import type { KeyView, Slice } from './slices.js';
import type { Standing } from './standing.js';

/** Beyond these, a chart is neither legible nor quick to draw. `summary.csv` has every value. */
const MOST_POINTS = 250;
const MOST_MARKERS_ON_A_LINE = 16;
const MOST_PANELS = 12;
const MOST_BAR_PANELS = 4;
const MOST_CATEGORIES = 16;

function pointOf({ mean, low, high }: Estimate): Point {
  return { y: mean, low, high };
}

/** The series and the y axis, in the unit that suits the values. */
function inUnits(series: readonly Series[], title: string, unit: Metric['unit']): Pick<Chart, 'series' | 'y'> {
  const scale = scaleFor(unit, largestOf(series.flatMap(({ points }) => points.map(({ y }) => y))));
  const scaled = (value?: number | null): number | null => (typeof value === 'number' ? value / scale.divisor : null);
  return {
    y: { title: withUnit(title, scale) },
    series: series.map(({ points, ...rest }) => ({
      ...rest,
      points: points.map((point) => ({
        ...point,
        y: scaled(point.y),
        low: scaled(point.low),
        high: scaled(point.high),
      })),
    })),
  };
}

function eachCell({ cells }: SweepPoint, pointsOf: (cell: Cell) => Point[]): Series[] {
  return cells.map((cell) => ({ name: cell.contender.label, points: pointsOf(cell) }));
}

function sentences(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' ');
}

function at({ values }: SweepPoint): string | false {
  return Object.keys(values).length > 0 && `At ${describeValues(values)}.`;
}

/** The best comes first, or else the largest, and the references last. */
export function metricBars(metric: Metric, point: SweepPoint): Chart {
  const { entries } = metricColumn(metric, [point]);
  const sign = metric.better === 'lower' ? 1 : -1;
  const placeOf = (cell: Cell): number => sign * (entries.get(cell)!.mean ?? sign * Number.MAX_VALUE);
  const cells = point.cells.toSorted(
    (p, q) => Number(p.contender.isBound) - Number(q.contender.isBound) || placeOf(p) - placeOf(q),
  );
  const series = cells.map((cell): Series => {
    const entry = entries.get(cell)!;
    const standing = cell.contender.isBound ? 'reference' : entry.isBest ? 'best' : undefined;
    return { name: cell.contender.label, points: [pointOf(entry)], standing };
  });
  const caption = sentences(metric.help, at(point));
  return {
    name: metric.name,
    title: metric.label,
    caption,
    kind: 'bars',
    ...inUnits(series, metric.label, metric.unit),
  };
}

function alongKey(metric: Metric, view: KeyView, slices: readonly Slice[], { contenders }: Summary): Chart {
  const isCategorical = view.axis.scale === 'category';
  const room = Math.max(slices.length > 1 ? 8 : 21, Math.floor(MOST_POINTS / contenders.length / slices.length));
  const all = view.middle.points.length;
  const shown = Math.min(all, isCategorical ? MOST_CATEGORIES : room);
  const pointsOf = new Map(contenders.map((contender) => [contender, [] as LinePoint[]]));
  const places = new Map<LinePoint, number | string>();
  for (const { points, held, heldInWords } of slices) {
    const ordered = isCategorical ? points : points.toSorted((a, b) => Number(view.xOf(a)) - Number(view.xOf(b)));
    for (const point of thinned(ordered, shown)) {
      for (const cell of point.cells) {
        const drawn = { runs: cell, ...(slices.length > 1 && { panel: held, panelTitle: heldInWords }) };
        pointsOf.get(cell.contender)!.push(drawn);
        places.set(drawn, view.xOf(point));
      }
    }
  }
  const lines = [...pointsOf].map(([{ label }, points]) => ({ label, points }));
  const asBars = isCategorical && shown <= MOST_BAR_PANELS && slices.length === 1 && contenders.length > 6;
  return {
    name: `${metric.name}-vs-${view.key}`,
    title: metric.label,
    caption: sentences(
      metric.help,
      slices.length === 1 && slices[0].held !== '' && `At ${slices[0].held}.`,
      view.tied.length > 0 && `Changing in step: ${view.tied.join(', ')}.`,
      shown < all && `Shows ${shown} of ${fixed(all)} values.`,
    ),
    kind: asBars ? 'bars' : shown > MOST_MARKERS_ON_A_LINE ? 'curves' : 'lines',
    ...chartOfLines(lines, { axis: view.axis, placeOf: (point) => places.get(point) }, { metric }),
  };
}

/** The other keys are held at their middle values. */
export function metricAgainstKey(metric: Metric, view: KeyView, summary: Summary): Chart {
  return alongKey(metric, view, [view.middle], summary);
}

/** A panel for each combination of the other keys' values. */
export function metricInPanels(metric: Metric, view: KeyView, summary: Summary): Chart {
  const slices = thinned(view.slices, MOST_PANELS);
  const chart = alongKey(metric, view, slices, summary);
  const omitted =
    slices.length < view.slices.length && `Shows ${slices.length} of ${fixed(view.slices.length)} panels.`;
  const title = `${metric.label}, across the other keys`;
  return { ...chart, name: `${chart.name}-panels`, title, caption: sentences(chart.caption!, omitted) };
}

export function differenceBars(standing: Standing, { baseline, points, repetitions }: Summary): Chart {
  const { metric, ranked } = standing;
  const series = ranked
    .filter((contender) => baseline && contender !== baseline)
    .map((contender) => ({ name: contender.label, points: [pointOf(standing.difference(contender, baseline!))] }));
  return {
    name: `${metric.name}-difference`,
    title: `${metric.label}: paired difference`,
    caption: sentences(
      points.length > 1 ? 'Best first, averaged over the sweep.' : 'Best first.',
      repetitions > 1 && 'Significant where the interval leaves out 0.',
    ),
    kind: 'bars',
    ...inUnits(series, `${metric.label} − that of ${baseline?.label}`, metric.unit),
  };
}

/** A tail this many times the median would squeeze the rest of a linear axis into its first few pixels. */
const LONG_TAIL = 30;

export function delayDistribution(point: SweepPoint, { successes } = CACHING): Chart {
  const curves = point.cells.map(({ contender, runs }) => {
    const quantiles = [...runs.values()].map((row) => row.delayQuantiles).filter(({ length }) => length > 1);
    return { name: contender.label, delays: quantiles[0]?.map((_, i) => meanOf(quantiles.map((run) => run[i]))) ?? [] };
  });
  const positive = curves.flatMap(({ delays }) => delays.filter((delay) => delay > 0)).sort((a, b) => a - b);
  const longest = largestOf(positive);
  const isLog = longest > LONG_TAIL * positive[positive.length >> 1];
  const scale = scaleFor('s', longest);
  return {
    name: 'delay-distribution',
    title: 'Distribution of delay',
    caption: sentences(
      'Each percentile is the mean over the repetitions.',
      isLog && curves.some(({ delays }) => delays[0] === 0) && 'Delays of 0 (local hits) lie off the logarithmic axis.',
      at(point),
    ),
    kind: 'curves',
    x: { title: withUnit('Delay', scale), scale: isLog ? 'log' : 'linear' },
    y: { title: `Share of ${successes}`, domain: [0, 1] },
    series: curves.map(({ name, delays }) => ({
      name,
      points: delays.map((delay, i) => ({ x: delay / scale.divisor, y: i / (delays.length - 1) })),
    })),
  };
}

export function storageByGroup(groups: readonly Metric[], point: SweepPoint): Chart {
  const shown = groups.slice(0, MOST_PANELS);
  const series = eachCell(point, (cell) =>
    shown.map((metric) => ({ ...pointOf(cell.estimate(metric)), x: metric.group })),
  );
  return {
    name: 'storage-by-group',
    title: 'Storage by group',
    caption: sentences(
      'Bytes that a node of the group holds, averaged over the measured time.',
      shown.length < groups.length && `Shows ${shown.length} of ${fixed(groups.length)} groups.`,
      at(point),
    ),
    kind: 'bars',
    x: { title: 'Group', scale: 'category' },
    ...inUnits(series, 'Mean storage', 'bytes'),
  };
}
