import FlatQueue from 'flatqueue';
import type { Contacts } from '../timeline/model.js';
import { withRoom } from '../util/grow.js';

/** The time of the event that is being handled. */
export class Clock {
  now = -Infinity;
}

const FIRST_ROOM = 8;

/**
 * The contacts that are up now. Each node has a block of `peers` and `contacts`, in the order that they came up.
 * Going down is no event: a contact that has ended is swept out when its node is next looked at.
 */
export class Graph {
  /** Where each node's block begins. */
  readonly offset: Uint32Array;
  peers = new Int32Array(1024);
  contacts = new Uint32Array(1024);
  /** The first moment at which each entry is no longer up. */
  private gone = new Float64Array(1024);
  private allotted = 0;
  private readonly room: Int32Array;
  private readonly filled: Int32Array;
  /** No contact in the node's block ends before this. */
  private readonly firstEnd: Float64Array;
  /** By link. */
  private readonly rates: Float64Array;
  private changes = 0;
  /** When each contact that is up will have gone; kept only once `version` has been asked for. */
  private endings: FlatQueue<number> | undefined = undefined;
  private nextEnding = -Infinity;

  constructor(
    readonly nodeCount: number,
    private readonly all: Contacts,
    private readonly clock: Clock,
  ) {
    this.offset = new Uint32Array(nodeCount);
    this.rates = Float64Array.from(all.links, ({ rate }) => rate);
    this.room = new Int32Array(nodeCount);
    this.filled = new Int32Array(nodeCount);
    this.firstEnd = new Float64Array(nodeCount).fill(Infinity);
  }

  /** Adds the contacts that began before now and are still up. Returns the first that is yet to begin. */
  skipToNow(): number {
    const { start, end } = this.all;
    const now = this.clock.now;
    let contact = 0;
    for (; contact < start.length && start[contact] < now; contact++) if (end[contact] > now) this.add(contact);
    return contact;
  }

  add(contact: number): void {
    const a = this.all.a[contact];
    const b = this.all.b[contact];
    const start = this.all.start[contact];
    const end = this.all.end[contact];
    // A contact of no length is up at its one instant.
    const gone = end > start ? end : start + Math.abs(start) * Number.EPSILON + Number.MIN_VALUE;
    const { offset, filled, room, firstEnd } = this;
    if (filled[a] === room[a]) this.makeRoom(a);
    if (filled[b] === room[b]) this.makeRoom(b);
    const atA = offset[a] + filled[a]++;
    const atB = offset[b] + filled[b]++;
    this.peers[atA] = b;
    this.peers[atB] = a;
    this.contacts[atA] = this.contacts[atB] = contact;
    this.gone[atA] = this.gone[atB] = gone;
    if (gone < firstEnd[a]) firstEnd[a] = gone;
    if (gone < firstEnd[b]) firstEnd[b] = gone;
    if (this.endings) this.watch(atA, this.endings);
  }

  /** How many entries of a node's block are up now. A peer on two interfaces has two. */
  degree(node: number): number {
    if (this.firstEnd[node] <= this.clock.now) this.sweep(node);
    return this.filled[node];
  }

  /** The fastest contact that is up between two nodes, or −1. */
  between(a: number, b: number): number {
    let best = -1;
    const first = this.offset[a];
    for (let at = first, end = first + this.degree(a); at < end; at++) {
      if (this.peers[at] !== b) continue;
      if (best < 0 || this.rateOf(this.contacts[at]) > this.rateOf(best)) best = this.contacts[at];
    }
    return best;
  }

  rateOf(contact: number): number {
    return this.rates[this.all.link[contact]];
  }

  endOf(contact: number): number {
    return this.all.end[contact];
  }

  /** Stays the same for as long as no contact goes up or down. */
  version(): number {
    if (this.nextEnding <= this.clock.now) this.countEndings();
    return this.changes;
  }

  private watch(entry: number, endings: FlatQueue<number>): void {
    this.changes = this.version() + 1;
    if (this.gone[entry] === Infinity) return;
    endings.push(entry, this.gone[entry]);
    if (this.gone[entry] < this.nextEnding) this.nextEnding = this.gone[entry];
  }

  private countEndings(): void {
    const endings = this.endings ?? this.beginWatching();
    for (; endings.length > 0 && endings.peekValue()! <= this.clock.now; this.changes++) endings.pop();
    this.nextEnding = endings.peekValue() ?? Infinity;
  }

  private beginWatching(): FlatQueue<number> {
    const endings = (this.endings = new FlatQueue());
    this.nextEnding = Infinity;
    for (let node = 0; node < this.nodeCount; node++) {
      const first = this.offset[node];
      for (let at = first; at < first + this.degree(node); at++) this.watch(at, endings);
    }
    return endings;
  }

  private sweep(node: number): void {
    const { peers, contacts, gone } = this;
    const now = this.clock.now;
    const first = this.offset[node];
    let kept = first;
    let firstEnd = Infinity;
    for (let at = first, stop = first + this.filled[node]; at < stop; at++) {
      if (gone[at] <= now) continue;
      if (gone[at] < firstEnd) firstEnd = gone[at];
      peers[kept] = peers[at];
      contacts[kept] = contacts[at];
      gone[kept++] = gone[at];
    }
    this.filled[node] = kept - first;
    this.firstEnd[node] = firstEnd;
  }

  /** Sweeps a full block, and moves it to one twice the size unless that freed over half. */
  private makeRoom(node: number): void {
    const filled = this.degree(node);
    if (filled * 2 < this.room[node]) return;
    const from = this.offset[node];
    const to = this.allotted;
    this.room[node] = Math.max(FIRST_ROOM, this.room[node] * 2);
    this.allotted += this.room[node];
    this.peers = withRoom(this.peers, this.allotted).copyWithin(to, from, from + filled);
    this.contacts = withRoom(this.contacts, this.allotted).copyWithin(to, from, from + filled);
    this.gone = withRoom(this.gone, this.allotted).copyWithin(to, from, from + filled);
    this.offset[node] = to;
  }
}
