/**
 * LFU with dynamic aging (Arlitt, Cherkasova, Dilley, Friedrich, Jin, "Evaluating Content Management Techniques for Web
 * Proxy Caches", 2000). A copy's key is K = F + L: its uses, plus the store's age when it was last used. The lowest key
 * is evicted and becomes the new age, so old counts are overtaken in time.
 */
import { defineReplacement } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { CopyHeap } from '../toolkit/copies/copy-heap.js';

export const lfuAging = defineReplacement({
  name: 'lfu-aging',
  summary: 'As lfu, but each use counts from the key of the last copy evicted, so that past popularity fades.',
  create({ view }) {
    const heap = new CopyHeap(view);
    const age = new Float64Array(view.nodes.count);
    let uses = new Float64Array(0);
    const setKey = (copy: number): void => heap.set(copy, uses[copy] + age[view.stores.nodeOf(copy)]);
    return {
      onStore(copy) {
        uses = withRoom(uses, copy);
        uses[copy] = 1;
        setKey(copy);
      },
      onHit(copy) {
        uses[copy]++;
        setKey(copy);
      },
      onRemove: (copy) => heap.remove(copy),
      victim(node, newcomer) {
        // The newcomer is always admitted, and gets its key once the age has moved on.
        heap.remove(newcomer);
        const copy = heap.lowest(node);
        age[node] = heap.priorityOf(copy);
        setKey(newcomer);
        return copy;
      },
    };
  },
});
