/** What a reader of waypoints fills. A node rests before its first waypoint and after its last. */
import { existsSync } from 'node:fs';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { ContactsBuilder } from '../../timeline/builders.js';
import type { Timeline } from '../../timeline/model.js';
import { Moves } from '../plausible/moves.js';
import { doubtAboutSpeeds } from '../plausible/positions.js';
import { PresenceBuilder, TracksBuilder } from './by-node.js';
import { Coordinates } from './coordinates.js';
import { IdBook, sortByIds } from './ids.js';
import type { TraceInput } from './input.js';
import { DEFAULT_GROUP } from './roster.js';

export const ACTIVITY_SUFFIX = '.activity';

/** The name of a file that belongs with `path`. */
export function besideOf(path: string, suffix: string): string {
  return path.replace(/\.gz$/i, '') + suffix;
}

export class Waypoints {
  readonly book: IdBook;
  readonly coordinates: Coordinates;
  start = Infinity;
  end = -Infinity;
  /** The seconds between the steps at which contacts are judged, unless Trace.step says otherwise. */
  step = 1;
  /** Whether a node with no stays is absent, as under an activity file. If not, it is present throughout. */
  staysAreComplete = false;
  private readonly tracks = new TracksBuilder();
  private readonly tracked = new Set<number>();
  private readonly stays = new Map<string, [number, number][]>();

  constructor(private readonly input: TraceInput) {
    this.book = new IdBook(input);
    this.coordinates = new Coordinates(input);
  }

  activityFile(): string | undefined {
    const usual = besideOf(this.input.path, ACTIVITY_SUFFIX);
    return this.input.settings.path(keys.activity.name) ?? (existsSync(usual) ? usual : undefined);
  }

  /** Widens the trace's span to hold `time`. */
  cover(time: number): void {
    this.start = Math.min(this.start, this.input.checkTime(time));
    this.end = Math.max(this.end, time);
  }

  /** Each node's points must come in time order. Two at one time make a jump. */
  add(node: number, time: number, x: number, y: number): void {
    const { coordinates } = this;
    if (!coordinates.take(x, y)) return;
    this.cover(time);
    this.tracked.add(node);
    this.tracks.add(node, time, coordinates.x, coordinates.y);
  }

  stay(id: string, from: number, until: number): void {
    if (!this.stays.has(id)) this.stays.set(id, []);
    this.stays.get(id)?.push([from, until]);
  }

  /** A timeline with no contacts yet. */
  finish(format: string): Timeline {
    const { input, book, start, end } = this;
    input.finish(this.tracks.length, 'positions');
    this.coordinates.finish();
    const order = sortByIds([...this.tracked], book.ids);
    const numbers = new Uint32Array(book.ids.length);
    order.forEach((id, node) => (numbers[id] = node));
    const ids = order.map((id) => book.ids[id]);
    const presence = new PresenceBuilder();
    ids.forEach((id, node) => {
      const stays = this.stays.get(id) ?? (this.staysAreComplete ? [] : [[start, Infinity]]);
      let reach = -Infinity;
      for (const [from, until] of stays.sort(([p], [q]) => p - q || 0)) {
        if (until <= Math.max(from, start) || from > end) continue;
        if (from > reach) presence.leave(node, reach);
        presence.enter(node, Math.max(from, start));
        reach = Math.max(reach, until);
      }
      if (reach <= end) presence.leave(node, reach);
    });
    const nodes = presence.finish(ids, [{ name: DEFAULT_GROUP }], new Uint32Array(ids.length));
    if (nodes.presentFrom.length === 0) throw input.fault('by its activity file, no node is ever present');
    const tracks = this.tracks.finish(ids.length, [], numbers);
    input.warn(doubtAboutSpeeds(Moves.ofTracks(tracks), {}));
    return { format, start, end, nodes, contacts: new ContactsBuilder().finish([]), tracks, warnings: [] };
  }
}
