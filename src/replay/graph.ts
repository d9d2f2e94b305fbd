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
  private allotted = 0;
  private readonly room: Int32Array;
  private readonly filled: Int32Array;
  /** No contact in the node's block ends before this. */
  private readonly firstEnd: Float64Array;
  private changes = 0;
  /** When each contact that is up will have gone; kept only once `version` has been asked for. */
  private endings?: FlatQueue<number>;

  constructor(
    readonly nodeCount: number,
    private readonly all: Contacts,
    private readonly clock: Clock,
  ) {
    this.offset = new Uint32Array(nodeCount);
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
    this.append(a, b, contact);
    this.append(b, a, contact);
    if (this.endings) this.watch(contact, this.endings);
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
    return this.all.links[this.all.link[contact]].rate;
  }

  endOf(contact: number): number {
    return this.all.end[contact];
  }

  /** Stays the same for as long as no contact goes up or down. */
  version(): number {
    if (!this.endings) {
      const endings = (this.endings = new FlatQueue());
      for (let node = 0; node < this.nodeCount; node++) {
        const first = this.offset[node];
        for (let at = first; at < first + this.degree(node); at++) this.watch(this.contacts[at], endings);
      }
    }
    this.countEndings(this.endings);
    return this.changes;
  }

  private watch(contact: number, endings: FlatQueue<number>): void {
    this.countEndings(endings);
    this.changes++;
    const start = this.all.start[contact];
    const end = this.all.end[contact];
    const justAfterStart = start + Math.abs(start) * Number.EPSILON + Number.MIN_VALUE;
    if (end < Infinity) endings.push(contact, end > start ? end : justAfterStart);
  }

  private countEndings(endings: FlatQueue<number>): void {
    while (endings.length > 0 && endings.peekValue()! <= this.clock.now) {
      endings.pop();
      this.changes++;
    }
  }

  private append(node: number, peer: number, contact: number): void {
    if (this.filled[node] === this.room[node] && this.degree(node) * 2 >= this.room[node]) this.enlarge(node);
    const at = this.offset[node] + this.filled[node]++;
    this.peers[at] = peer;
    this.contacts[at] = contact;
    const end = this.all.end[contact];
    if (end < this.firstEnd[node]) this.firstEnd[node] = end;
  }

  private sweep(node: number): void {
    const { peers, contacts } = this;
    const { start, end } = this.all;
    const now = this.clock.now;
    const first = this.offset[node];
    let kept = first;
    let firstEnd = Infinity;
    for (let at = first, stop = first + this.filled[node]; at < stop; at++) {
      const contact = contacts[at];
      const ends = end[contact];
      // A contact of no length is up at its one instant.
      if (ends < now || (ends === now && start[contact] < now)) continue;
      if (ends < firstEnd) firstEnd = ends;
      peers[kept] = peers[at];
      contacts[kept++] = contact;
    }
    this.filled[node] = kept - first;
    this.firstEnd[node] = firstEnd;
  }

  private enlarge(node: number): void {
    const from = this.offset[node];
    const to = this.allotted;
    this.room[node] = Math.max(FIRST_ROOM, this.room[node] * 2);
    this.allotted += this.room[node];
    this.peers = withRoom(this.peers, this.allotted).copyWithin(to, from, from + this.filled[node]);
    this.contacts = withRoom(this.contacts, this.allotted).copyWithin(to, from, from + this.filled[node]);
    this.offset[node] = to;
  }
}
