/**
 * SIEVE (Zhang, Yang, Yue, Vigfusson, Rashmi, "SIEVE is Simpler than LRU", NSDI 2024), Algorithm 1. A hand moves from the
 * oldest copy towards the newest, clears the marks of those that were used, and evicts the first that has none.
 */
import { defineReplacement } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

export const sieve = defineReplacement({
  name: 'sieve',
  summary: 'Evicts the next copy in the order of storing that has not been used since the hand last passed it.',
  create({ view }) {
    const queue = new CopyQueue(view);
    /** −1 for the oldest copy. */
    const hand = new Int32Array(view.nodes.count).fill(-1);
    let visited = new Uint8Array(0);
    return {
      onStore(copy) {
        visited = withRoom(visited, copy);
        visited[copy] = 0;
        queue.append(copy);
      },
      onHit: (copy) => void (visited[copy] = 1),
      onRemove(copy) {
        const node = view.stores.nodeOf(copy);
        if (hand[node] === copy) hand[node] = queue.next(copy);
        queue.remove(copy);
      },
      victim(node, newcomer) {
        // In the paper the newcomer enters after the eviction, so the hand turns round before it.
        let copy = hand[node] < 0 ? queue.first(node) : hand[node];
        while (visited[copy]) {
          visited[copy] = 0;
          copy = queue.next(copy) === newcomer ? queue.first(node) : queue.next(copy);
        }
        hand[node] = queue.next(copy) === newcomer ? -1 : queue.next(copy);
        return copy;
      },
    };
  },
});
