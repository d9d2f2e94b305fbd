import type { Policy, View } from '../../plugin/index.js';
import { leastFrequentlyUsed } from '../eviction/lfu.js';
import { leastRecentlyUsed } from '../eviction/lru.js';

/** LFU at parked vehicles, and LRU at moving ones. */
export function parkedLfuMovingLru(view: View): Policy {
  const [lfu, lru] = [leastFrequentlyUsed(view), leastRecentlyUsed(view)];
  const at = (node: number): typeof lru => (view.nodes.isFixed(node) ? lfu : lru);
  return {
    onStore: (copy, packet) => at(view.stores.nodeOf(copy)).onStore(copy, packet),
    onHit: (copy) => at(view.stores.nodeOf(copy)).onHit(copy),
    onRemove: (copy) => at(view.stores.nodeOf(copy)).onRemove(copy),
    victim: (node, newcomer) => at(node).victim(node, newcomer),
  };
}
