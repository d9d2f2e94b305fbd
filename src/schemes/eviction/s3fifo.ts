/**
 * S3-FIFO (Yang, Zhang, Qiu, Yue, Rashmi, "FIFO Queues are All You Need for Cache Eviction", SOSP 2023), Algorithm 1. New
 * items pass through a small queue S. Those that are used there move to the main queue M, and the others leave their
 * names in the ghost queue G, from which they return straight to M.
 */
import { defineReplacement } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { GhostQueue, SizedQueue } from './lists.js';

const MOST_USES = 3;

export const s3fifo = defineReplacement({
  name: 's3fifo',
  summary: 'Tries new items in a small queue, and keeps those that are used again in a main one.',
  namespace: 'S3FIFO',
  parameters: {
    small: { default: 0.1, min: 0, max: 1, chosenBy: 'paper', help: "The small queue's share of the store." },
    threshold: {
      default: 2,
      min: 1,
      max: MOST_USES,
      whole: true,
      chosenBy: 'paper',
      help: 'Uses that move a copy to M.',
    },
  },
  create({ view, params }) {
    const { stores } = view;
    const [small, main, ghosts] = [new SizedQueue(view), new SizedQueue(view), new GhostQueue(view)];
    let uses = new Uint8Array(0);
    /** A newcomer joins its queue after the evictions that make room for it. */
    let bound = small;
    const mainRoom = (node: number): number => Math.round((1 - params.small) * stores.capacity(node));

    /** −1 if every copy of S has moved on to M. */
    function evictS(node: number): number {
      for (let copy = small.first(node); copy >= 0; copy = small.first(node)) {
        if (uses[copy] < params.threshold) {
          ghosts.append(node, stores.itemOf(copy));
          ghosts.trim(node, mainRoom(node));
          return copy;
        }
        small.remove(copy);
        main.append(copy);
        uses[copy] = 0;
      }
      return -1;
    }

    function evictM(node: number): number {
      let copy = main.first(node);
      for (; uses[copy] > 0; copy = main.first(node)) {
        uses[copy]--;
        main.remove(copy);
        main.append(copy);
      }
      return copy;
    }

    return {
      onStore(copy) {
        const node = stores.nodeOf(copy);
        const item = stores.itemOf(copy);
        uses = withRoom(uses, copy);
        uses[copy] = 0;
        bound = ghosts.remove(node, item) ? main : small;
        bound.append(copy);
      },
      onHit: (copy) => void (uses[copy] = Math.min(uses[copy] + 1, MOST_USES)),
      onRemove(copy) {
        small.remove(copy);
        main.remove(copy);
      },
      victim(node, newcomer) {
        bound.remove(newcomer);
        const fromSmall = main.bytes[node] > mainRoom(node) ? -1 : evictS(node);
        const copy = fromSmall >= 0 ? fromSmall : evictM(node);
        bound.append(newcomer);
        return copy;
      },
    };
  },
});
