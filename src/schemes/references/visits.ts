/** Where and when each request will look into a cache, as a rehearsal of the run without caching shows it. */
import { defineStrategy, type Foresight, type Packet, type View } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';

export const NEVER = -1;

/** Visits are numbered in the order of time. Those of one node and item form a chain. */
export class Visits {
  count = 0;
  time = new Float64Array(0);
  node = new Int32Array(0);
  item = new Int32Array(0);
  request = new Int32Array(0);
  private following = new Int32Array(0);
  private readonly chains = new PairIndex();
  /** By chain: its first visit that may still be to come, and its last. */
  private first = new Int32Array(0);
  private last = new Int32Array(0);

  add(time: number, node: number, item: number, request: number): void {
    const visit = this.count++;
    if (visit === this.time.length) this.enlarge();
    this.time[visit] = time;
    this.node[visit] = node;
    this.item[visit] = item;
    this.request[visit] = request;
    this.following[visit] = NEVER;

    const known = this.chains.size;
    const chain = this.chains.intern(node, item);
    if (chain === known) this.first[chain] = visit;
    else this.following[this.last[chain]] = visit;
    this.last[chain] = visit;
  }

  /** The next visit for an item at a node from `now` on, or NEVER. Those that are not wanted are passed over for good. */
  next(node: number, item: number, now: number, isWanted?: (visit: number) => boolean): number {
    const chain = this.chains.get(node, item);
    if (chain < 0) return NEVER;
    let visit = this.first[chain];
    while (visit !== NEVER && (this.time[visit] < now || isWanted?.(visit) === false)) visit = this.following[visit];
    return (this.first[chain] = visit);
  }

  /** An Interest has come, so its visit is past, even if the rehearsal had it at this very moment or later. */
  pass({ node, item, requestId }: Packet, now: number): void {
    const visit = this.next(node, item, now);
    if (visit === NEVER || this.request[visit] !== requestId) return;
    this.first[this.chains.get(node, item)] = this.following[visit];
  }

  /** There are never more chains than visits. */
  private enlarge(): void {
    const { count } = this;
    this.time = withRoom(this.time, count);
    this.node = withRoom(this.node, count);
    this.item = withRoom(this.item, count);
    this.request = withRoom(this.request, count);
    this.following = withRoom(this.following, count);
    this.first = withRoom(this.first, count);
    this.last = withRoom(this.last, count);
  }
}

/** Replays the run with empty caches, and shows each of its Interests to the function that `listen` returns. */
export function rehearse(foresight: Foresight, listen: (view: View) => (interest: Packet) => void): void {
  foresight.trial(
    defineStrategy({
      name: 'rehearsal',
      replacement: 'own',
      create: ({ view }) => ({ policy: { victim: (_, newcomer) => newcomer }, onInterest: listen(view) }),
    }),
  );
}

/** Whether a copy at a node could answer an Interest. */
export function couldAnswer({ nodes, catalogue, rules }: View, node: number, { item, requester }: Packet): boolean {
  return nodes.isCandidate(node) && !catalogue.isOrigin(node, item) && (rules.asksOwnStore || node !== requester);
}
