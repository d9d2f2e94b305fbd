import { defineReplacement, type Policy, type View } from '../../plugin/index.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

export function leastRecentlyUsed(view: View): Required<Pick<Policy, 'onStore' | 'onHit' | 'onRemove' | 'victim'>> {
  const queue = new CopyQueue(view);
  return {
    onStore: (copy) => queue.append(copy),
    onHit(copy) {
      queue.remove(copy);
      queue.append(copy);
    },
    onRemove: (copy) => queue.remove(copy),
    victim: (node) => queue.first(node),
  };
}

export const lru = defineReplacement({
  name: 'lru',
  summary: 'Evicts the least recently used copy.',
  create: ({ view }) => leastRecentlyUsed(view),
});
