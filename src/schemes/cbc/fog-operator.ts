/** What CBC and its rivals share: the operator who fills the caches of each fog, once in each time slot. */
import type { Centrality } from '../toolkit/graph/centrality.js';
import { Component } from '../toolkit/graph/component.js';
import { contentCentrality, contentClasses, normalise, ROUNDING_SLACK } from './content-centrality.js';
import { FogPlan, includes, type Ranks, without } from './fog-plan.js';
import { ShortestPaths } from '../toolkit/graph/shortest-paths.js';
import { BYTES, signal } from '../toolkit/signals.js';
import type { Foresight, Placement, View } from '../../plugin/index.js';
import type { FogContext } from './parameters.js';

/** In a smaller component, computing a centrality again costs less than sharing it between runs. */
const WORTH_SHARING = 256;

export class FogOperator {
  plan: FogPlan;
  private readonly view: View;
  private readonly foresight: Foresight;
  private readonly component: Component;
  private readonly search = new ShortestPaths();
  /** What each store was last filled with, and the items that have entered or left it since. */
  private readonly filled = new Map<number, { ranks: Ranks; changed: number[] }>();
  private readonly originItems = new Map<number, number>();

  constructor(readonly context: FogContext) {
    const view = (this.view = context.view);
    this.foresight = context.foresight();
    this.component = new Component(view.graph, view.nodes.count);
    this.plan = this.planNow();
    signal(context.control, 0);
    for (const gateway of view.nodes.gateways) this.originItems.set(gateway, view.catalogue.count);
    for (const origin of view.nodes.origins) {
      let items = 0;
      for (let item = 1; item <= view.catalogue.count; item++) if (view.catalogue.isOrigin(origin, item)) items++;
      this.originItems.set(origin, items);
    }
  }

  private planNow(): FogPlan {
    const { catalogue } = this.view;
    return new FogPlan(
      catalogue.count,
      (item) => this.foresight.popularity(item),
      (item) => catalogue.size(item),
    );
  }

  /** Line 4: calls `place` with the members of each fog, in each time slot and when the catalogue is renewed. */
  eachSlot(place: (fog: number[]) => void): Placement {
    const { control, params } = this.context;
    const { component, filled, view } = this;
    const isMember = (node: number): boolean => view.nodes.isCaching(node) && view.nodes.isPresent(node);
    const placeAll = (): void => {
      if (this.foresight.drifts) {
        this.plan = this.planNow();
        filled.clear();
      }
      component.forEach(isMember, () => {
        const fog: number[] = [];
        for (let v = 0; v < component.size; v++) if (isMember(component.nodes[v])) fog.push(component.nodes[v]);
        place(fog);
      });
    };
    return {
      afterTraining() {
        placeAll();
        control.every(params.slot, placeAll);
      },
      onRoleLost: (node) => void filled.delete(node),
      onRenewal() {
        filled.clear();
        if (view.now >= view.trainingEnd) placeAll();
      },
    };
  }

  /** Eq. 1, normalised, for the nodes of the fog that is being placed. */
  contentScores(fog: readonly number[]): (node: number) => number {
    const { component, view } = this;
    this.signalScores(fog);
    const users = new Uint8Array(component.size);
    const origins = [];
    for (let vertex = 0; vertex < component.size; vertex++) {
      const node = component.nodes[vertex];
      if (view.nodes.isRequester(node)) users[vertex] = 1;
      const items = this.originItems.get(node);
      if (items) origins.push({ vertex, items });
    }
    const caches = fog.map((node) => ({
      vertex: component.vertexOf(node),
      room: Math.floor((view.stores.capacity(node) / this.plan.meanSize) * ROUNDING_SLACK),
    }));
    const classes = contentClasses({ catalogue: view.catalogue.count, caches, origins }, this.context.params.alpha);
    const scores = normalise(contentCentrality(component, users, classes, this.search));
    return (node) => scores[component.vertexOf(node)];
  }

  /** A centrality of the graph alone, for the nodes of the fog that is being placed. */
  graphScores(fog: readonly number[], name: string, centrality: Centrality): (node: number) => number {
    const { component, view } = this;
    this.signalScores(fog);
    const compute = (): Float64Array => centrality(component, this.search);
    const scores = component.size < WORTH_SHARING ? compute() : view.shared(name, [view.now, this.renumber()], compute);
    return (node) => scores[component.vertexOf(node)];
  }

  /** Any centrality needs each node of the component to list its neighbours, and each member to announce its score. */
  private signalScores(fog: readonly number[]): void {
    const { first, size } = this.component;
    signal(this.context.control, first[size] * BYTES.id + fog.length * (BYTES.id + BYTES.number));
  }

  /** Reads the component again from its lowest node, and returns that, so that its vertices do not depend on roles. */
  private renumber(): number {
    const { component } = this;
    const lowest = component.nodes.subarray(0, component.size).reduce((a, b) => Math.min(a, b));
    component.read(lowest);
    return lowest;
  }

  /** Notes that an item has entered or left a store by other means than `fill`. */
  noteChange(node: number, item: number): void {
    this.filled.get(node)?.changed.push(item);
  }

  /** Makes a store hold just these items. It fetches only those that it lacks, the least popular first. */
  fill(node: number, ranks: Ranks): void {
    const { itemAt, rankOf } = this.plan;
    const { stores } = this.view;
    const { control } = this.context;
    const before = this.filled.get(node) ?? {
      ranks: [],
      changed: Array.from({ length: stores.count(node) }, (_, index) => stores.itemOf(stores.copyAt(node, index))),
    };
    const surplus = without(before.ranks, ranks);
    const lacking = without(ranks, before.ranks);
    before.changed.sort((x, y) => rankOf[y] - rankOf[x]);

    for (const item of before.changed) if (!includes(ranks, rankOf[item])) control.drop(node, item);
    for (let i = 0; i < surplus.length; i += 2) {
      for (let rank = surplus[i]; rank < surplus[i + 1]; rank++) control.drop(node, itemAt[rank]);
    }
    for (let i = lacking.length - 2; i >= 0; i -= 2) {
      for (let rank = lacking[i + 1] - 1; rank >= lacking[i]; rank--) this.foresight.prefetch(node, itemAt[rank]);
    }
    for (const item of before.changed) if (includes(ranks, rankOf[item])) this.foresight.prefetch(node, item);
    this.filled.set(node, { ranks, changed: [] });
    // The list of what it is to hold.
    signal(control, stores.count(node) * BYTES.id);
  }
}
