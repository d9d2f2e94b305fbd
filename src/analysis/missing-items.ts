import type { View } from '../plugin/index.js';
import { PairIndex } from '../util/pair-index.js';

/** What an item is worth to a node, and whether the node would store it. */
export interface Appraisal {
  worth(node: number, item: number): number;
  hasRoom(node: number, item: number): boolean;
  /** What a newcomer to a full store must be worth more than. */
  floor(node: number): number;
}

const FILTER_WORDS = 128;

/** The items that a node has gained. */
class Gains {
  total = 0;
  /** The last of them, in order. */
  readonly latest: number[] = [];
  /** A Bloom filter of those that it may still hold. */
  readonly filter = new Int32Array(FILTER_WORDS);

  mark(item: number): void {
    this.filter[(item >> 5) & (FILTER_WORDS - 1)] |= 1 << item;
  }

  mayHold(item: number): boolean {
    return (this.filter[(item >> 5) & (FILTER_WORDS - 1)] & (1 << item)) !== 0;
  }
}

/** The items that a full node lacks and would store, the most valuable first. */
class Wishes {
  readonly items: number[] = [];
  private readonly values: number[] = [];

  raise(item: number, value: number): void {
    const { items, values } = this;
    let at = items.indexOf(item);
    if (at < 0) at = items.length;
    for (; at > 0 && values[at - 1] < value; at--) {
      items[at] = items[at - 1];
      values[at] = values[at - 1];
    }
    items[at] = item;
    values[at] = value;
  }

  remove(item: number): void {
    const at = this.items.indexOf(item);
    if (at < 0) return;
    for (const list of [this.items, this.values]) list.splice(at, 1);
  }

  keepAbove(floor: number): void {
    while (this.values.length > 0 && this.values[this.values.length - 1] <= floor) {
      this.items.pop();
      this.values.pop();
    }
  }
}

/**
 * Finds the best item that one node could take from another without comparing their stores. A node with room looks at
 * what the other has gained since they last had nothing to pass. A full one goes down its list of wishes.
 */
export class MissingItems {
  private readonly wishes: (Wishes | undefined)[];
  private readonly gains: (Gains | undefined)[];
  /** For a (taker, giver), the giver's total of gains when it last had nothing for the taker. */
  private readonly settled = new PairIndex();

  constructor(
    private readonly view: View,
    private readonly appraisal: Appraisal,
  ) {
    this.wishes = new Array<undefined>(view.nodes.count).fill(undefined);
    this.gains = new Array<undefined>(view.nodes.count).fill(undefined);
  }

  /** An item that a node lacks has risen in value. */
  onDemand(node: number, item: number): void {
    const { appraisal } = this;
    if (appraisal.hasRoom(node, item)) return;
    const value = appraisal.worth(node, item);
    if (value > appraisal.floor(node)) (this.wishes[node] ??= new Wishes()).raise(item, value);
  }

  /** A node has stored an item that it lacked. */
  onGain(node: number, item: number): void {
    const { stores } = this.view;
    this.wishes[node]?.remove(item);
    const gains = (this.gains[node] ??= new Gains());
    gains.total++;
    gains.mark(item);
    const held = stores.count(node);
    if (gains.latest.push(item) <= 2 * held) return;
    gains.latest.splice(0, gains.latest.length - held);
    gains.filter.fill(0);
    for (let i = 0; i < held; i++) gains.mark(stores.itemOf(stores.copyAt(node, i)));
  }

  /** The most valuable item that `giver` holds and `taker` would store, or −1. */
  best(taker: number, giver: number): number {
    const gains = this.gains[giver];
    if (!gains) return -1;
    const hasRoom = this.appraisal.hasRoom(taker, gains.latest[gains.latest.length - 1]);
    return hasRoom ? this.bestGain(taker, giver, gains) : this.bestWish(taker, giver, gains);
  }

  private bestGain(taker: number, giver: number, { total, latest }: Gains): number {
    const { stores, catalogue } = this.view;
    const news = total - Math.max(0, this.settled.get(taker, giver));
    if (news === 0) return -1;
    const isRecent = news < stores.count(giver) && news <= latest.length;
    let best = -1;
    let highest = -Infinity;
    for (let i = 0, count = isRecent ? news : stores.count(giver); i < count; i++) {
      const item = isRecent ? latest[latest.length - 1 - i] : stores.itemOf(stores.copyAt(giver, i));
      if (this.holds(taker, item) || (isRecent && !stores.holds(giver, item))) continue;
      const value = this.appraisal.worth(taker, item);
      if (value <= highest || catalogue.isOrigin(taker, item) || !this.appraisal.hasRoom(taker, item)) continue;
      best = item;
      highest = value;
    }
    if (best < 0) this.settled.set(taker, giver, total);
    return best;
  }

  private bestWish(taker: number, giver: number, gains: Gains): number {
    const wishes = this.wishes[taker];
    if (!wishes || wishes.items.length === 0) return -1;
    wishes.keepAbove(this.appraisal.floor(taker));
    const { items } = wishes;
    for (let i = 0; i < items.length; i++) {
      if (gains.mayHold(items[i]) && this.view.stores.holds(giver, items[i])) return items[i];
    }
    return -1;
  }

  private holds(node: number, item: number): boolean {
    return this.gains[node]?.mayHold(item) === true && this.view.stores.holds(node, item);
  }
}
