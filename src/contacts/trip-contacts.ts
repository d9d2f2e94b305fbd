/**
 * Contacts from planned trips, without stepping the hosts. Time is cut into windows; a sweep along x pairs the hosts
 * whose bounding boxes for a window come within range, and only those pairs are solved. Windows overlap by one state,
 * so nothing about a pair is carried from one to the next.
 */
import { BoxSweep } from './box-sweep.js';
import { Changes, LONGEST_WINDOW, type ChangeListener } from './changes.js';
import { HubSweep } from './hub-sweep.js';
import { PairJudge } from './pair-judge.js';
import { Pieces } from './pieces.js';
import type { RunQueues } from './run-queues.js';

const WINDOWS_PER_BLOCK = 8;
/** A hub sweep costs a pass over the hosts for every 32 hubs. With more than this, all pairs are swept instead. */
const FEW_HUBS = 256;
/** How far the average host should move in a window, as a share of the hosts' spacing. Found by measurement. */
const TRAVEL_PER_SPACING = 0.35;

/** A kind of radio, and the hosts that carry it. */
export interface Channel {
  readonly range: number;
  readonly hosts: readonly number[];
  /** If given, a link needs one end for which this is 1. */
  readonly hubs?: Uint8Array;
}

function sweepFor({ range, hosts, hubs }: Channel, boxes: Float64Array): BoxSweep | HubSweep {
  if (range <= 0) return new BoxSweep([], boxes);
  const few = hubs && hosts.filter((host) => hubs[host]).length <= FEW_HUBS;
  return few ? new HubSweep(hosts, hubs, boxes) : new BoxSweep(hosts, boxes);
}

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
  const judge = new PairJudge(runs, pieces, changes);
  const sweeps = channels.map((channel) => sweepFor(channel, pieces.boxes));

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
    window = Math.max(1, Math.min(wanted, 4 * window, LONGEST_WINDOW));
  } while (state < last);
}
