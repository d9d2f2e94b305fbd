/** The Vega-Lite specification of a chart. Users' text goes into data, parameters and titles only, never into an expression. */
import { printable } from '../../util/printable.js';
import { categoryAxis, distinct, numericAxis, TITLES } from './axes.js';
import type { Datum } from './data.js';
import { FONT_FAMILY, FONT_SIZE, textWidth } from './font.js';
import { CROWD, TITLE_SIZE, wrapped, type Layout } from './layout.js';
import type { Chart } from './model.js';
import type { Style, Styles } from './style.js';

/** The data set that a specification reads its records from. */
export const POINTS = 'points';

const INK = '#222222';

const TEXT = { labelFontSize: FONT_SIZE, titleFontSize: TITLE_SIZE, titleFontWeight: 'normal', labelLimit: 320 };
const CONFIG = {
  font: FONT_FAMILY,
  background: '#ffffff',
  padding: 4,
  view: { stroke: null },
  axis: {
    ...TEXT,
    labelColor: INK,
    titleColor: INK,
    titlePadding: 8,
    labelPadding: 3,
    labelSeparation: 6,
    labelFlush: false,
    domainColor: INK,
    tickColor: INK,
    domainWidth: 0.8,
    tickWidth: 0.8,
    tickSize: 4,
    gridColor: '#e6e6e6',
    gridWidth: 0.7,
  },

  legend: { ...TEXT, orient: 'bottom', direction: 'horizontal', labelColor: INK, offset: 10, columnPadding: 14 },
  header: { ...TEXT, labelColor: INK, titleColor: INK, labelPadding: 6, titlePadding: 2 },
};

const only = (test: string): object[] => [{ filter: test }];
const MEASURED = only('datum.role != "published"');
const MARKED = only('datum.role == "marked" && isValid(datum.y)');
const WITH_INTERVAL = only('isValid(datum.low) && isValid(datum.high) && datum.low < datum.high');
const PUBLISHED = only('datum.role == "published"');

/** Labels a series' place with its name. */
const NAMED = { labelExpr: 'names[datum.value]', aria: false };

type Encoding = Record<string, object>;

/** What the layers of a chart share. */
class Marks {
  readonly names: string[];
  readonly places: number[];
  readonly isCrowded: boolean;
  private readonly styles: Style[];

  constructor(
    chart: Chart,
    private readonly data: readonly Datum[],
    styles: Styles,
  ) {
    this.names = chart.series.map(({ name }) => printable(name));
    this.styles = chart.series.map(({ name }) => styles.of(name));
    this.places = [...this.names.keys()];
    this.isCrowded = this.names.length > CROWD;
  }

  by(property: keyof Style, legend: object | null = null): object {
    const scale = { domain: this.places, range: this.styles.map((style) => style[property]) };
    // Vega-Lite merges all legends of one field, so the channels that stay out of the legend read a copy of it.
    return { field: legend ? 'series' : 'seriesCopy', type: 'nominal', scale, legend };
  }

  /** The layers that every kind of chart has. `along` is the channel of the values. */
  layers(along: 'x' | 'y', legend: object | null, withWhiskers = true): object[] {
    const stroke = this.by('colour', legend);
    const description = { field: 'description' };
    const whiskers = {
      transform: WITH_INTERVAL,
      mark: { type: 'rule', strokeWidth: 1.1, opacity: 1 },
      encoding: { [along]: { field: 'low' }, [`${along}2`]: { field: 'high' }, stroke, description },
    };
    const caps = {
      transform: [...WITH_INTERVAL, { fold: ['low', 'high'] }],
      mark: { type: 'point', shape: along === 'x' ? 'M0,-1V1' : 'M-1,0H1', size: 36, strokeWidth: 1.1, opacity: 1 },
      encoding: { [along]: { field: 'value' }, stroke, description },
    };
    const markers = {
      transform: MARKED,
      mark: { type: 'point', size: this.isCrowded ? 44 : 52, strokeWidth: 1.2, strokeJoin: 'round', opacity: 1 },
      encoding: { stroke, fill: this.by('fill', legend), shape: this.by('shape', legend), description },
    };
    const ringLegend = { title: null, symbolStrokeColor: INK, symbolFillColor: 'transparent', symbolDash: [2.5, 1.5] };
    const rings = {
      transform: PUBLISHED,
      mark: { type: 'point', strokeWidth: 1.4, strokeDash: [2.5, 1.5], opacity: 1 },
      encoding: {
        stroke,
        description,
        size: { field: 'role', type: 'ordinal', scale: { type: 'ordinal', range: [200] }, legend: ringLegend },
      },
    };
    const hasRings = this.data.some(({ role }) => role === 'published');
    return [...(withWhiskers ? [whiskers, caps] : []), markers, ...(hasRings ? [rings] : [])];
  }
}

function inPanels(
  plot: object,
  data: readonly Datum[],
  { width, columns }: Layout,
  title: string | null = null,
): object {
  if (data.every(({ panel }) => panel === '')) return plot;
  const panels = distinct(data.map(({ panel }) => panel));
  const lines = panels.map((panel) => panel.split('; ').flatMap((part) => wrapped(part, width + 15, FONT_SIZE)));
  const header = { title, labelExpr: 'headers[indexof(panels, datum.value)]' };
  const facet = { field: 'panel', type: 'nominal', sort: { field: 'order', op: 'min' }, header };
  const params = [
    { name: 'panels', value: panels },
    { name: 'headers', value: lines },
  ];
  return {
    params,
    transform: [{ window: [{ op: 'row_number', as: 'order' }] }],
    facet,
    columns,
    spacing: { row: 18, column: 30 },
    spec: plot,
  };
}

function barsSpec(chart: Chart, data: readonly Datum[], marks: Marks, layout: Layout): object {
  const { width, height, columns } = layout;
  const axis = { title: null, ticks: false, domain: false, labelPadding: 9, ...NAMED };
  const encoding: Encoding = {
    y: { field: 'series', type: 'nominal', scale: { domain: marks.places, paddingInner: 0.25 }, axis },
    x: numericAxis('y', { ...chart.y, fromZero: true }, data, columns > 1 ? 3 : 5),
  };
  const bars = {
    transform: MARKED,
    mark: { type: 'bar', fillOpacity: 0.25 },
    encoding: { x: { field: 'y', stack: null }, color: marks.by('colour'), description: { field: 'description' } },
  };
  const zero = { mark: { type: 'rule', color: INK, strokeWidth: 0.8, aria: false }, encoding: { x: { datum: 0 } } };
  const layer: object[] = [{ encoding, layer: [bars, ...marks.layers('x', null)] }];
  if (chart.y.scale !== 'log') layer.unshift({ ...zero, transform: [{ aggregate: [], groupby: ['panel'] }] });
  return inPanels({ width, height, layer }, data, layout, chart.x ? printable(chart.x.title) : null);
}

/** The legend fills one row after another, and a column is as wide as its longest name. */
function legendColumns(names: readonly string[], room: number): number {
  const widths = names.map((name) => textWidth(name) + 29);
  const widthWith = (count: number): number =>
    Array.from({ length: count }, (_, place) => Math.max(...widths.filter((_, i) => i % count === place))).reduce(
      (sum, one) => sum + one,
      -14,
    );
  let rows = 1;
  while (rows < names.length && widthWith(Math.ceil(names.length / rows)) > room) rows++;
  return Math.ceil(names.length / rows);
}

function linesSpec(chart: Chart, data: readonly Datum[], marks: Marks, layout: Layout): object {
  const { width, height } = layout;
  const columns = legendColumns(marks.names, layout.legendWidth);
  const legend =
    marks.names.length > 1
      ? { title: null, columns, symbolLimit: 0, symbolSize: 60, symbolOpacity: 1, ...NAMED }
      : null;

  const x = chart.x ?? { title: '' };
  const isCategorical = x.scale === 'category';
  const encoding: Encoding = {
    x: isCategorical ? categoryAxis(data, width) : numericAxis('x', x, data, layout.columns > 1 ? 4 : 6),
    y: numericAxis('y', chart.y, data, height < 130 ? 3 : 5),
    ...(isCategorical && { xOffset: { field: 'series', type: 'nominal', scale: { domain: marks.places } } }),
  };
  const description = { field: 'name' };
  const bands = {
    transform: WITH_INTERVAL,
    mark: { type: 'area', fillOpacity: 0.15 },
    encoding: { y: { field: 'low' }, y2: { field: 'high' }, color: marks.by('colour'), description },
  };
  const lines = {
    transform: MEASURED,
    mark: { type: 'line', strokeWidth: marks.isCrowded ? 1.1 : 1.5, strokeJoin: 'round' },
    encoding: { stroke: marks.by('colour', legend), strokeDash: marks.by('dash'), description },
  };
  const isCurves = chart.kind === 'curves';
  const hasBands = isCurves && data.some(({ low }) => low !== null);
  const layer = [
    ...(hasBands ? [bands] : []),
    ...(isCategorical ? [] : [lines]),
    ...marks.layers('y', legend, !isCurves),
  ];
  return inPanels({ width, height, encoding, layer }, data, layout);
}

/** Neither the records nor the axes' titles are in it: they go to `POINTS` and `TITLES` when it is drawn. */
export function specOf(chart: Chart, data: readonly Datum[], styles: Styles, layout: Layout): object {
  const marks = new Marks(chart, data, styles);
  const plot: { params?: object[] } = (chart.kind === 'bars' ? barsSpec : linesSpec)(chart, data, marks, layout);
  const params = [
    ...Object.values(TITLES).map((name) => ({ name, value: '' })),
    { name: 'names', value: marks.names },
    ...(plot.params ?? []),
  ];
  const unlimited = { axis: { ...CONFIG.axis, labelLimit: 0 }, legend: { ...CONFIG.legend, labelLimit: 0 } };
  return { config: { ...CONFIG, ...(layout.keepsLabels && unlimited) }, data: { name: POINTS }, ...plot, params };
}
