import type { Packet, Policy } from '../plugin/hooks.js';
import type { StoreView } from '../plugin/view.js';
import type { Catalogue } from './catalogue.js';
import { Copies } from './copies.js';
import type { Meter } from './meter.js';

const [USED, FILLED] = [1, 3];

/** Every node's content store. It enforces capacity; the policy only names victims. */
export class Stores extends Copies implements StoreView {
  policy: Policy = { victim: (_, newcomer) => newcomer };
  onEvict: ((node: number, item: number) => void) | undefined = undefined;
  private readonly used: Float64Array;
  /** How full each store has been at most. */
  private readonly fullness: Uint8Array;
  /** The first `untold` are items given up, of which `onEvict` has yet to hear. */
  private readonly lost: number[] = [];
  private untold = 0;

  constructor(
    private readonly capacities: Float64Array,
    private readonly catalogue: Catalogue,
    private readonly meter: Meter,
  ) {
    super(capacities.length, catalogue.count);
    this.used = new Float64Array(capacities.length);
    this.fullness = new Uint8Array(capacities.length);
  }

  capacity(node: number): number {
    return this.capacities[node];
  }

  usedBytes(node: number): number {
    return this.used[node];
  }

  touch(copy: number): void {
    this.markUse(copy);
    this.policy.onHit?.(copy);
  }

  /** Stores an item, making room as the policy says. Returns whether the node holds it afterwards. */
  admit(node: number, item: number, packet: Packet | undefined): boolean {
    const held = this.find(node, item);
    if (held >= 0) {
      this.touch(held);
      return true;
    }
    if (this.catalogue.size(item) > this.capacities[node]) return false;

    const newcomer = this.link(node, item);
    this.policy.onStore?.(newcomer, packet);
    const toldUpTo = this.untold;
    const admitted = this.makeRoom(node, newcomer);
    // The strategy hears of the losses only now that the store is in order again.
    for (let i = toldUpTo; this.onEvict && i < this.untold; i++) this.onEvict(node, this.lost[i]);
    this.untold = toldUpTo;
    return admitted;
  }

  remove(copy: number): void {
    const node = this.nodeOf(copy);
    this.meter.hold(node, this.used);
    this.used[node] -= this.catalogue.size(this.itemOf(copy));
    this.policy.onRemove?.(copy);
    this.unlink(copy);
  }

  clear(): void {
    for (let node = 0; node < this.nodeCount; node++) {
      while (this.count(node) > 0) this.remove(this.copyAt(node, this.count(node) - 1));
    }
  }

  /** Empties the store of a node that has lost the caching role. It makes no room, so it counts as no eviction. */
  empty(node: number): void {
    while (this.count(node) > 0) {
      const copy = this.copyAt(node, this.count(node) - 1);
      const item = this.itemOf(copy);
      this.remove(copy);
      this.onEvict?.(node, item);
    }
  }

  /** Brings the meter's account of a node up to now. */
  account(node: number): void {
    this.meter.hold(node, this.used);
  }

  settle(): void {
    for (let node = 0; node < this.nodeCount; node++) this.account(node);
  }

  get wasUsed(): boolean {
    return this.fullness.some(Boolean);
  }

  /** Of the stores that were used, the share that once had no room for another item. */
  filledShare(): number {
    const used = this.fullness.filter(Boolean);
    return used.length > 0 ? used.filter((most) => most === FILLED).length / used.length : 0;
  }

  /** Returns false if the policy gave up the newcomer itself. */
  private makeRoom(node: number, newcomer: number): boolean {
    const { used, catalogue, policy } = this;
    const size = catalogue.size(this.itemOf(newcomer));
    this.meter.hold(node, used);
    while (used[node] + size > this.capacities[node]) {
      this.fullness[node] = FILLED;
      const victim = policy.victim(node, newcomer);
      if (this.nodeOf(victim) !== node)
        throw new Error(`victim() must name a copy that node ${node} holds, not ${victim}`);
      const item = this.itemOf(victim);
      this.lost[this.untold++] = item;
      policy.onRemove?.(victim);
      this.unlink(victim);
      if (victim === newcomer) return false;
      used[node] -= catalogue.size(item);
      this.meter.evict();
    }
    used[node] += size;
    this.fullness[node] |= used[node] + catalogue.smallest > this.capacities[node] ? FILLED : USED;
    return true;
  }
}
