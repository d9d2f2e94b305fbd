/** The last things that settings do to a timeline, once it is read, cut and added to. */
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { sharedColumn } from '../timeline/column.js';
import type { Roads, Timeline, Tracks } from '../timeline/model.js';
import { givenRatesOf } from '../timeline/rates.js';
import { LINE } from '../timeline/trip-tracks.js';
import type { FrameWriter } from './common/target.js';

/** Metres east and north. */
export type Shift = readonly number[];

/** To the micrometre, so that 0.1 moved by 0.2 is written as 0.3. */
function moved(value: number, by: number): number {
  return Math.round((value + by) * 1e6) / 1e6;
}

function movedColumn(values: Float64Array, by: (at: number) => number): Float64Array {
  const column = sharedColumn(Float64Array, values.length);
  for (let at = 0; at < values.length; at++) column[at] = moved(values[at], by(at));
  return column;
}

function movedPoints(x: Float64Array, y: Float64Array, [east, north]: Shift): { x: Float64Array; y: Float64Array } {
  return { x: movedColumn(x, () => east), y: movedColumn(y, () => north) };
}

function movedTracks(tracks: Tracks, shift: Shift): Tracks {
  if (tracks.kind === 'samples') return { ...tracks, ...movedPoints(tracks.x, tracks.y, shift) };
  const { streets } = tracks;
  const [east, north] = shift;
  const byField: Partial<Record<number, number>> = {
    [LINE.fromX]: east,
    [LINE.toX]: east,
    [LINE.fromY]: north,
    [LINE.toY]: north,
  };
  const lines = movedColumn(tracks.lines, (at) => byField[at % LINE.size] ?? 0);
  return { ...tracks, lines, ...(streets && { streets: { ...streets, ...movedPoints(streets.x, streets.y, shift) } }) };
}

function movedRoads(roads: Roads, shift: Shift): Roads {
  const { x: junctionX, y: junctionY } = movedPoints(roads.junctionX, roads.junctionY, shift);
  const { x: shapeX, y: shapeY } = movedPoints(roads.shapeX, roads.shapeY, shift);
  return { ...roads, junctionX, junctionY, shapeX, shapeY };
}

/** Applies Trace.shift, and notes the rates that were given. */
export function finishTimeline(timeline: Timeline, settings: Settings): Timeline {
  const givenRates = givenRatesOf(timeline, settings);
  const rated = givenRates ? { ...timeline, givenRates } : timeline;
  const shift = settings.find(keys.shift);
  if (!shift) return rated;
  const { tracks, roads } = timeline;
  if (!tracks) throw settings.fault(keys.shift.name, 'this trace has contacts but no positions');
  return { ...rated, tracks: movedTracks(tracks, shift), ...(roads && { roads: movedRoads(roads, shift) }) };
}

/** Trace.shift for frames that are streamed. It moves them in place. */
export function shifting(sink: FrameWriter, [east, north]: Shift): FrameWriter {
  return {
    step(frame) {
      for (let i = 0; i < frame.count; i++) {
        frame.x[i] = moved(frame.x[i], east);
        frame.y[i] = moved(frame.y[i], north);
      }
      sink.step(frame);
    },
    finish: () => sink.finish?.(),
  };
}
