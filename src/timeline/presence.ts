import { firstAbove } from '../util/search.js';
import type { Nodes } from './model.js';

/** When the stay that covers `time` ends, or −Infinity if the node is absent then. */
export function presentUntil(nodes: Nodes, node: number, time: number): number {
  const first = nodes.presenceIndex[node];
  const stay = firstAbove(nodes.presentFrom, time, first, nodes.presenceIndex[node + 1]) - 1;
  return stay >= first && time < nodes.presentUntil[stay] ? nodes.presentUntil[stay] : -Infinity;
}

export function isPresent(nodes: Nodes, node: number, time: number): boolean {
  return presentUntil(nodes, node, time) > time;
}
