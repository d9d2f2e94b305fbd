/** Draws charts with Vega-Lite, with no browser and no canvas. */
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable } from '../../util/printable.js';
import { TITLES } from './axes.js';
import { compose, SIZE } from './compose.js';
import { dataOf } from './data.js';
import { FONT_SIZE, textWidth } from './font.js';
import { layoutOf, wrapped, type Layout } from './layout.js';
import type { Chart } from './model.js';
import { POINTS, specOf } from './spec.js';
import type { Styles } from './style.js';

/** Without a canvas, Vega guesses a text's width from its length, which leaves ragged margins. */
const { textMetrics } = vega as unknown as {
  textMetrics: { width: (item: { fontSize?: number }, text?: string | number) => number };
};

/** Vega gives every group two paths that paint nothing. They would only slow the PDF and swell the page. */
const UNPAINTED = /<path class="(back|fore)ground"[^>]*\/>/g;

/** Of a plot within its axes. */
const [ASPECT, LEAST_SIDE] = [0.62, 60];
/** With its axes. */
const NARROWEST_PART = 170;
/** A title may reach this far beyond the ends of its axis. */
const OVERHANG = 16;

/** In points. */
export interface PrintSize {
  readonly width: number;
  /** By default, what suits the width. */
  readonly height?: number;
  readonly fontSize: number;
}

export class SvgRenderer {
  /** Most charts of a report differ only in their data and titles, and compiling costs more than drawing. */
  private readonly compiled = new Map<string, vega.Runtime>();

  constructor(private readonly styles: Styles) {}

  /** For a chart of one panel, or of lettered parts. Its text is smaller than was asked only if its labels leave no room for the plot. */
  async renderToSize(chart: Chart, size: PrintSize): Promise<{ svg: string; fontSize: number }> {
    const unit = size.fontSize / FONT_SIZE;
    const [width, height] = [size.width / unit, size.height && size.height / unit];
    let layout = { ...layoutOf(chart, dataOf(chart)), legendWidth: width - 60, keepsLabels: true };
    if (chart.parts) layout.columns = Math.max(1, Math.min(layout.columns, Math.floor(width / NARROWEST_PART)));
    const columns = chart.parts ? layout.columns : 1;
    const rows = Math.ceil((chart.parts?.length ?? 1) / columns);
    let [svg, drawnWidth, drawnHeight] = ['', 0, 0];
    // What the axes and the legend take is known only once they are drawn, and may change with the plot.
    for (let round = 0; round < 4; round++) {
      svg = await this.render(chart, layout);
      [drawnWidth, drawnHeight] = SIZE.exec(svg)!.slice(1).map(Number);
      const spare = [width - drawnWidth, (height ?? drawnHeight) - drawnHeight];
      if (round > 0 && spare.every((room) => room >= 0 && room < 2 * Math.max(columns, rows))) break;
      const across = Math.max(LEAST_SIDE, Math.floor(layout.width + spare[0] / columns));
      const suited = chart.kind === 'bars' ? layout.height : Math.round(across * ASPECT);
      layout = {
        ...layout,
        width: across,
        height: height ? Math.max(LEAST_SIDE, Math.floor(layout.height + spare[1] / rows)) : suited,
      };
    }
    const excess = Math.max(1, drawnWidth / width, height ? drawnHeight / height : 1);
    const box = [width * excess, height ? height * excess : drawnHeight].map((side) => Number(side.toFixed(3)));
    const [across, down] = box.map((side) => Number(((side * unit) / excess).toFixed(2)));
    const head = ` width="${across}pt" height="${down}pt" viewBox="0 0 ${box.join(' ')}">`;
    const background = `<rect width="${box[0]}" height="${box[1]}" fill="#ffffff"/>`;
    return { svg: svg.replace(SIZE, head + background), fontSize: size.fontSize / excess };
  }

  async render(chart: Chart, layout = layoutOf(chart, dataOf(chart))): Promise<string> {
    const plots: string[] = [];
    for (const part of chart.parts ?? [chart]) plots.push(await this.plot(part, layout));
    return compose(chart, plots, this.styles, layout);
  }

  private async plot(chart: Chart, layout: Layout): Promise<string> {
    const data = dataOf(chart);
    const spec = specOf(chart, data, this.styles, layout);
    const key = JSON.stringify(spec);
    const runtime = this.compiled.get(key) ?? vega.parse(compile(spec as TopLevelSpec).spec);
    this.compiled.set(key, runtime);

    const guess = textMetrics.width;
    textMetrics.width = ({ fontSize }, text) => textWidth(String(text ?? ''), fontSize);
    try {
      const view = new vega.View(runtime, { renderer: 'none' });
      const along = chart.kind === 'bars' ? layout.width : layout.height;
      view.signal(TITLES.x, wrapped(printable(chart.x?.title ?? ''), layout.width + OVERHANG));
      view.signal(TITLES.y, wrapped(printable(chart.y.title), along + OVERHANG));
      const svg = await view.data(POINTS, data).toSVG();
      return svg.replace(UNPAINTED, '');
    } finally {
      textMetrics.width = guess;
    }
  }
}
