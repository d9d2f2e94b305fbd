/** The Vega-Lite specification of a chart. Users' text goes into data, parameters and titles only, never into an expression. */
import { printable } from '../../util/printable.js';
import { categoryAxis, distinct, numericAxis, TITLES } from './axes.js';
import type { Datum } from './data.js';
import { FONT_FAMILY, FONT_SIZE } from './font.js';
import { CROWD, TITLE_SIZE, wrapped, type Layout } from './layout.js';
import type { Chart } from './model.js';
import { INK, RING_DASH, type Style, type Styles } from './style.js';

/** The data set that a specification reads its records from. */
export const POINTS = 'points';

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

interface Layer {
  readonly transform: readonly object[];
}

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
    this.names = chart.series.map(({ name, standing }) => printable(standing ? `${name} (${standing})` : name));
    this.styles = chart.series.map(({ name, style }) => styles.of(style ?? name));
    this.places = [...this.names.keys()];
    this.isCrowded = this.names.length > CROWD;
  }

  by(property: keyof Style): object {
    const scale = { domain: this.places, range: this.styles.map((style) => style[property]) };
    return { field: 'series', type: 'nominal', scale, legend: null };
  }

  /** The same layers twice if a series is to be drawn over the others. */
  ownOnTop(layers: readonly Layer[]): readonly Layer[] {
    if (this.names.length < 2 || !this.data.some(({ isOwn }) => isOwn)) return layers;
    return ['!datum.isOwn', 'datum.isOwn'].flatMap((test) =>
      layers.map((layer) => ({ ...layer, transform: [...only(test), ...layer.transform] })),
    );
  }

  /** The layers that every kind of chart has. `along` is the channel of the values. */
  layers(along: 'x' | 'y', withWhiskers = true): Layer[] {
    const stroke = this.by('colour');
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
      encoding: { stroke, fill: this.by('fill'), shape: this.by('shape'), description },
    };
    const rings = {
      transform: PUBLISHED,
      mark: { type: 'point', size: 200, strokeWidth: 1.4, strokeDash: RING_DASH, opacity: 1 },
      encoding: { stroke, description },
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
  const looks = {
    other: { fillOpacity: 0.25 },
    best: { fillOpacity: 0.7 },
    reference: { fillOpacity: 0, stroke: '#808080', strokeWidth: 0.8, strokeDash: [3, 2] },
  };
  const bars = Object.entries(looks).flatMap(([standing, look]) => {
    const oneOf = marks.places.filter((place) => (chart.series[place].standing ?? 'other') === standing);
    if (oneOf.length === 0) return [];
    return {
      transform: [...MARKED, { filter: { field: 'series', oneOf } }],
      mark: { type: 'bar', ...look },
      encoding: { x: { field: 'y', stack: null }, color: marks.by('colour'), description: { field: 'description' } },
    };
  });
  const zero = { mark: { type: 'rule', color: INK, strokeWidth: 0.8, aria: false }, encoding: { x: { datum: 0 } } };
  const layer: object[] = [{ encoding, layer: [...bars, ...marks.layers('x')] }];
  if (chart.y.scale !== 'log') layer.unshift({ ...zero, transform: [{ aggregate: [], groupby: ['panel'] }] });
  return inPanels({ width, height, layer }, data, layout, chart.x ? printable(chart.x.title) : null);
}

function linesSpec(chart: Chart, data: readonly Datum[], marks: Marks, layout: Layout): object {
  const { width, height } = layout;
  const { kind, x = { title: '' } } = chart;
  const isCategorical = x.scale === 'category';
  const hasBars = kind === 'columns' || kind === 'stacked';
  const encoding: Encoding = {
    x: isCategorical ? categoryAxis(data, width) : numericAxis('x', x, data, layout.columns > 1 ? 4 : 6),
    y: numericAxis('y', hasBars ? { ...chart.y, fromZero: true } : chart.y, data, height < 130 ? 3 : 5),
    ...(isCategorical &&
      kind !== 'stacked' && { xOffset: { field: 'series', type: 'nominal', scale: { domain: marks.places } } }),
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
    encoding: { stroke: marks.by('colour'), strokeDash: marks.by('dash'), description },
  };
  const bars = {
    transform: MARKED,
    mark: { type: 'bar', fillOpacity: kind === 'stacked' ? 0.85 : 0.25 },
    encoding: { y2: { field: 'base' }, color: marks.by('colour'), description: { field: 'description' } },
  };
  const isCurves = kind === 'curves';
  const hasBands = isCurves && data.some(({ low }) => low !== null);
  const layer = marks.ownOnTop([
    ...(hasBands ? [bands] : []),
    ...(hasBars ? [bars] : isCategorical ? [] : [lines]),
    ...(kind === 'stacked' ? [] : marks.layers('y', !isCurves)),
  ]);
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
  const unlimited = { axis: { ...CONFIG.axis, labelLimit: 0 } };
  return { config: { ...CONFIG, ...(layout.keepsLabels && unlimited) }, data: { name: POINTS }, ...plot, params };
}
