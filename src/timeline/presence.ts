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

/** For how many seconds of [from, until) a node is present. */
export function presentSeconds(nodes: Nodes, node: number, from: number, until: number): number {
  const first = nodes.presenceIndex[node];
  const end = nodes.presenceIndex[node + 1];
  let seconds = 0;
  for (let stay = firstAbove(nodes.presentUntil, from, first, end); stay < end; stay++) {
    if (nodes.presentFrom[stay] >= until) break;
    seconds += Math.max(0, Math.min(until, nodes.presentUntil[stay]) - Math.max(from, nodes.presentFrom[stay]));
  }
  return seconds;
}
