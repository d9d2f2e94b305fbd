import { defineReplacement, type Policy, type View } from '../../plugin/index.js';
import { CopyHeap } from '../toolkit/copies/copy-heap.js';

/** In-cache LFU: a count starts at 1 and is lost on eviction. The newcomer competes; the earliest stored of equals goes. */
export function leastFrequentlyUsed(view: View): Required<Pick<Policy, 'onStore' | 'onHit' | 'onRemove' | 'victim'>> {
  const heap = new CopyHeap(view);
  return {
    onStore: (copy) => heap.set(copy, 1),
    onHit: (copy) => heap.set(copy, heap.priorityOf(copy) + 1, heap.tieOf(copy)),
    onRemove: (copy) => heap.remove(copy),
    victim: (node) => heap.lowest(node),
  };
}

export const lfu = defineReplacement({
  name: 'lfu',
  summary: 'Evicts the copy used least often since it was stored, which may be the newcomer.',
  create: ({ view }) => leastFrequentlyUsed(view),
});
