import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';

function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A node's ego network in the current graph (Everett and Borgatti, "Ego network betweenness", 2005). */
export class EgoNetwork {
  /** These describe the node that was measured last. */
  degree = 0;
  /** The highest degree, in the whole graph, of the node and its neighbours. */
  highestDegree = 0;
  /** Over each unlinked pair of neighbours, 1 ÷ their common neighbours in the ego network, the node included. */
  betweenness = 0;
  private readonly alters: Int32Array;
  private readonly theirs: Int32Array;
  /** Each neighbour's place in `alters`, plus 1. */
  private readonly place: Int32Array;
  /** For each neighbour, a bit for each other that it is linked to. */
  private links = new Int32Array(0);

  constructor(private readonly view: View) {
    this.alters = new Int32Array(view.nodes.count);
    this.theirs = new Int32Array(view.nodes.count);
    this.place = new Int32Array(view.nodes.count);
  }

  /** Betweenness as a share of the pairs of neighbours; 0 with fewer than two. */
  get normalisedBetweenness(): number {
    return this.degree < 2 ? 0 : this.betweenness / ((this.degree * (this.degree - 1)) / 2);
  }

  measure(node: number): this {
    const { alters, theirs, place } = this;
    const degree = (this.degree = this.highestDegree = this.view.graph.neighbours(node, alters));
    const words = (degree + 31) >> 5;
    const links = (this.links = withRoom(this.links, degree * words));
    for (let at = 0; at < degree * words; at++) links[at] = 0;
    for (let i = 0; i < degree; i++) place[alters[i]] = i + 1;
    for (let i = 0; i < degree; i++) {
      const count = this.view.graph.neighbours(alters[i], theirs);
      if (count > this.highestDegree) this.highestDegree = count;
      for (let k = 0; k < count; k++) {
        const j = place[theirs[k]] - 1;
        if (j >= 0) links[i * words + (j >> 5)] |= 1 << j;
      }
    }
    for (let i = 0; i < degree; i++) place[alters[i]] = 0;

    let betweenness = 0;
    for (let i = 0; i < degree; i++) {
      for (let j = 0; j < i; j++) {
        if (links[i * words + (j >> 5)] & (1 << j)) continue;
        let common = 1;
        for (let w = 0; w < words; w++) common += countBits(links[i * words + w] & links[j * words + w]);
        betweenness += 1 / common;
      }
    }
    this.betweenness = betweenness;
    return this;
  }
}
