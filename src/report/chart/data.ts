/** A chart's points as records for Vega, and as CSV. */
import { printable } from '../../util/printable.js';
import { csvOf } from '../csv.js';
import { rounded } from '../numbers.js';
import { isKnown } from '../statistics.js';
import { letterOf, type Axis, type Chart, type Point } from './model.js';

export interface Datum {
  /** The series' place in the chart. Vega groups by it, and would trip over a name such as "constructor". */
  readonly series: number;
  readonly isOwn: boolean;
  readonly name: string;
  readonly x: number | string;
  readonly y: number | null;
  readonly low: number | null;
  readonly high: number | null;
  readonly base: number;
  readonly panel: string;
  readonly role: 'marked' | 'plain' | 'published';
  /** For tooltips and screen readers. The page finds a series' marks by the name before the first `SEPARATOR`. */
  readonly description: string;
}

export const SEPARATOR = ' · ';
const MARKERS_ON_A_CURVE = 5;

function placeable(value: number | null | undefined, axis?: Axis): number | null {
  return isKnown(value) && (axis?.scale !== 'log' || value > 0) ? value : null;
}

function describe(series: string, { x, y, low, high }: Point, published: boolean): string {
  const interval = isKnown(low) && isKnown(high) ? ` (${rounded(low)} to ${rounded(high)})` : '';
  const value = isKnown(y) ? rounded(y) + interval : 'no value';
  const parts = [series, published && 'published', typeof x === 'number' ? rounded(x) : x, value];
  return printable(parts.filter(Boolean).join(SEPARATOR));
}

/** Curves' markers are staggered, so that curves which coincide stay visible. */
function isMarked({ kind, series }: Chart, place: number, index: number): boolean {
  if (kind !== 'curves') return true;
  const stride = Math.ceil(series[place].points.length / MARKERS_ON_A_CURVE);
  return series.length > 1 && index % stride === Math.floor((place * stride) / series.length);
}

/** Leaves out what a logarithmic axis has no place for. */
export function dataOf(chart: Chart): Datum[] {
  const isCategorical = chart.kind === 'bars' || chart.x?.scale === 'category';
  const datum = (series: number, point: Point, role: Datum['role']): Datum[] => {
    const x = isCategorical ? printable(String(point.x ?? '')) : placeable(Number(point.x), chart.x);
    if (x === null) return [];
    const [y, low, high] = [point.y, point.low, point.high].map((value) => placeable(value, chart.y));
    const panel = chart.kind === 'bars' ? String(x) : printable(point.panelTitle ?? point.panel ?? '');
    const name = printable(chart.series[series].name);
    const description = describe(name, point, role === 'published');
    return [
      {
        series,
        isOwn: chart.series[series].isOwn ?? false,
        name,
        x,
        y,
        low,
        high,
        base: point.base ?? 0,
        panel,
        role,
        description,
      },
    ];
  };
  return chart.series.flatMap(({ points, published = [] }, place) => [
    ...points.flatMap((point, index) => datum(place, point, isMarked(chart, place, index) ? 'marked' : 'plain')),
    ...published.flatMap((point) => datum(place, point, 'published')),
  ]);
}

function linesOf({ series }: Chart): (Point & { name: string; source: string })[] {
  return series.flatMap(({ name, points, published = [] }) => [
    ...points.map((point) => ({ ...point, name, source: 'measured' })),
    ...published.map((point) => ({ ...point, name, source: 'published' })),
  ]);
}

/** The parts differ in their y axes, so each line says what its value is. */
function partsCsv(parts: readonly Chart[]): string {
  const lines = parts.flatMap((part, i) =>
    linesOf(part).map(({ name, panel, x, y, low, high, source }) => {
      return [letterOf(i), panel ? `${name} (${panel})` : name, x, part.y.title, y, low, high, source];
    }),
  );
  return csvOf([['panel', 'series', parts[0].x?.title ?? 'x', 'y', 'value', 'low', 'high', 'source'], ...lines]);
}

/** One line a point. The columns for x and y are named by the axes, which give their units. */
export function chartCsv(chart: Chart): string {
  if (chart.parts) return partsCsv(chart.parts);
  const [{ x, y }, lines] = [chart, linesOf(chart)];
  const columns = (
    [
      ['series', 'name', true],
      ['panel', 'panel', lines.some(({ panel }) => panel !== undefined)],
      [x?.column ?? x?.title, 'x', x !== undefined],
      [y.title, 'y', true],
      ['low', 'low', true],
      ['high', 'high', true],
      ['source', 'source', lines.some(({ source }) => source === 'published')],
    ] as const
  ).filter(([, , isUsed]) => isUsed);
  return csvOf([columns.map(([head]) => head), ...lines.map((line) => columns.map(([, field]) => line[field]))]);
}
