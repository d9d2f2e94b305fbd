/** Draws charts with Vega-Lite, with no browser and no canvas. */
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable } from '../../util/printable.js';
import { Y_TITLE } from './axes.js';
import { dataOf } from './data.js';
import { textWidth } from './font.js';
import type { Chart } from './model.js';
import { POINTS, specOf } from './spec.js';
import type { Styles } from './style.js';

/** Without a canvas, Vega guesses a text's width from its length, which leaves ragged margins. */
const { textMetrics } = vega as unknown as {
  textMetrics: { width: (item: { fontSize?: number }, text?: string | number) => number };
};

/** Vega gives every group two paths that paint nothing. They would only slow the PDF and swell the page. */
const UNPAINTED = /<path class="(back|fore)ground"[^>]*\/>/g;

export class SvgRenderer {
  /** Most charts of a report differ only in their data and y title, and compiling costs more than drawing. */
  private readonly compiled = new Map<string, vega.Runtime>();

  constructor(private readonly styles: Styles) {}

  async render(chart: Chart): Promise<string> {
    const data = dataOf(chart);
    const spec = specOf(chart, data, this.styles);
    const key = JSON.stringify(spec);
    const runtime = this.compiled.get(key) ?? vega.parse(compile(spec as TopLevelSpec).spec);
    this.compiled.set(key, runtime);

    const guess = textMetrics.width;
    textMetrics.width = ({ fontSize }, text) => textWidth(String(text ?? ''), fontSize);
    try {
      const view = new vega.View(runtime, { renderer: 'none' });
      const svg = await view.signal(Y_TITLE, printable(chart.y.title)).data(POINTS, data).toSVG();
      return svg.replace(UNPAINTED, '');
    } finally {
      textMetrics.width = guess;
    }
  }
}
