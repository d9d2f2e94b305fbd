import { regionAt, type HotRegion } from '../toolkit/mobility/hot-regions.js';
import type { Learnt } from '../toolkit/mobility/learning.js';
import { Motion, type Controller, type Random, type View } from '../../plugin/index.js';

/** Step 3 of CCMP's overview: roadside units in hot regions push new contents to the caching nodes in range. */
export class Pushes {
  private readonly isUnit: Uint8Array;
  private readonly units: readonly number[];
  /** Which units are in one of `hotFor`, the regions as last seen. */
  private readonly hot: Uint8Array;
  private hotFor: HotRegion[] | undefined;
  /** The catalogue in a seeded order, since items are numbered by popularity; and each node's place in it. */
  private readonly order: Int32Array;
  private readonly next: Int32Array;
  private readonly neighbours: Int32Array;
  /** The roadside units that turned out to hold nothing. */
  private readonly empty = new Set<number>();

  constructor(
    private readonly view: View,
    private readonly control: Controller,
    private readonly regions: Learnt<HotRegion[]>,
    random: Random,
  ) {
    const { nodes, catalogue } = view;
    this.hot = new Uint8Array(nodes.count);
    this.isUnit = this.hot.map((_, node) => Number(nodes.isRoadside(node)));
    this.units = [...this.hot.keys()].filter((node) => this.isUnit[node]);
    this.order = random.shuffle(Int32Array.from({ length: catalogue.count }, (_, index) => index + 1));
    this.next = Int32Array.from({ length: nodes.count }, () => random.below(catalogue.count));
    this.neighbours = new Int32Array(nodes.count);
  }

  /** The catalogue is new: every hot unit begins with the caching nodes that are in its range. */
  announce(): void {
    for (const unit of this.units) this.forNeighbours(unit, (node) => this.offer(unit, node));
  }

  meet(a: number, b: number): void {
    const { isUnit } = this;
    if (isUnit[a] > isUnit[b]) this.offer(a, b);
    else if (isUnit[b] > isUnit[a]) this.offer(b, a);
  }

  /** A unit has received an item that it did not have. */
  passOn(unit: number, item: number): void {
    const { catalogue, stores } = this.view;
    if (catalogue.isOrigin(unit, item) || !this.isHot(unit)) return;
    this.forNeighbours(unit, (node) => {
      const fits = catalogue.size(item) <= stores.capacity(node);
      if (fits && this.isCachingVehicle(node) && !stores.holds(node, item)) this.control.push(unit, node, item);
    });
  }

  /** Sends a caching node the next of a hot unit's items that it lacks, if it has room for it. */
  offer(unit: number, node: number): void {
    const { catalogue, stores } = this.view;
    const { order, next } = this;
    if (!this.isUnit[unit] || !this.isCachingVehicle(node)) return;
    const room = stores.capacity(node) - stores.usedBytes(node);
    if (room < catalogue.size(order[next[node]]) || stores.count(node) === order.length) return;
    if (!this.isHot(unit) || this.empty.has(unit)) return;
    let hasAny = false;
    for (let tried = 0; tried < order.length; tried++, next[node] = (next[node] + 1) % order.length) {
      const item = order[next[node]];
      if (!catalogue.isOrigin(unit, item)) continue;
      hasAny = true;
      if (stores.holds(node, item)) continue;
      if (catalogue.size(item) <= room) this.control.push(unit, node, item);
      return;
    }
    if (!hasAny) this.empty.add(unit);
  }

  private isHot(unit: number): boolean {
    const regions = this.regions.current();
    if (regions !== this.hotFor) {
      this.hotFor = regions;
      const at = new Motion();
      for (const each of this.units) {
        this.hot[each] = Number(this.view.locate(each, at) && regionAt(regions, at.x, at.y) >= 0);
      }
    }
    return this.hot[unit] === 1;
  }

  private isCachingVehicle(node: number): boolean {
    return this.view.nodes.isCaching(node) && !this.isUnit[node];
  }

  private forNeighbours(unit: number, visit: (node: number) => void): void {
    this.neighbours.slice(0, this.view.graph.neighbours(unit, this.neighbours)).forEach(visit);
  }
}
