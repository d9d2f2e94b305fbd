/** Sets drawn plots side by side, with their letters and one legend. Vega's own legend cannot show a dash beside a marker. */
import { printable } from '../../util/printable.js';
import { Markup, markup, type Content } from '../page/markup.js';
import { FONT_FAMILY, FONT_SIZE, textWidth } from './font.js';
import { wrapped, type Layout } from './layout.js';
import { letterOf, type Chart } from './model.js';
import { INK, RING_DASH, type Style, type Styles } from './style.js';

/** The size of a drawing, and its background. */
export const SIZE = / width="([\d.]+)" height="([\d.]+)" viewBox="[^"]*"><rect [^>]*>/;
const [SAMPLE, SPACE, GAP, LINE] = [26, 5, 14, 16];

/** As Vega writes the rest of the text. */
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

interface Box {
  readonly width: number;
  readonly height: number;
  readonly content: Content;
}

interface LegendEntry {
  readonly name: string;
  /** Drawn round the origin. */
  readonly symbol: Content;
}

const at = (x: number, y: number, content: Content): Markup =>
  markup`<g transform="translate(${Number(x.toFixed(2))},${Number(y.toFixed(2))})">${content}</g>`;

function text(words: string, anchor = 'start'): Markup {
  return markup`<text text-anchor="${anchor}" y="4" font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}px" fill="${INK}">${new Markup(words.replace(/[&<>]/g, (sign) => ENTITIES[sign]))}</text>`;
}

function boxOf(svg: string): Box {
  const { 0: head, 1: width, 2: height, index } = SIZE.exec(svg)!;
  return {
    width: Number(width),
    height: Number(height),
    content: new Markup(svg.slice(index + head.length, -'</svg>'.length)),
  };
}

function symbolOf({ colour, fill, shape, dash }: Style, { kind, x }: Chart): Content {
  if (kind === 'stacked')
    return markup`<rect x="-6" y="-6" width="12" height="12" fill="${colour}" fill-opacity="0.85"/>`;
  const dashes = dash.length > 0 && markup` stroke-dasharray="${dash.join(',')}"`;
  return [
    x?.scale !== 'category' &&
      markup`<path d="M${-SAMPLE / 2},0h${SAMPLE}" stroke="${colour}" stroke-width="1.5"${dashes}/>`,
    markup`<path transform="scale(3.6)" d="${shape}" fill="${fill}" stroke="${colour}" stroke-width="0.33" stroke-linejoin="round"/>`,
  ];
}

function entriesOf(chart: Chart, styles: Styles): LegendEntry[] {
  const series = [...new Map(chart.series.map((one) => [one.name, one])).values()];
  // A bar has its name beside it.
  const named = chart.kind === 'bars' || series.length < 2 ? [] : series;
  const entries = named.map(({ name, style = name }) => ({
    name: printable(name),
    symbol: symbolOf(styles.of(style), chart),
  }));
  const ring = markup`<circle r="7" fill="none" stroke="${INK}" stroke-width="1.4" stroke-dasharray="${RING_DASH.join(',')}"/>`;
  return chart.series.some(({ published }) => published?.length)
    ? [...entries, { name: 'published', symbol: ring }]
    : entries;
}

/** It fills one row after another, and a column is as wide as its longest name. */
function legendOf(entries: readonly LegendEntry[], room: number): Box {
  const widths = entries.map(({ name }) => SAMPLE + SPACE + textWidth(name) + GAP);
  const columnsOf = (count: number): number[] =>
    Array.from({ length: count }, (_, place) => Math.max(...widths.filter((_, i) => i % count === place)));
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  let rows = 1;
  while (rows < entries.length && sum(columnsOf(Math.ceil(entries.length / rows))) - GAP > room) rows++;
  const columns = columnsOf(Math.ceil(entries.length / rows));
  const content = entries.map(({ name, symbol }, i) => {
    const [x, y] = [sum(columns.slice(0, i % columns.length)), LINE * (Math.floor(i / columns.length) + 0.6)];
    return [at(x + SAMPLE / 2, y, symbol), at(x + SAMPLE + SPACE, y, text(name))];
  });
  const height = LINE * Math.ceil(entries.length / columns.length) + 6;
  return { width: Math.max(0, sum(columns) - GAP + 8), height: entries.length > 0 ? height : 0, content };
}

/** Each plot over its letter. The plots of a row end at the same height, and those of a column at the same place. */
function gridOf(plots: readonly Box[], parts: readonly Chart[], columns: number): Box {
  const [width, plotHeight] = [
    Math.max(...plots.map((plot) => plot.width)),
    Math.max(...plots.map((plot) => plot.height)),
  ];
  const titles = parts.map(({ title }, i) =>
    [wrapped(printable(`(${letterOf(i)}) ${title}`), width - GAP, FONT_SIZE)].flat(),
  );
  const height = plotHeight + LINE * Math.max(...titles.map(({ length }) => length)) + 8;
  const content = plots.map((plot, i) =>
    at(width * (i % columns), height * Math.floor(i / columns), [
      at(width - plot.width, plotHeight - plot.height, plot.content),
      titles[i].map((line, row) => at(width / 2, plotHeight + LINE * (row + 0.5), text(line, 'middle'))),
    ]),
  );
  return {
    width: width * Math.min(columns, plots.length),
    height: height * Math.ceil(plots.length / columns),
    content,
  };
}

/** `svgs` are the chart's parts, or the chart itself, as Vega drew them. */
export function compose(chart: Chart, svgs: readonly string[], styles: Styles, layout: Layout): string {
  const plots = svgs.map(boxOf);
  const body = chart.parts ? gridOf(plots, chart.parts, layout.columns) : plots[0];
  const legend = legendOf(entriesOf(chart, styles), Math.max(layout.legendWidth, body.width - 8));
  const [width, height] = [Math.max(body.width, legend.width), body.height + legend.height].map(Math.ceil);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" version="1.1" class="marks" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><rect width="${width}" height="${height}" fill="#ffffff"/>${body.content}${at((width - legend.width) / 2 + 4, body.height, legend.content)}</svg>`
    .source;
}
