/** Contacts from tracks that are in memory, judged at the timeline's steps, passing over steps in which none can change. */
import type { Contacts, Link, SampleTracks, Timeline } from '../timeline/model.js';
import { SampleTrackReader } from '../timeline/sample-tracks.js';
import { Motion } from '../timeline/track-reader.js';
import { firstAbove } from '../util/search.js';
import type { Frame } from './frame.js';
import { changeTimes, playFrames } from './play.js';
import { SampledContactFinder } from './sampled.js';

/** Seconds until two nodes that keep their velocities are next at exactly `range`, counting from `since`. */
function nextCrossing(p: Motion, q: Motion, range: number, since: number): number {
  const [dx, dy, vx, vy] = [p.x - q.x, p.y - q.y, p.vx - q.vx, p.vy - q.vy];
  const speedSquared = vx * vx + vy * vy;
  const closest = -(dx * vx + dy * vy) / speedSquared;
  const spare = range * range - (dx + closest * vx) ** 2 - (dy + closest * vy) ** 2;
  // A pair that all but grazes the range is left for the steps to judge.
  if (!(spare > -1e-6 * range * range)) return Infinity;
  const half = Math.sqrt(Math.max(0, spare) / speedSquared);
  return closest - half >= since ? closest - half : closest + half >= since ? closest + half : Infinity;
}

/** Gives, after each frame, a time before which no contact changes. */
function lookAhead(timeline: Timeline, tracks: SampleTracks, step: number, range: number): (frame: Frame) => number {
  const changes = changeTimes(timeline, tracks, step);
  const reader = new SampleTrackReader(tracks);
  let nextLook = -Infinity;
  return ({ time, count, node }) => {
    // Testing every pair costs about as much as this many steps.
    const cost = (16 + count) * step;
    let calmUntil = (changes[firstAbove(changes, time)] ?? time) - step;
    if (time < nextLook || calmUntil - time < 2 * cost) return time;
    const motions = Array.from({ length: count }, () => new Motion());
    motions.forEach((motion, i) => reader.locate(node[i], time, motion));
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < i; j++)
        calmUntil = Math.min(calmUntil, time + nextCrossing(motions[i], motions[j], range, -step));
    }
    nextLook = calmUntil + cost;
    return calmUntil - step;
  };
}

export function findContacts(timeline: Timeline, link: Required<Link>): Contacts {
  const { tracks, step } = timeline;
  const finder = new SampledContactFinder(link.range);
  const idleUntil = tracks?.kind === 'samples' && step ? lookAhead(timeline, tracks, step, link.range) : undefined;
  playFrames(timeline, finder, step, idleUntil);
  return finder.finish(link);
}
