/** The Vega-Lite specification of a chart. Users' text goes into data, parameters and titles only, never into an expression. */
import { printable } from '../../util/printable.js';
import { categoryAxis, distinct, numericAxis, Y_TITLE } from './axes.js';
import type { Datum } from './data.js';
import { FONT_FAMILY, FONT_SIZE, textWidth } from './font.js';
import type { Chart } from './model.js';
import type { Style, Styles } from './style.js';

/** The data set that a specification reads its records from. */
export const POINTS = 'points';

/** In points. A chart of this width, scaled to one column of a two-column paper, keeps text of about 8 points. */
const PLOT = { width: 340, height: 215 };
const PANEL = { width: 215, height: 150 };
const BAR_STEP = 19;
/** With more series than this, marks get lighter and the plot larger. */
const CROWD = 10;
const INK = '#222222';

const TEXT = { labelFontSize: FONT_SIZE, titleFontSize: FONT_SIZE + 1, titleFontWeight: 'normal', labelLimit: 320 };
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

function inPanels(plot: object, panels: readonly string[], columns: number, title: string | null = null): object {
  if (panels.every((panel) => panel === '')) return plot;
  const header = { title, labelLimit: PANEL.width + 20 };
  const facet = { field: 'panel', type: 'nominal', sort: { field: 'order', op: 'min' }, header };
  return { transform: [{ window: [{ op: 'row_number', as: 'order' }] }], facet, columns, spacing: 22, spec: plot };
}

function barsSpec(chart: Chart, data: readonly Datum[], marks: Marks): object {
  const panels = distinct(data.map(({ panel }) => panel));
  const width = panels.length > 1 ? 165 : PLOT.width - 50;
  const axis = { title: null, ticks: false, domain: false, labelPadding: 9, ...NAMED };
  const encoding: Encoding = {
    y: { field: 'series', type: 'nominal', scale: { domain: marks.places, paddingInner: 0.25 }, axis },
    x: numericAxis('y', { ...chart.y, fromZero: true }, data, panels.length > 1 ? 3 : 5),
  };
  const bars = {
    transform: MARKED,
    mark: { type: 'bar', fillOpacity: 0.25 },
    encoding: { x: { field: 'y', stack: null }, color: marks.by('colour'), description: { field: 'description' } },
  };
  const zero = { mark: { type: 'rule', color: INK, strokeWidth: 0.8, aria: false }, encoding: { x: { datum: 0 } } };
  const layer: object[] = [{ encoding, layer: [bars, ...marks.layers('x', null)] }];
  if (chart.y.scale !== 'log') layer.unshift({ ...zero, transform: [{ aggregate: [], groupby: ['panel'] }] });
  const plot = { width, height: BAR_STEP * marks.names.length + 4, layer };
  return inPanels(plot, panels, 4, chart.x ? printable(chart.x.title) : null);
}

function linesSpec(chart: Chart, data: readonly Datum[], marks: Marks): object {
  const panels = distinct(data.map(({ panel }) => panel));
  const panelColumns = Math.min(panels.length, panels.length % 4 === 0 || panels.length > 9 ? 4 : 3);
  const size = panels.length > 1 ? PANEL : PLOT;
  const [width, height] = marks.isCrowded ? [size.width * 1.15, size.height * 1.35] : [size.width, size.height];
  const columnWidth = Math.max(...marks.names.map((name) => textWidth(name))) + 32;
  const legendRows = Math.ceil(marks.names.length / Math.max(1, Math.floor((width * panelColumns) / columnWidth)));
  const columns = Math.ceil(marks.names.length / legendRows);
  const legend =
    marks.names.length > 1
      ? { title: null, columns, symbolLimit: 0, symbolSize: 60, symbolOpacity: 1, ...NAMED }
      : null;

  const x = chart.x ?? { title: '' };
  const isCategorical = x.scale === 'category';
  const encoding: Encoding = {
    x: isCategorical ? categoryAxis(x, data, width) : numericAxis('x', x, data, panels.length > 1 ? 4 : 6),
    y: numericAxis('y', chart.y, data, 5),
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
  return inPanels({ width, height, encoding, layer }, panels, panelColumns);
}

/** Neither the records nor the title of the y axis are in it: they go to `POINTS` and `Y_TITLE` when it is drawn. */
export function specOf(chart: Chart, data: readonly Datum[], styles: Styles): object {
  const marks = new Marks(chart, data, styles);
  const plot = (chart.kind === 'bars' ? barsSpec : linesSpec)(chart, data, marks);
  const params = [
    { name: Y_TITLE, value: '' },
    { name: 'names', value: marks.names },
  ];
  return { config: CONFIG, data: { name: POINTS }, params, ...plot };
}
