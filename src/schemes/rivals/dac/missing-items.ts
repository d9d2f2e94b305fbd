import type { View } from '../../../plugin/index.js';
import { PairIndex } from '../../../util/pair-index.js';

/** What an item is worth to a node, and whether the node would store it. */
export interface Appraisal {
  worth(node: number, item: number): number;
  hasRoom(node: number, item: number): boolean;
  /** What a newcomer to a full store must be worth more than. */
  floor(node: number): number;
}

const FILTER_WORDS = 128;
const MOST_WISHES = 256;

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

/** The items that a node lacks and would store, the most valuable first. */
class Wishes {
  readonly items: number[] = [];
  private readonly values: number[] = [];

  raise(item: number, value: number): void {
    const { items, values } = this;
    if (items.length === MOST_WISHES && value <= values[MOST_WISHES - 1]) return;
    let at = items.indexOf(item);
    if (at < 0) at = Math.min(items.length, MOST_WISHES - 1);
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
 * Finds the best item that one node could take from another without comparing their stores. The taker goes down
 * its list of wishes. If the giver has none of them, a taker with room takes whatever else it lacks.
 */
export class MissingItems {
  private readonly wishes: (Wishes | undefined)[];
  private readonly gains: (Gains | undefined)[];
  /** For a (taker, giver), how many of the giver's gains are known to be of no use to the taker. */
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
    const value = appraisal.worth(node, item);
    if (!appraisal.hasRoom(node, item) && value <= appraisal.floor(node)) return;
    (this.wishes[node] ??= new Wishes()).raise(item, value);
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
    if (!this.appraisal.hasRoom(taker, gains.latest[gains.latest.length - 1])) {
      this.wishes[taker]?.keepAbove(this.appraisal.floor(taker));
      return this.bestWish(taker, giver, gains);
    }
    const any = this.anyMissing(taker, giver, gains);
    const wish = any < 0 ? -1 : this.bestWish(taker, giver, gains);
    return wish < 0 ? any : wish;
  }

  private bestWish(taker: number, giver: number, gains: Gains): number {
    const items = this.wishes[taker]?.items;
    if (!items) return -1;
    for (let i = 0; i < items.length; i++) {
      if (gains.mayHold(items[i]) && this.view.stores.holds(giver, items[i])) return items[i];
    }
    return -1;
  }

  /** Goes through the giver's gains from where the pair last stopped, or through its store if those are forgotten. */
  private anyMissing(taker: number, giver: number, { total, latest }: Gains): number {
    const { stores } = this.view;
    const known = Math.max(0, this.settled.get(taker, giver));
    if (known === total) return -1;
    const forgotten = total - latest.length;
    if (known < forgotten) {
      for (let i = 0; i < stores.count(giver); i++) {
        const item = stores.itemOf(stores.copyAt(giver, i));
        if (this.canTake(taker, item)) return item;
      }
    }
    let next = known < forgotten ? latest.length : known - forgotten;
    while (next < latest.length && !(this.canTake(taker, latest[next]) && stores.holds(giver, latest[next]))) next++;
    this.settled.set(taker, giver, forgotten + next);
    return next < latest.length ? latest[next] : -1;
  }

  private canTake(node: number, item: number): boolean {
    const { stores, catalogue } = this.view;
    return !stores.holds(node, item) && this.appraisal.hasRoom(node, item) && !catalogue.isOrigin(node, item);
  }
}
