/**
 * Contacts from planned trips, without stepping the hosts. Time is cut into windows; a sweep along x pairs the hosts
 * whose bounding boxes for a window come within range, and only those pairs are solved. Windows overlap by one state,
 * so nothing about a pair is carried from one to the next.
 */
import { Pieces } from './pieces.js';
import type { CruiseQueues } from './cruise-queues.js';
import { Solver } from './solver.js';

const WINDOWS_PER_BLOCK = 4;
const LONGEST_WINDOW = 4096;
/** The solver gives each change as its moment, which is twice its state and 1 for an up, its two ends and its channel. */
const CHANGE_SIZE = 4;
/** How far the average host should move in a window, as a share of the hosts' spacing. Found by measurement. */
const TRAVEL_PER_SPACING = 0.35;

export type ChangeListener = (state: number, a: number, b: number, channel: number, up: boolean) => void;

/** A kind of radio, and the hosts that carry it. */
export interface Channel {
  readonly range: number;
  readonly hosts: readonly number[];
  /** If given, a link needs one end for which this is 1. */
  readonly hubs?: Uint8Array;
}

/** Solves one window after another. */
class Windows {
  readonly solver = new Solver((a, b, channel, state) => this.distance(a, b, state) <= this.channels[channel].range);
  /** The side of the square that held the hosts in the last window. */
  extent = 0;
  /** For each channel, its hosts with the hubs first. Without hubs, every host counts as one. */
  private readonly lists: { readonly hosts: Int32Array; readonly hubCount: number }[];
  private changes: Int32Array = new Int32Array(0);

  constructor(
    private readonly cruises: CruiseQueues,
    private readonly channels: readonly Channel[],
    /** Earlier states have been reported. */
    private unreported: number,
  ) {
    this.solver.functions.begin(cruises.hostCount, channels.length, unreported, LONGEST_WINDOW);
    this.lists = channels.map(({ range, hosts, hubs }) => {
      const isHub = (host: number): boolean => !hubs || hubs[host] === 1;
      const inOrder = range > 0 ? [...hosts.filter(isHub), ...hosts.filter((host) => !isHub(host))] : [];
      const column = this.solver.column(Int32Array, inOrder.length);
      column.set(inOrder);
      return { hosts: column, hubCount: inOrder.filter(isHub).length };
    });
  }

  solve(first: number, last: number, onChange: ChangeListener): void {
    const { functions } = this.solver;
    functions.openWindow(first, last);
    this.extent = 0;
    for (let channel = 0; channel < this.lists.length; channel++) {
      const { hosts, hubCount } = this.lists[channel];
      const { range } = this.channels[channel];
      const doubt = 4 * this.cruises.slack + 1e-9 * range;
      const extent = functions.solveChannel(channel, hosts.byteOffset, hosts.length, hubCount, range, doubt);
      this.extent = Math.max(this.extent, extent);
    }
    this.report(functions.closeWindow(last), onChange);
    this.unreported = last + 1;
  }

  private report(count: number, onChange: ChangeListener): void {
    const end = count * CHANGE_SIZE;
    // They move only when there are more than ever before.
    if (end > this.changes.length)
      this.changes = this.solver.view(Int32Array, this.solver.functions.sortedChanges(), end);
    const { changes, unreported } = this;
    for (let at = 0; at < end; at += CHANGE_SIZE) {
      const moment = changes[at];
      onChange(unreported + (moment >> 1), changes[at + 1], changes[at + 2], changes[at + 3], (moment & 1) === 1);
    }
  }

  /** As the ONE would find it, step by step. */
  private distance(a: number, b: number, state: number): number {
    const one = this.cruises.at(a, state);
    const other = this.cruises.at(b, state);
    const dx = one.exactly(state, 0) - other.exactly(state, 0);
    const dy = one.exactly(state, 1) - other.exactly(state, 1);
    return Math.sqrt(dx * dx + dy * dy);
  }
}

/**
 * Reports every link change from state `first` to `last`, in order of state, with downs before ups and a < b.
 * `planUntil` must queue every cruise that starts before the state it is given.
 */
export function findTripContacts(
  cruises: CruiseQueues,
  channels: readonly Channel[],
  [first, last]: readonly [number, number],
  planUntil: (state: number) => void,
  onChange: ChangeListener,
): void {
  const windows = new Windows(cruises, channels, first);
  const pieces = new Pieces(cruises, windows.solver);

  let window = 1;
  let state = first;
  do {
    const blockStart = state;
    const blockEnd = Math.min(last, state + window * WINDOWS_PER_BLOCK);
    planUntil(blockEnd);
    pieces.openBlock(state, blockEnd);
    do {
      const windowEnd = Math.min(blockEnd, state + window);
      windows.solve(state, windowEnd, onChange);
      state = windowEnd;
    } while (state < blockEnd);

    const spacing = windows.extent / Math.sqrt(cruises.hostCount);
    const meanStride = pieces.travelled / cruises.hostCount / (blockEnd - blockStart + 1);
    const wanted = meanStride > 0 && spacing > 0 ? Math.ceil((TRAVEL_PER_SPACING * spacing) / meanStride) : Infinity;
    window = Math.max(1, Math.min(wanted, 4 * window, LONGEST_WINDOW));
  } while (state < last);
}
