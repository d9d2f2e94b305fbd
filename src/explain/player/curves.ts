/** The charts beneath the map. They cover the whole run, shade the window, and follow the clock. */
import type { Playback } from '../playback/model.js';
import { byId, element, number, roundBelow, shape } from './dom.js';

const [WIDTH, HEIGHT] = [640, 200];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 24, 8, HEIGHT - 36];
const INK = '#5c6670';

function ticksOf(least: number, most: number, count: number): number[] {
  const step = roundBelow((most - least) / count);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function shown(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 12 });
}

/** Returns what moves its cursor to a time in seconds. */
function drawChart(data: Playback, chart: number, seek: (seconds: number) => void): (seconds: number) => void {
  const points = data.runs.flatMap(({ curves }) => curves[chart].points);
  const start = points.reduce((least, [time]) => Math.min(least, time), data.from);
  const end = points.reduce((most, [time]) => Math.max(most, time), data.until);
  const highest = 1.05 * points.reduce((most, [, value]) => Math.max(most, value), 0) || 1;
  const across = (time: number): number => LEFT + ((time - start) / (end - start)) * (RIGHT - LEFT);
  const down = (value: number): number => BOTTOM - (value / highest) * (BOTTOM - TOP);
  const text = (x: number, y: number, words: string, anchor = 'middle'): SVGElement =>
    shape('text', { x, y, fill: INK, 'text-anchor': anchor }, words);

  const { title } = data.runs[0].curves[chart];
  const svg = shape('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': title });
  const [from, until] = [across(data.from), across(data.until)];
  const cursor = shape('path', { d: `M0,${TOP}V${BOTTOM}`, stroke: '#1c2127' });
  svg.append(
    shape('rect', { x: from, y: TOP, width: until - from, height: BOTTOM - TOP, fill: '#eef4f9' }),
    ...ticksOf(0, highest, 3).flatMap((value) => [
      shape('path', { d: `M${LEFT},${down(value)}H${RIGHT}`, stroke: value > 0 ? '#dde1e6' : INK }),
      text(LEFT - 6, down(value) + 4, shown(value), 'end'),
    ]),
    ...ticksOf(start, end, end > 1e7 ? 2 : 4).map((time) => text(across(time), BOTTOM + 15, number(time))),
    text((LEFT + RIGHT) / 2, HEIGHT - 4, 'Time (s); the window is shaded'),
    ...data.runs.map(({ curves, colour, dash }) =>
      shape('polyline', {
        points: curves[chart].points.map(([time, value]) => `${across(time)},${down(value)}`).join(' '),
        fill: 'none',
        stroke: colour,
        'stroke-width': 1.8,
        'stroke-dasharray': dash.join(' '),
      }),
    ),
    cursor,
  );
  svg.addEventListener('click', ({ clientX }) => {
    const { left, width } = svg.getBoundingClientRect();
    seek(start + ((((clientX - left) * WIDTH) / width - LEFT) / (RIGHT - LEFT)) * (end - start));
  });
  const key = data.runs.map(({ name, colour, dash }) => {
    const named = element('b', {}, ` ${dash.length > 0 ? '╍' : '━'} ${name} `);
    named.style.color = colour;
    return named;
  });
  const caption = element('figcaption', {}, element('b', {}, title), element('div', {}, ...key));
  byId('curves').append(element('figure', {}, caption, svg));
  return (seconds) => cursor.setAttribute('transform', `translate(${across(seconds)})`);
}

export function drawCurves(data: Playback, seek: (seconds: number) => void): (seconds: number) => void {
  const cursors = data.runs[0].curves.map((_, chart) => drawChart(data, chart, seek));
  return (seconds) => cursors.forEach((moveTo) => moveTo(seconds));
}
