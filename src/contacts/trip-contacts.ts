/**
 * Contacts from planned trips, without stepping the hosts. Time is cut into windows; a sweep along x pairs the hosts
 * whose bounding boxes for a window come within range, and only those pairs are solved. Windows overlap by one state,
 * so nothing about a pair is carried from one to the next.
 */
import { PairJudge } from './pair-judge.js';
import { BOX, Pieces } from './pieces.js';
import type { RunQueues } from './run-queues.js';

const { minX: MIN_X, maxX: MAX_X, minY: MIN_Y, maxY: MAX_Y, size: BOX_SIZE } = BOX;

const WINDOWS_PER_BLOCK = 16;
const LONGEST_WINDOW = 4096;
/** How far the average host should move in a window, as a share of the hosts' spacing. Found by measurement. */
const TRAVEL_PER_SPACING = 0.4;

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
  const sweeps = channels.map((channel) => new Sweep(channel, pieces.boxes, judge));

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
        sweeps[changes.channel].judgeNearPairs(state, windowEnd);
      }
      changes.flush(windowEnd, onChange);
      state = windowEnd;
    } while (state < blockEnd);

    const meanStride = pieces.travelled / runs.hostCount / (blockEnd - blockStart + 1);
    const wanted = meanStride > 0 ? Math.ceil((TRAVEL_PER_SPACING * spacingOf(pieces.boxes)) / meanStride) : Infinity;
    window = Math.max(1, Math.min(wanted, 4 * window, changes.longestWindow));
  } while (state < last);
}

/** The distance between hosts if they were spread evenly over the square that holds them. */
function spacingOf(boxes: Float64Array): number {
  let [minX, maxX, minY, maxY] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let box = 0; box < boxes.length; box += BOX_SIZE) {
    minX = Math.min(minX, boxes[box + MIN_X]);
    maxX = Math.max(maxX, boxes[box + MAX_X]);
    minY = Math.min(minY, boxes[box + MIN_Y]);
    maxY = Math.max(maxY, boxes[box + MAX_Y]);
  }
  return Math.max(maxX - minX, maxY - minY) / Math.sqrt(boxes.length / BOX_SIZE);
}

/** Keeps a channel's hosts ordered by the left edge of their boxes. */
class Sweep {
  private readonly order: Int32Array;
  /** The boxes in that order, so that the inner loop reads straight on. */
  private readonly sorted: Float64Array;
  private fresh = true;

  constructor(
    private readonly channel: Channel,
    private readonly boxes: Float64Array,
    private readonly judge: PairJudge,
  ) {
    this.order = Int32Array.from(channel.range > 0 ? channel.hosts : []);
    this.sorted = new Float64Array(this.order.length * BOX_SIZE);
  }

  judgeNearPairs(first: number, last: number): void {
    this.sort();
    const { order, sorted, judge } = this;
    const { hubs } = this.channel;
    const reach = judge.tune(this.channel.range);
    for (let i = 0; i < order.length; i++) {
      const right = sorted[i * BOX_SIZE + MAX_X] + reach;
      const low = sorted[i * BOX_SIZE + MIN_Y] - reach;
      const high = sorted[i * BOX_SIZE + MAX_Y] + reach;
      for (let j = i + 1; j < order.length && sorted[j * BOX_SIZE + MIN_X] <= right; j++) {
        // One test, not two: which side a far box lies on is a coin toss that branch prediction loses.
        if ((high - sorted[j * BOX_SIZE + MIN_Y]) * (sorted[j * BOX_SIZE + MAX_Y] - low) < 0) continue;
        if (!hubs || hubs[order[i]] | hubs[order[j]]) judge.judge(order[i], order[j], first, last);
      }
    }
  }

  /** An insertion sort, since the order changes little from one window to the next. */
  private sort(): void {
    const { order, boxes, sorted } = this;
    if (this.fresh) order.sort((a, b) => boxes[a * BOX_SIZE + MIN_X] - boxes[b * BOX_SIZE + MIN_X]);
    this.fresh = false;
    for (let i = 1; i < order.length; i++) {
      const host = order[i];
      const left = boxes[host * BOX_SIZE + MIN_X];
      let j = i;
      for (; j > 0 && boxes[order[j - 1] * BOX_SIZE + MIN_X] > left; j--) order[j] = order[j - 1];
      order[j] = host;
    }
    for (let i = 0; i < order.length; i++) {
      for (let side = 0; side < BOX_SIZE; side++) sorted[i * BOX_SIZE + side] = boxes[order[i] * BOX_SIZE + side];
    }
  }
}

/** One window's link changes, each packed into a number that sorts as they should be reported. */
class Changes {
  channel = 0;
  readonly longestWindow: number;
  private keys = new Float64Array(256);
  private count = 0;

  constructor(
    private readonly hosts: number,
    private readonly channels: number,
    /** Earlier states have been reported. */
    private from: number,
  ) {
    this.longestWindow = Math.min(LONGEST_WINDOW, Math.floor(2 ** 51 / (hosts * hosts * channels)));
  }

  add(state: number, a: number, b: number, up: boolean): void {
    if (state < this.from) return;
    if (this.count === this.keys.length) {
      const larger = new Float64Array(this.count * 2);
      larger.set(this.keys);
      this.keys = larger;
    }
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
