/**
 * MIN (Belady, "A study of replacement algorithms for a virtual-storage computer", IBM Systems Journal 1966): evict the
 * item whose next request is furthest away, which may be the newcomer. It is the optimum for one cache and equal sizes.
 */
import { defineReplacement, type Packet, type Policy, type View } from '../../plugin/index.js';
import { CopyHeap } from '../toolkit/copies/copy-heap.js';
import { couldAnswer, NEVER, rehearse, Visits } from './visits.js';

export class FurthestNextUse implements Policy {
  private readonly furthest: CopyHeap;
  /** A foreseen visit may never come, as when another cache answers first. This finds the copies that wait for one. */
  private readonly soonest: CopyHeap;

  constructor(
    private readonly view: View,
    private readonly visits: Visits,
    private readonly isWanted?: (visit: number) => boolean,
  ) {
    this.furthest = new CopyHeap(view);
    this.soonest = new CopyHeap(view);
  }

  onInterest(interest: Packet): void {
    this.visits.pass(interest, this.view.now);
  }

  onStore(copy: number): void {
    const { stores } = this.view;
    const visit = this.nextUse(stores.nodeOf(copy), stores.itemOf(copy));
    this.furthest.set(copy, -visit);
    this.soonest.set(copy, visit < Infinity ? this.visits.time[visit] : Infinity);
  }

  onHit(copy: number): void {
    this.onStore(copy);
  }

  onRemove(copy: number): void {
    this.furthest.remove(copy);
    this.soonest.remove(copy);
  }

  victim(node: number): number {
    const { soonest, view } = this;
    while (soonest.priorityOf(soonest.lowest(node)) < view.now) this.onStore(soonest.lowest(node));
    return this.furthest.lowest(node);
  }

  /** The number of the next visit that a copy could serve; Infinity if there is none. */
  nextUse(node: number, item: number): number {
    const visit = this.visits.next(node, item, this.view.now, this.isWanted);
    return visit === NEVER ? Infinity : visit;
  }
}

export const belady = defineReplacement({
  name: 'belady',
  summary: 'Evicts the item whose next request at that node is furthest away.',
  reference: true,
  assumes: 'each cache knows the requests that will reach it',
  create({ view, foresight }) {
    const visits = new Visits();
    rehearse(foresight(), (rehearsal) => (interest) => {
      const { node, item, requestId } = interest;
      if (couldAnswer(rehearsal, node, interest)) visits.add(rehearsal.now, node, item, requestId);
    });
    return new FurthestNextUse(view, visits);
  },
});
