/** The roads, the fixed nodes and a sample of the tracks, to scale. */
import { isDeepStrictEqual } from 'node:util';
import type { Styles } from '../report/chart/style.js';
import { counted, fixed } from '../report/numbers.js';
import { markup, type Content } from '../report/page/markup.js';
import { marker } from '../report/page/parts.js';
import type { Roads, Timeline, Tracks } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import { Motion, type TrackReader } from '../timeline/track-reader.js';
import { readTracks } from '../timeline/tracks.js';
import { thinned } from '../util/thinned.js';
import { emptyBox, widen, type Box } from './movement.js';
import type { Survey } from './survey.js';

const LARGEST = { width: 1100, height: 720 };
const MARGIN = 28;
const MOST_TRACKS = 200;
const MOST_FIXED_NODES = 2000;
const MOST_GROUPS_IN_THE_KEY = 26;
const MOST_POSITIONS = 20_000;
/** At most this share of the positions is left off at each side, and only what is this many times the rest's size away. */
const [FAR_SHARE, FAR_FACTOR] = [0.05, 3];
const TRACK_SECONDS = 900;
const TRACK_STEPS = 450;

/** From metres to pixels, with y pointing up. */
class Projection {
  readonly scale: number;
  readonly width: number;
  readonly height: number;

  constructor(private readonly box: Box) {
    const [across, up] = [box.maxX - box.minX, box.maxY - box.minY];
    this.scale = across + up > 0 ? Math.min(LARGEST.width / across, LARGEST.height / up) : 1;
    this.width = Math.ceil(Math.max(200, across * this.scale)) + 2 * MARGIN;
    this.height = Math.ceil(up * this.scale) + 2 * MARGIN;
  }

  pixel(x: number, y: number, decimals = 1): string {
    const { box, scale } = this;
    return `${(MARGIN + (x - box.minX) * scale).toFixed(decimals)},${(MARGIN + (box.maxY - y) * scale).toFixed(decimals)}`;
  }
}

/** Strokes between the same pixels are drawn once, so the picture's size bounds the path's. */
function roadsPath({ shapeIndex, shapeX, shapeY }: Roads, projection: Projection): string {
  const decimals = shapeX.length > 20_000 ? 0 : 1;
  const strokes = new Set<string>();
  for (let road = 0; road + 1 < shapeIndex.length; road++) {
    for (let at = shapeIndex[road] + 1; at < shapeIndex[road + 1]; at++) {
      const [from, to] = [at - 1, at].map((point) => projection.pixel(shapeX[point], shapeY[point], decimals));
      if (from !== to) strokes.add(from < to ? `M${from} ${to}` : `M${to} ${from}`);
    }
  }
  return [...strokes].join('');
}

/** A node's whole stay if that is short, and otherwise a stretch from the middle of its track. */
function windowOf({ nodes, start, end }: Timeline, tracks: Tracks, node: number): [number, number] {
  const from = Math.max(start, nodes.presentFrom[nodes.presenceIndex[node]]);
  const until = Math.min(end, nodes.presentUntil[nodes.presenceIndex[node + 1] - 1]);
  const times = tracks.kind === 'samples' ? tracks.time : tracks.start;
  const middle = times[Math.floor((tracks.index[node] + tracks.index[node + 1]) / 2)];
  const begin = Math.max(from, Math.min(middle, until - TRACK_SECONDS));
  return [begin, Math.min(until, begin + TRACK_SECONDS)];
}

/** The pixels that a node passes, in a run for each stay. */
function runsOf(
  timeline: Timeline,
  reader: TrackReader,
  node: number,
  steps: number,
  projection: Projection,
): string[][] {
  const [from, until] = windowOf(timeline, timeline.tracks!, node);
  const motion = new Motion();
  const runs: string[][] = [[]];
  for (let step = 0; step < steps; step++) {
    const time = from + ((until - from) * step) / steps;
    const run = runs[runs.length - 1];
    if (isPresent(timeline.nodes, node, time) && reader.locate(node, time, motion)) {
      const pixel = projection.pixel(motion.x, motion.y);
      if (pixel !== run.at(-1)) run.push(pixel);
    } else if (run.length > 0) runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

function nodeMarks(timeline: Timeline, projection: Projection, styles: Styles): { marks: Content; note: string } {
  const { ids, groups, group } = timeline.nodes;
  const reader = readTracks(timeline)!;
  const isStill = (node: number): boolean => groups[group[node]].role !== undefined || timeline.start === timeline.end;
  const everyone = [...ids.keys()];
  const moving = everyone.filter((node) => !isStill(node));
  const drawn = thinned(moving, MOST_TRACKS);
  const lines: Content[] = [];
  const markers: Content[] = [];
  for (const node of [...drawn, ...thinned(everyone.filter(isStill), MOST_FIXED_NODES)]) {
    const runs = runsOf(timeline, reader, node, isStill(node) ? 1 : TRACK_STEPS, projection);
    if (runs.length === 0) continue;
    const { colour, fill, shape } = styles.of(groups[group[node]].name);
    const path = runs.map((run) => `M${run.join(' ')}`).join('');
    if (path.includes(' ')) lines.push(markup`<path d="${path}" stroke="${colour}"/>\n`);
    const place = `translate(${runs[0][0]}) scale(${isStill(node) ? 4.5 : 3})`;
    const paint = markup`stroke="${colour}" fill="${fill}"`;
    markers.push(markup`<path d="${shape}" transform="${place}" ${paint}><title>${ids[node]}</title></path>\n`);
  }
  const marks = markup`<g stroke-opacity=".4" stroke-width="1.3">${lines}</g><g stroke-width=".35">${markers}</g>`;
  const sample = `The tracks of ${fixed(drawn.length)} of ${counted(moving.length, 'node')}`;
  return {
    marks,
    note: moving.length > 0 ? `${sample}, each from its marker for up to ${TRACK_SECONDS / 60} minutes.` : '',
  };
}

function scaleBar({ scale, width, height }: Projection): Content {
  const metres = Number(`1e${Math.floor(Math.log10(width / 2.5 / scale))}`);
  const label = metres >= 1000 ? `${fixed(metres / 1000)} km` : `${metres} m`;
  const length = Math.round(metres * scale);
  return markup`<path d="M${MARGIN},${height - 14}v5h${length}v-5" stroke="#222"/>
<text x="${MARGIN + length + 6}" y="${height - 7}" font-size="12" fill="#222">${label}</text>`;
}

/** The box of the positions, without any few that lie so far out that the rest would shrink to a dot. */
function boxOfMost(tracks: Tracks | undefined, whole: Box): Box {
  if (tracks?.kind !== 'samples') return whole;
  const stride = Math.ceil(tracks.x.length / MOST_POSITIONS);
  const sample = (values: Float64Array): Float64Array => values.filter((_, at) => at % stride === 0).sort();
  const [xs, ys] = [sample(tracks.x), sample(tracks.y)];
  const few = Math.ceil(xs.length * FAR_SHARE);
  const [left, right, bottom, top] = [xs[few], xs[xs.length - 1 - few], ys[few], ys[ys.length - 1 - few]];
  const reach = FAR_FACTOR * Math.max(right - left, top - bottom);
  if (!(reach > 0)) return whole;
  const box = emptyBox();
  tracks.x.forEach((x, at) => {
    const y = tracks.y[at];
    if (x >= left - reach && x <= right + reach && y >= bottom - reach && y <= top + reach) widen(box, x, y);
  });
  return box;
}

/** Nothing where there are neither positions nor roads. */
export function mapOf({ facts, timeline, roads }: Survey, styles: Styles): Content {
  const box = emptyBox();
  const shown = facts.tracks && boxOfMost(timeline?.tracks, facts.tracks.box);
  for (const part of [shown, facts.roads?.box]) {
    if (!part || part.minX > part.maxX) continue;
    widen(box, part.minX, part.minY);
    widen(box, part.maxX, part.maxY);
  }
  if (box.minX > box.maxX) return false;
  const projection = new Projection(box);
  const { width, height } = projection;
  const nodes = timeline && facts.tracks && nodeMarks(timeline, projection, styles);
  const names = [...new Set(facts.groups?.map(({ name }) => name))].slice(0, MOST_GROUPS_IN_THE_KEY);
  const key = names.map((name) => markup`${marker(name, styles)}${name} &emsp;`);
  const isCropped = shown !== undefined && !isDeepStrictEqual(shown, facts.tracks?.box);
  const streets = roads && markup`<path d="${roadsPath(roads, projection)}" stroke="#c4c9cf" stroke-linecap="round"/>`;
  return markup`<figure><svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="none" stroke-linejoin="round" role="img" aria-label="Map">
${streets}${nodes?.marks}${scaleBar(projection)}</svg><p class="caption">${nodes && [key, nodes.note]}${isCropped && ' A few far positions lie outside the map.'}</p></figure>\n`;
}
