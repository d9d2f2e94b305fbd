/** Where the page draws the nodes and the roads. */
import type { Roads, Timeline } from '../../timeline/model.js';
import { Motion, type TrackReader } from '../../timeline/track-reader.js';
import { readTracks } from '../../timeline/tracks.js';
import { layOut } from './graph-layout.js';
import type { Lines, Playback, Spans, Tracks } from './model.js';
import { Rows } from './rows.js';
import { nodeSeconds, type Window } from './window.js';

/** Metres. Whole units reach 200,000 km. */
const UNIT = 0.1;
/** How far, in units, a drawn track may be from a sampled place along either axis. */
const TOLERANCE = 5;
const MOST_SAMPLES = 1_500_000;

type Points = Rows<'time' | 'x' | 'y'>;

/** Keeps of a track's points only those that a straight line from the last kept one would not pass. */
class Simplifier {
  private readonly kept = new Float64Array(3);
  private readonly last = new Float64Array(3);
  /** The least and the greatest slope, in x and in y, of a line that passes all the points since `kept`. */
  private readonly slopes = new Float64Array(4);
  private count = 0;

  constructor(private readonly points: Points) {}

  add(time: number, x: number, y: number): void {
    const { kept, last, slopes } = this;
    if (this.count > 0 && time === last[0]) return;
    if (this.count > 1 && !(this.fits(0, time, x) && this.fits(1, time, y))) this.keepLast();
    last[0] = time;
    last[1] = x;
    last[2] = y;
    if (this.count++ === 0) return this.keepLast();
    for (let axis = 0; axis < 2; axis++) {
      const [rise, run] = [last[axis + 1] - kept[axis + 1], time - kept[0]];
      slopes[2 * axis] = Math.max(slopes[2 * axis], (rise - TOLERANCE) / run);
      slopes[2 * axis + 1] = Math.min(slopes[2 * axis + 1], (rise + TOLERANCE) / run);
    }
  }

  endTrack(): void {
    if (this.count > 1) this.keepLast();
    this.count = 0;
  }

  private fits(axis: number, time: number, place: number): boolean {
    const slope = (place - this.kept[axis + 1]) / (time - this.kept[0]);
    return slope >= this.slopes[2 * axis] && slope <= this.slopes[2 * axis + 1];
  }

  private keepLast(): void {
    this.kept.set(this.last);
    this.points.add(...this.last);
    this.slopes.set([-Infinity, Infinity, -Infinity, Infinity]);
  }
}

function tracksOf({ nodes }: Timeline, reader: TrackReader, window: Window, step: number): Tracks {
  const points: Points = new Rows(['time', 'x', 'y']);
  const simplifier = new Simplifier(points);
  const [index, owners, motion] = [[0], [] as number[], new Motion()];
  for (let node = 0; node < nodes.ids.length; node++) {
    for (let stay = nodes.presenceIndex[node]; stay < nodes.presenceIndex[node + 1]; stay++) {
      const from = Math.max(window.from, nodes.presentFrom[stay]);
      const until = Math.min(window.until, nodes.presentUntil[stay]);
      if (from >= until || !reader.locate(node, from, motion)) continue;
      for (let sample = 0, time = -Infinity; time < until; sample++) {
        time = Math.min(until, from + sample * step);
        reader.locate(node, time, motion);
        simplifier.add(window.ticks(time), Math.round(motion.x / UNIT), Math.round(motion.y / UNIT));
      }
      simplifier.endTrack();
      index.push(points.count);
      owners.push(node);
    }
  }
  return { index: Int32Array.from(index), node: Int32Array.from(owners), ...points.columns() };
}

/** A two-way street is drawn once. */
function linesOf(roads: Roads | undefined): Lines {
  const [points, index, seen] = [new Rows(['x', 'y']), [0], new Set<string>()];
  for (let road = 0; roads && road < roads.from.length; road++) {
    const shape = [];
    for (let at = roads.shapeIndex[road]; at < roads.shapeIndex[road + 1]; at++) {
      shape.push([Math.round(roads.shapeX[at] / UNIT), Math.round(roads.shapeY[at] / UNIT)]);
    }
    if (seen.has(shape.toReversed().join())) continue;
    seen.add(shape.join());
    for (const point of shape) points.add(...point);
    index.push(points.count);
  }
  return { index: Int32Array.from(index), ...points.columns() };
}

/** `step` is the seconds between the places that were looked up. */
export function placesOf(
  timeline: Timeline,
  window: Window,
  contacts: Spans,
): Pick<Playback, 'unit' | 'roads' | 'tracks'> & { step: number } {
  const reader = readTracks(timeline);
  if (!reader) {
    const tracks = tracksOf(timeline, layOut(timeline, window, contacts), window, window.until - window.from);
    return { unit: 0, roads: linesOf(undefined), tracks, step: 0 };
  }
  const finest = Math.min(1, (window.until - window.from) / 600);
  const step = Math.max(finest, nodeSeconds(timeline, window.from, window.until) / MOST_SAMPLES);
  return { unit: UNIT, roads: linesOf(timeline.roads), tracks: tracksOf(timeline, reader, window, step), step };
}
