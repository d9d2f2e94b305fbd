import { defineReplacement } from '../../plugin/index.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

export const fifo = defineReplacement({
  name: 'fifo',
  summary: 'Evicts the copy that was stored first.',
  create({ view }) {
    const queue = new CopyQueue(view);
    return {
      onStore: (copy) => queue.append(copy),
      onRemove: (copy) => queue.remove(copy),
      victim: (node) => queue.first(node),
    };
  },
});
