/**
 * Contacts from planned trips, without stepping the hosts. Time is cut into windows; a sweep along x pairs the hosts
 * whose bounding boxes for a window come within range, and only those pairs are solved. Windows overlap by one state,
 * so nothing about a pair is carried from one to the next.
 */
import { withRoom } from '../util/grow.js';
import { BoxSweep } from './box-sweep.js';
import { PairJudge } from './pair-judge.js';
import { Pieces } from './pieces.js';
import type { RunQueues } from './run-queues.js';

const WINDOWS_PER_BLOCK = 8;
const LONGEST_WINDOW = 4096;
/** How far the average host should move in a window, as a share of the hosts' spacing. Found by measurement. */
const TRAVEL_PER_SPACING = 0.35;

/** A kind of radio, and the hosts that carry it. */
export interface Channel {
  readonly range: number;
  readonly hosts: readonly number[];
  /** If given, a link needs one end for which this is 1. */
  readonly hubs?: Uint8Array;
}

export type ChangeListener = (state: number, a: number, b: number, channel: number, up: boolean) => void;

/**
 * Reports every link change from state `first` to `last`, in order of state, with downs before ups and a < b.
 * `planUntil` must queue every run that starts before the state it is given.
 */
export function findTripContacts(
  runs: RunQueues,
  channels: readonly Channel[],
  [first, last]: readonly [number, number],
  planUntil: (state: number) => void,
  onChange: ChangeListener,
): void {
  const pieces = new Pieces(runs);
  const changes = new Changes(runs.hostCount, channels.length, first);
  const judge = new PairJudge(runs, pieces, (state, a, b, up) => changes.add(state, a, b, up));
  const sweeps = channels.map((channel) => new BoxSweep(channel.range > 0 ? channel.hosts : [], pieces.boxes));

  let window = 1;
  let state = first;
  do {
    const blockStart = state;
    const blockEnd = Math.min(last, state + window * WINDOWS_PER_BLOCK);
    planUntil(blockEnd);
    pieces.openBlock(state, blockEnd);
    do {
      const windowEnd = Math.min(blockEnd, state + window);
      pieces.openWindow(state, windowEnd);
      for (changes.channel = 0; changes.channel < sweeps.length; changes.channel++) {
        const { range, hubs } = channels[changes.channel];
        sweeps[changes.channel].forEachPair(judge.tune(range, hubs, state, windowEnd), judge);
      }
      changes.flush(windowEnd, onChange);
      state = windowEnd;
    } while (state < blockEnd);

    const spacing = Math.max(0, ...sweeps.map(({ extent }) => extent)) / Math.sqrt(runs.hostCount);
    const meanStride = pieces.travelled / runs.hostCount / (blockEnd - blockStart + 1);
    const wanted = meanStride > 0 && spacing > 0 ? Math.ceil((TRAVEL_PER_SPACING * spacing) / meanStride) : Infinity;
    window = Math.max(1, Math.min(wanted, 4 * window, changes.longestWindow));
  } while (state < last);
}

/** One window's link changes, each packed into a number that sorts as they should be reported. */
class Changes {
  channel = 0;
  readonly longestWindow: number;
  private keys: Uint32Array | Float64Array;
  private count = 0;

  constructor(
    private readonly hosts: number,
    private readonly channels: number,
    /** Earlier states have been reported. */
    private from: number,
  ) {
    this.longestWindow = Math.min(LONGEST_WINDOW, Math.floor(2 ** 51 / (hosts * hosts * channels)));
    // Whole numbers sort faster, where they are wide enough.
    const narrow = 2 * (LONGEST_WINDOW + 1) * hosts * hosts * channels < 2 ** 32;
    this.keys = narrow ? new Uint32Array(256) : new Float64Array(256);
  }

  add(state: number, a: number, b: number, up: boolean): void {
    if (state < this.from) return;
    if (this.count === this.keys.length) this.keys = withRoom(this.keys, this.count);
    const moment = (state - this.from) * 2 + (up ? 1 : 0);
    const pair = (moment * this.hosts + Math.min(a, b)) * this.hosts + Math.max(a, b);
    this.keys[this.count++] = pair * this.channels + this.channel;
  }

  flush(last: number, onChange: ChangeListener): void {
    const { hosts, channels, from } = this;
    const keys = this.keys.subarray(0, this.count).sort();
    for (let i = 0; i < keys.length; i++) {
      const pair = Math.floor(keys[i] / channels);
      const row = Math.floor(pair / hosts);
      const moment = Math.floor(row / hosts);
      const a = (row - moment * hosts) | 0;
      const b = (pair - row * hosts) | 0;
      onChange(from + (moment >> 1), a, b, (keys[i] - pair * channels) | 0, (moment & 1) === 1);
    }
    this.count = 0;
    this.from = last + 1;
  }
}
