/** Betweenness in the contact graph as it changes, computed only for the components that are asked about. */
import type { Random, View } from '../../plugin/index.js';
import { addBetweenness } from '../toolkit/graph/centrality.js';
import { Component } from '../toolkit/graph/component.js';
import { ShortestPaths } from '../toolkit/graph/shortest-paths.js';

export interface Effort {
  /** A component with more nodes than this is estimated from this many sources. */
  sources: number;
  /** The seconds for which such an estimate stands. */
  refresh: number;
}

export class LiveBetweenness {
  private readonly component: Component;
  private readonly search = new ShortestPaths();
  /** By vertex of `component`. */
  private readonly scores: Float64Array;
  /** By node: its value, and the version of the graph that this is for. */
  private readonly value: Float64Array;
  private readonly version: Float64Array;
  /** By node: its last estimate in a large component, and when that lapses. */
  private readonly estimate: Float64Array;
  private readonly lapses: Float64Array;

  constructor(
    private readonly view: View,
    private readonly random: Random,
    private readonly effort: Readonly<Effort>,
  ) {
    const count = view.nodes.count;
    this.component = new Component(view.graph, count);
    this.scores = new Float64Array(count);
    this.value = new Float64Array(count);
    this.version = new Float64Array(count).fill(NaN);
    this.estimate = new Float64Array(count);
    this.lapses = new Float64Array(count).fill(-Infinity);
  }

  of(node: number): number {
    const version = this.view.graph.version();
    if (this.version[node] === version) return this.value[node];
    const { component, scores } = this;
    component.read(node);
    for (let v = 0; v < component.size; v++) scores[v] = 0;
    if (component.size > this.effort.sources) this.scoreByEstimate();
    else if (component.size > 2) addBetweenness(component, this.search, scores);
    for (let v = 0; v < component.size; v++) {
      this.value[component.nodes[v]] = scores[v];
      this.version[component.nodes[v]] = version;
    }
    return this.value[node];
  }

  /** Estimates stand while most of the component has one; nodes that have joined since then score 0. */
  private scoreByEstimate(): void {
    const { component, scores, estimate, lapses } = this;
    const { size, nodes } = component;
    const now = this.view.now;
    let standing = 0;
    for (let v = 0; v < size; v++) if (lapses[nodes[v]] > now) standing++;
    if (standing * 2 > size) {
      for (let v = 0; v < size; v++) if (lapses[nodes[v]] > now) scores[v] = estimate[nodes[v]];
      return;
    }
    const vertices = this.random.shuffle(new Int32Array(size).map((_, v) => v));
    addBetweenness(component, this.search, scores, vertices.subarray(0, this.effort.sources));
    for (let v = 0; v < size; v++) {
      estimate[nodes[v]] = scores[v];
      lapses[nodes[v]] = now + this.effort.refresh;
    }
  }
}
