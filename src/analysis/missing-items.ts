import type { View } from '../plugin/index.js';
import { PairIndex } from '../util/pair-index.js';

/** What an item is worth to a node, and whether the node would store it. */
export interface Appraisal {
  worth(node: number, item: number): number;
  hasRoom(node: number, item: number): boolean;
  welcomes(node: number, item: number): boolean;
}

/**
 * Finds the best item that one node could take from another without comparing their stores. A node with room looks at
 * what the other has gained since they last had nothing to pass. A full one looks for the few items that it wishes for.
 */
export class MissingItems {
  private readonly wishes: (number[] | undefined)[];
  private readonly wished = new PairIndex();
  /** The items that each node has gained last, and how many it has gained in all. */
  private readonly gains: (number[] | undefined)[];
  private readonly gained: Int32Array;
  /** For a (taker, giver), the giver's `gained` when it last had nothing for the taker. */
  private readonly settled = new PairIndex();

  constructor(
    private readonly view: View,
    private readonly appraisal: Appraisal,
  ) {
    this.wishes = new Array<number[] | undefined>(view.nodes.count).fill(undefined);
    this.gains = this.wishes.slice();
    this.gained = new Int32Array(view.nodes.count);
  }

  /** An item that a node lacks has risen in value. */
  onDemand(node: number, item: number): void {
    const { appraisal, wished } = this;
    if (appraisal.hasRoom(node, item) || !appraisal.welcomes(node, item) || wished.get(node, item) >= 0) return;
    wished.set(node, item, 0);
    (this.wishes[node] ??= []).push(item);
  }

  /** A node has stored an item that it lacked. */
  onGain(node: number, item: number): void {
    const gains = (this.gains[node] ??= []);
    this.gained[node]++;
    const held = this.view.stores.count(node);
    if (gains.push(item) > 2 * held) gains.splice(0, gains.length - held);
  }

  /** The most valuable item that `giver` holds and `taker` would store, or −1. */
  best(taker: number, giver: number): number {
    const { stores } = this.view;
    if (stores.count(giver) === 0) return -1;
    const latest = this.gains[giver]!.at(-1)!;
    return this.appraisal.hasRoom(taker, latest) ? this.bestGain(taker, giver) : this.bestWish(taker, giver);
  }

  private bestGain(taker: number, giver: number): number {
    const { stores } = this.view;
    const news = this.gained[giver] - Math.max(0, this.settled.get(taker, giver));
    if (news === 0) return -1;
    const gains = this.gains[giver]!;
    const isListed = news <= gains.length;
    let best = -1;
    for (let i = 0, count = isListed ? news : stores.count(giver); i < count; i++) {
      const item = isListed ? gains[gains.length - 1 - i] : stores.itemOf(stores.copyAt(giver, i));
      if (this.lacks(taker, item) && stores.holds(giver, item)) best = this.better(taker, best, item);
    }
    if (best < 0) this.settled.set(taker, giver, this.gained[giver]);
    return best;
  }

  private bestWish(taker: number, giver: number): number {
    const wishes = this.wishes[taker];
    if (!wishes) return -1;
    let best = -1;
    for (let i = wishes.length - 1; i >= 0; i--) {
      const item = wishes[i];
      if (!this.lacks(taker, item)) {
        this.wished.delete(taker, item);
        wishes[i] = wishes[wishes.length - 1];
        wishes.pop();
      } else if (this.view.stores.holds(giver, item)) best = this.better(taker, best, item);
    }
    return best;
  }

  private lacks(node: number, item: number): boolean {
    return !this.view.stores.holds(node, item) && this.appraisal.welcomes(node, item);
  }

  /** Of equals, the lower number. */
  private better(node: number, best: number, item: number): number {
    if (best < 0) return item;
    return (this.appraisal.worth(node, item) - this.appraisal.worth(node, best) || best - item) > 0 ? item : best;
  }
}
