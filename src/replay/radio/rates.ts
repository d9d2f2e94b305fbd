/** How long a transfer takes. */
import type { Timeline } from '../../timeline/model.js';
import { Motion, type TrackReader } from '../../timeline/track-reader.js';
import { readTracks } from '../../timeline/tracks.js';
import type { World } from '../world.js';

/** Allows for the rounding in a sum of transfer times that should end just as the contact does. */
const TIME_SLACK = 1e-9;
/** Seconds after which the distance between two nodes is measured again. */
const STEP = 1;

export interface Transfer {
  end: number;
  bytes: number;
  completes: boolean;
}

export interface Rates {
  /** What becomes of `bytes` that are sent from now on, until `cut` at the latest. The result is used again. */
  transfer(contact: number, bytes: number, cut: number): Transfer;
}

export class FixedRates implements Rates {
  private readonly result = { end: NaN, bytes: NaN, completes: false };

  constructor(protected readonly world: World) {}

  transfer(contact: number, bytes: number, cut: number): Transfer {
    return this.atRate(this.world.graph.rateOf(contact), this.world.clock.now, bytes, cut);
  }

  protected atRate(rate: number, from: number, bytes: number, cut: number): Transfer {
    const { result } = this;
    const done = from + bytes / rate;
    result.completes = done <= cut + TIME_SLACK;
    result.end = Math.min(done, cut);
    result.bytes = result.completes ? bytes : (cut - from) * rate;
    return result;
  }
}

/** Wherever a link needs one rate, as in what schemes see, that of a table is its mean. */
export function withMeanRates(timeline: Timeline, table: readonly number[] | undefined): Timeline {
  if (!table) return timeline;
  const rate = table.reduce((sum, value) => sum + value) / table.length;
  const links = timeline.contacts.links.map((link) => (link.range === undefined ? link : { ...link, rate }));
  return { ...timeline, contacts: { ...timeline.contacts, links } };
}

/** `Trace.rates`: the rate follows the distance, in straight lines between the values given. */
export class RatesByDistance extends FixedRates {
  private readonly tracks: TrackReader;
  private readonly ends = [new Motion(), new Motion()];

  constructor(
    world: World,
    private readonly table: readonly number[],
  ) {
    super(world);
    this.tracks = readTracks(world.timeline)!;
  }

  override transfer(contact: number, bytes: number, cut: number): Transfer {
    const { timeline, clock } = this.world;
    const { link, links } = timeline.contacts;
    if (links[link[contact]].range === undefined) return super.transfer(contact, bytes, cut);
    for (let from = clock.now, sent = 0; ; from += STEP) {
      const rate = this.rateAt(contact, from);
      // Nothing moves after the trace's end, so a link that carries nothing then never will.
      const until = rate === 0 && from > timeline.end ? cut : Math.min(from + STEP, cut);
      const step = this.atRate(rate, from, bytes - sent, until);
      sent += step.bytes;
      if (!step.completes && step.end < cut) continue;
      step.bytes = sent;
      return step;
    }
  }

  private rateAt(contact: number, time: number): number {
    const { a, b, link, links } = this.world.timeline.contacts;
    const { ends, table } = this;
    this.tracks.locate(a[contact], time, ends[0]);
    this.tracks.locate(b[contact], time, ends[1]);
    const distance = Math.sqrt((ends[0].x - ends[1].x) ** 2 + (ends[0].y - ends[1].y) ** 2);
    const last = table.length - 1;
    const place = Math.min(1, distance / links[link[contact]].range!) * last;
    const below = Math.min(Math.floor(place), last - 1);
    return table[below] + (place - below) * (table[below + 1] - table[below]);
  }
}
