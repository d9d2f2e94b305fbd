import type { Packet, Policy } from '../plugin/hooks.js';
import type { StoreView } from '../plugin/view.js';
import { withRoom } from '../util/grow.js';
import { PairIndex } from '../util/pair-index.js';
import type { Catalogue } from './catalogue.js';
import type { Meter } from './meter.js';

const NO_COPIES = new Int32Array(0);
/** The index of copies is split by node, so that work on one store stays in the processor's cache. */
const SHARDS = 1024;

/** Every node's content store. It enforces capacity; the policy only names victims. */
export class Stores implements StoreView {
  policy: Policy = { victim: (_, newcomer) => newcomer };
  onEvict?: (node: number, item: number) => void;
  private readonly shards: PairIndex[];
  private copies = 0;
  private readonly used: Float64Array;
  private readonly counts: Int32Array;
  private readonly lists: Int32Array[];
  private uses = 0;
  /** The first `untold` are items given up, of which `onEvict` has yet to hear. */
  private readonly lost: number[] = [];
  private untold = 0;
  // Columns by copy. For a free copy, `position` is the next free one.
  private node = new Int32Array(0);
  private item = new Int32Array(0);
  private position = new Int32Array(0);
  private usedAt = new Float64Array(0);
  private firstFree = -1;

  constructor(
    private readonly capacities: Float64Array,
    private readonly catalogue: Catalogue,
    private readonly meter: Meter,
  ) {
    this.shards = Array.from({ length: Math.min(SHARDS, capacities.length) }, () => new PairIndex());
    this.used = new Float64Array(capacities.length);
    this.counts = new Int32Array(capacities.length);
    this.lists = Array.from(capacities, () => NO_COPIES);
  }

  capacity(node: number): number {
    return this.capacities[node];
  }

  usedBytes(node: number): number {
    return this.used[node];
  }

  holds(node: number, item: number): boolean {
    return this.find(node, item) >= 0;
  }

  find(node: number, item: number): number {
    return this.counts[node] > 0 ? this.shards[node & (SHARDS - 1)].get(node, item) : -1;
  }

  count(node: number): number {
    return this.counts[node];
  }

  copyAt(node: number, index: number): number {
    return this.lists[node][index];
  }

  itemOf(copy: number): number {
    return this.item[copy];
  }

  nodeOf(copy: number): number {
    return this.node[copy];
  }

  lastUse(copy: number): number {
    return this.usedAt[copy];
  }

  touch(copy: number): void {
    this.usedAt[copy] = ++this.uses;
    this.policy.onHit?.(copy);
  }

  /** Stores an item, making room as the policy says. Returns whether the node holds it afterwards. */
  admit(node: number, item: number, packet: Packet | undefined): boolean {
    const held = this.find(node, item);
    if (held >= 0) {
      this.touch(held);
      return true;
    }
    const size = this.catalogue.size(item);
    if (size > this.capacities[node]) return false;

    const newcomer = this.link(node, item);
    this.policy.onStore?.(newcomer, packet);
    const toldUpTo = this.untold;
    const admitted = this.makeRoom(node, newcomer, size);
    if (admitted) this.change(node, size);
    // The strategy hears of the losses only now that the store is in order again.
    for (let i = toldUpTo; i < this.untold; i++) this.onEvict?.(node, this.lost[i]);
    this.untold = toldUpTo;
    return admitted;
  }

  remove(copy: number): void {
    this.change(this.node[copy], -this.catalogue.size(this.item[copy]));
    this.unlink(copy);
  }

  clear(): void {
    for (let node = 0; node < this.counts.length; node++) {
      while (this.counts[node] > 0) this.remove(this.lists[node][this.counts[node] - 1]);
    }
  }

  /** Returns false if the policy gave up the newcomer itself. */
  private makeRoom(node: number, newcomer: number, size: number): boolean {
    while (this.used[node] + size > this.capacities[node]) {
      const victim = this.policy.victim(node, newcomer);
      if (this.node[victim] !== node)
        throw new Error(`victim() must name a copy that node ${node} holds, not ${victim}`);
      this.lost[this.untold++] = this.item[victim];
      if (victim === newcomer) {
        this.unlink(newcomer);
        return false;
      }
      this.remove(victim);
      this.meter.evict();
    }
    return true;
  }

  private change(node: number, bytes: number): void {
    this.meter.hold(node, this.used[node]);
    this.used[node] += bytes;
  }

  private link(node: number, item: number): number {
    const copy = this.firstFree >= 0 ? this.firstFree : this.copies++;
    if (copy === this.firstFree) this.firstFree = this.position[copy];
    else if (copy === this.node.length) this.enlarge(copy);
    const position = this.counts[node]++;
    if (position === this.lists[node].length) this.lists[node] = withRoom(this.lists[node], position);
    this.lists[node][position] = copy;
    this.position[copy] = position;
    this.node[copy] = node;
    this.item[copy] = item;
    this.usedAt[copy] = ++this.uses;
    this.shards[node & (SHARDS - 1)].set(node, item, copy);
    return copy;
  }

  private unlink(copy: number): void {
    this.policy.onRemove?.(copy);
    const node = this.node[copy];
    const list = this.lists[node];
    const moved = list[--this.counts[node]];
    list[this.position[copy]] = moved;
    this.position[moved] = this.position[copy];
    this.shards[node & (SHARDS - 1)].delete(node, this.item[copy]);
    this.node[copy] = -1;
    this.position[copy] = this.firstFree;
    this.firstFree = copy;
  }

  private enlarge(copy: number): void {
    this.node = withRoom(this.node, copy).fill(-1, copy);
    this.item = withRoom(this.item, copy);
    this.position = withRoom(this.position, copy);
    this.usedAt = withRoom(this.usedAt, copy);
  }
}
