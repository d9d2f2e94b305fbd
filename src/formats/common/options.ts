/** The Trace keys, read and checked. */
import { iconv } from '../../io/decode.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { Random } from '../../util/random.js';

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export function isInside(box: Box, x: number, y: number): boolean {
  return x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
}

/** The box around the points that it has been shown. */
export class Bounds implements Box {
  minX = Infinity;
  minY = Infinity;
  maxX = -Infinity;
  maxY = -Infinity;

  add(x: number, y: number): void {
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
  }

  toString(): string {
    return `x runs from ${this.minX} to ${this.maxX} and y from ${this.minY} to ${this.maxY}`;
  }
}

/** The part of a trace to keep. Both ends of the time and all edges of the area are inside it. */
export interface Cut {
  readonly start: number;
  readonly end: number;
  readonly area?: Box;
  /** Chooses among all the ids of a trace. */
  readonly pick?: (ids: readonly string[]) => ReadonlySet<string>;
}

/** Each id draws its own lot, so the choice is the same in every format, and a larger share only adds nodes. */
function shareOf(ids: readonly string[], share: number, seed: number): Set<string> {
  const lots = ids.map((id) => ({ id, lot: new Random(seed, id).next() }));
  lots.sort((p, q) => p.lot - q.lot || (p.id < q.id ? -1 : 1));
  return new Set(lots.slice(0, Math.max(1, Math.round(share * ids.length))).map(({ id }) => id));
}

export function cutOf(settings: Settings): Cut {
  const start = settings.find(keys.start) ?? -Infinity;
  const end = settings.find(keys.end) ?? Infinity;
  if (start > end) throw settings.fault(keys.end.name, `this is before Trace.start (${start})`);
  const corners = settings.find(keys.area);
  const area = corners && { minX: corners[0], minY: corners[1], maxX: corners[2], maxY: corners[3] };
  if (area && (area.minX > area.maxX || area.minY > area.maxY)) {
    throw settings.fault(keys.area.name, 'the order is minX, minY, maxX, maxY');
  }
  const share = settings.find(keys.sample) ?? 1;
  if (share === 1) return { start, end, area };
  const seed = settings.get(keys.sampleSeed);
  return { start, end, area, pick: (ids) => shareOf(ids, share, seed) };
}

export function cutsNothing({ start, end, area, pick }: Cut): boolean {
  return start === -Infinity && end === Infinity && !area && !pick;
}

/** The error for a cut in time that misses a trace. */
export function outsideSpan(settings: Settings, start: number, end: number): Error {
  const key = (settings.find(keys.end) ?? Infinity) < start || !settings.has(keys.start.name) ? keys.end : keys.start;
  return settings.fault(key.name, `nothing is left; the trace runs from ${start} to ${end} s on its own clock`);
}

/** The error for a cut that leaves no node. */
export function noNodeLeft(settings: Settings, bounds: Bounds): Error {
  if (settings.has(keys.area.name)) return settings.fault(keys.area.name, `no node is left; ${bounds.toString()}`);
  const key = [keys.sample, keys.start].find(({ name }) => settings.has(name)) ?? keys.end;
  return settings.fault(key.name, 'no node is left');
}

export function encodingOf(settings: Settings): string | undefined {
  const encoding = settings.find(keys.encoding);
  if (encoding === undefined || iconv().encodingExists(encoding)) return encoding;
  throw settings.fault(keys.encoding.name, 'no such encoding; try a name such as windows-1251, gbk or shift_jis');
}
