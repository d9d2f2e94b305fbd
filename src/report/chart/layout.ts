/** How much room a chart's parts get. Lengths are in the chart's own units, in which its text has `FONT_SIZE`. */
import { distinct } from './axes.js';
import type { Datum } from './data.js';
import { FONT_SIZE, textWidth } from './font.js';
import type { Chart } from './model.js';

export interface Layout {
  /** Of one panel, within its axes. */
  readonly width: number;
  readonly height: number;
  readonly columns: number;
  readonly legendWidth: number;
  /** Set if no label may be cut short. */
  readonly keepsLabels?: boolean;
}

export const TITLE_SIZE = FONT_SIZE + 1;
/** With more series than this, marks get lighter and the plot larger. */
export const CROWD = 10;
/** A chart with up to four panels is about 400 wide, so in one column of a two-column paper its text has 7 to 8 points. */
const PLOT = { width: 340, height: 215 };
const QUARTER = { width: 155, height: 120 };
const PANEL = { width: 215, height: 150 };
const BAR_STEP = 19;

export function layoutOf(chart: Chart, data: readonly Datum[]): Layout {
  if (chart.parts) {
    const { length } = chart.parts;
    const columns = length === 2 || length === 4 ? 2 : 3;
    const size = chart.kind === 'bars' ? layoutOf(chart.parts[0], []) : PANEL;
    return { width: PANEL.width, height: size.height, columns, legendWidth: (PANEL.width + 40) * columns };
  }
  if (chart.kind === 'stacked') {
    const columns = distinct(data.map(({ panel }) => panel)).length;
    return { width: PLOT.width / columns, height: PLOT.height, columns, legendWidth: PLOT.width };
  }
  const panels = distinct(data.map(({ panel }) => panel)).length;
  const columns = Math.min(panels, panels <= 4 ? 2 : panels % 4 === 0 || panels > 9 || chart.kind === 'bars' ? 4 : 3);
  if (chart.kind === 'bars') {
    const width = panels > 4 ? 165 : panels > 1 ? 130 : PLOT.width - 50;
    return { width, height: BAR_STEP * chart.series.length + 4, columns, legendWidth: 0 };
  }
  const size = panels > 4 ? PANEL : panels > 1 ? QUARTER : PLOT;
  const isCrowded = chart.series.length > CROWD;
  const width = size.width * (isCrowded && size !== QUARTER ? 1.15 : 1);
  return { width, height: size.height * (isCrowded ? 1.35 : 1), columns, legendWidth: width * columns };
}

/** A title in as few lines as fit, as far as its spaces allow. */
export function wrapped(text: string, room: number, size = TITLE_SIZE): string | string[] {
  // A unit stays whole where it can have a line of its own.
  const [, name, unit] = /^(.+) (\(.*\))$/.exec(text) ?? [];
  const parts = unit && textWidth(unit, size) <= room ? [...name.split(' '), unit] : text.split(' ');
  const lines = [parts[0]];
  for (const part of parts.slice(1)) {
    if (textWidth(`${lines.at(-1)} ${part}`, size) <= room) lines[lines.length - 1] += ` ${part}`;
    else lines.push(part);
  }
  return lines.length > 1 ? lines : text;
}
