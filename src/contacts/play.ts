/** Plays a timeline's tracks, of any kind, as frames. */
import { InputError } from '../errors.js';
import { LIMITS } from '../io/limits.js';
import type { SampleTracks, Timeline } from '../timeline/model.js';
import { Motion } from '../timeline/track-reader.js';
import { readTracks } from '../timeline/tracks.js';
import { firstAbove } from '../util/search.js';
import { Frame, stepTime, type FrameSink } from './frame.js';

export function checkStepCount(span: number, step: number): void {
  if (span / step <= LIMITS.steps) return;
  const cause = `${span} s in steps of ${step} s is more than the limit of ${LIMITS.steps} steps`;
  throw new InputError(`${cause}; raise Trace.step, or cut the trace with Trace.end`);
}

/**
 * The ends of the span, and the times within it at which a node turns, comes or goes. Ascending. With a `step`,
 * each is rounded up to one, so that millions of waypoints give no more times than there are steps.
 */
export function changeTimes({ start, end, nodes }: Timeline, tracks: SampleTracks, step?: number): Float64Array {
  const times = new Set([start, end]);
  for (const column of [tracks.time, nodes.presentFrom, nodes.presentUntil]) {
    for (const time of column)
      if (time > start && time < end) times.add(step ? start + Math.ceil((time - start) / step) * step : time);
  }
  return Float64Array.from(times).sort();
}

/** The names that the `place`s of played frames stand for. */
export function placeNames({ tracks }: Timeline): readonly string[] {
  return (tracks?.kind === 'samples' && tracks.segmentIds) || [];
}

/**
 * Plays every `step` seconds. Sampled tracks with no regular step are played at the times of their own samples. After
 * each frame, `idleUntil` may give a time before which no more are wanted.
 */
export function playFrames(
  timeline: Timeline,
  sink: FrameSink,
  step = timeline.step,
  idleUntil?: (frame: Frame) => number,
): void {
  const { tracks, start, end } = timeline;
  const reader = readTracks(timeline);
  if (!reader) return;
  const { presenceIndex, presentFrom, presentUntil, ids } = timeline.nodes;
  const nodeOfStay = new Uint32Array(presentFrom.length);
  for (let node = 0; node < ids.length; node++) nodeOfStay.fill(node, presenceIndex[node], presenceIndex[node + 1]);
  const waiting = Array.from(presentFrom.keys()).sort((p, q) => presentFrom[q] - presentFrom[p] || q - p);
  const active: number[] = [];
  const frame = new Frame();
  const motion = new Motion();

  const placeOf = (node: number, time: number): number => {
    if (tracks?.kind !== 'samples' || !tracks.segment) return -1;
    const first = tracks.index[node];
    return tracks.segment[Math.max(first, firstAbove(tracks.time, time, first, tracks.index[node + 1]) - 1)];
  };
  const play = (time: number): void => {
    while (waiting.length > 0 && presentFrom[waiting[waiting.length - 1]] <= time) active.push(waiting.pop()!);
    frame.reset(time);
    let kept = 0;
    for (const stay of active) {
      if (presentUntil[stay] <= time) continue;
      active[kept++] = stay;
      const node = nodeOfStay[stay];
      if (reader.locate(node, time, motion)) frame.add(node, motion.x, motion.y, NaN, placeOf(node, time));
    }
    if (kept < active.length) active.length = kept;
    sink.step(frame);
  };

  if (step === undefined && tracks?.kind === 'samples') return changeTimes(timeline, tracks).forEach(play);
  step ??= 1;
  checkStepCount(end - start, step);
  for (let index = 0, time = start; time <= end; time = stepTime(start, step, ++index)) {
    play(time);
    if (idleUntil) index = Math.max(index, Math.floor((idleUntil(frame) - start) / step) - 1);
  }
}
