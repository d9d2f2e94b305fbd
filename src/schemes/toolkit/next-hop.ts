import type { View } from '../../plugin/index.js';

/** For how many seconds a route is followed, while its links last, before a new one is sought. */
const ROUTE_LIFE = 1;

/** Steers a pushed copy towards a node that is not a neighbour, over the contacts that are up now. */
export class NextHop {
  /** The breadth-first tree about `target`, as far as the last search grew it. */
  private readonly parent: Int32Array;
  private readonly queue: Int32Array;
  private readonly neighbours: Int32Array;
  private reached = 0;
  private target = -1;
  private grownAt = -Infinity;

  constructor(private readonly view: View) {
    this.parent = new Int32Array(view.nodes.count).fill(-1);
    this.queue = new Int32Array(view.nodes.count);
    this.neighbours = new Int32Array(view.nodes.count);
  }

  /** The neighbour of `from` on a shortest path to `target`, or −1 if there is no path. */
  towards(from: number, target: number): number {
    const { parent, queue, neighbours } = this;
    const { graph } = this.view;
    if (graph.rate(from, target) > 0) return target;
    const isCurrent = target === this.target && this.view.now - this.grownAt < ROUTE_LIFE;
    if (isCurrent && parent[from] >= 0 && graph.rate(from, parent[from]) > 0) return parent[from];

    this.restart(target);
    for (let expanded = 0; parent[from] < 0 && expanded < this.reached; expanded++) {
      const node = queue[expanded];
      for (let i = 0, count = graph.neighbours(node, neighbours); i < count; i++) {
        if (parent[neighbours[i]] >= 0) continue;
        parent[neighbours[i]] = node;
        queue[this.reached++] = neighbours[i];
      }
    }
    return parent[from];
  }

  private restart(target: number): void {
    for (let i = 0; i < this.reached; i++) this.parent[this.queue[i]] = -1;
    this.target = this.queue[0] = this.parent[target] = target;
    this.grownAt = this.view.now;
    this.reached = 1;
  }
}
