import { firstAbove } from '../util/search.js';
import type { Roads, SampleTracks } from './model.js';
import type { Motion, TrackReader } from './track-reader.js';

export class SampleTrackReader implements TrackReader {
  /** For each node, the sample from which its place was last worked out. */
  readonly cursor: Uint32Array;
  /** The road for each of the trace's segment names. */
  private readonly roadOf: Int32Array;

  constructor(
    readonly tracks: SampleTracks,
    roads?: Roads,
  ) {
    this.cursor = tracks.index.slice(0, -1);
    const roadNamed = new Map(roads?.ids?.map((id, road) => [id, road]));
    this.roadOf = Int32Array.from(tracks.segmentIds ?? [], (id) => roadNamed.get(id) ?? -1);
  }

  locate(node: number, time: number, into: Motion): boolean {
    const { index, time: times, x, y, segment } = this.tracks;
    const first = index[node];
    const last = index[node + 1] - 1;
    if (last < first) return false;

    let at = this.cursor[node];
    if (times[at] > time) at = Math.max(first, firstAbove(times, time, first, at) - 1);
    else if (at < last && times[at + 1] <= time) at = firstAbove(times, time, at + 1, last + 1) - 1;
    this.cursor[node] = at;

    const moving = at < last && time >= times[at];
    into.vx = moving ? (x[at + 1] - x[at]) / (times[at + 1] - times[at]) : 0;
    into.vy = moving ? (y[at + 1] - y[at]) / (times[at + 1] - times[at]) : 0;
    into.x = x[at] + into.vx * (time - times[at]);
    into.y = y[at] + into.vy * (time - times[at]);
    into.segment = segment && segment[at] >= 0 ? this.roadOf[segment[at]] : -1;
    return true;
  }
}
