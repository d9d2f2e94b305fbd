/**
 * ARC (Megiddo, Modha, "ARC: A Self-Tuning, Low Overhead Replacement Cache", FAST 2003), Fig. 4. T1 holds what was used
 * once and T2 what was used again; B1 and B2 remember what each has lost, and a return from either moves T1's target p.
 * The paper's pages are of one size. Here every length is in bytes, and a step of p is scaled by the item's size.
 */
import { defineReplacement } from '../../plugin/index.js';
import { GhostQueue, SizedQueue } from './lists.js';

export const arc = defineReplacement({
  name: 'arc',
  summary: 'Balances recently and frequently used copies, by which of the two it has regretted evicting.',
  create({ view }) {
    const { stores, catalogue } = view;
    const [t1, t2] = [new SizedQueue(view), new SizedQueue(view)];
    const [b1, b2] = [new GhostQueue(view), new GhostQueue(view)];
    const target = new Float64Array(view.nodes.count);
    /** The ghost queue in which the newcomer was found. */
    let returnedFrom: GhostQueue | undefined;

    /** Cases II and III. */
    function adapt(node: number, size: number, own: GhostQueue, other: GhostQueue, sign: number): void {
      const step = size * Math.max(1, other.bytes[node] / (own.bytes[node] + size));
      target[node] = Math.min(stores.capacity(node), Math.max(0, target[node] + sign * step));
    }

    /** Case IV: T1 and B1 together stay within the capacity c, and all four lists within 2c. */
    function trimGhosts(node: number): void {
      const c = stores.capacity(node);
      b1.trim(node, c - t1.bytes[node]);
      b2.trim(node, 2 * c - t1.bytes[node] - t2.bytes[node] - b1.bytes[node]);
    }

    /** REPLACE, which the paper calls before the newcomer joins its list. */
    function replace(node: number, newcomer: number): number {
      const list = returnedFrom ? t2 : t1;
      list.remove(newcomer);
      const length = t1.bytes[node];
      const isOver = length > target[node] || (returnedFrom === b2 && length === target[node]);
      const fromT1 = length > 0 && (isOver || t2.bytes[node] === 0);
      const copy = (fromT1 ? t1 : t2).first(node);
      (fromT1 ? t1 : t2).remove(copy);
      (fromT1 ? b1 : b2).append(node, stores.itemOf(copy));
      list.append(newcomer);
      trimGhosts(node);
      return copy;
    }

    function remove(copy: number): void {
      t1.remove(copy);
      t2.remove(copy);
    }

    return {
      onStore(copy) {
        const node = stores.nodeOf(copy);
        const item = stores.itemOf(copy);
        returnedFrom = b1.remove(node, item) ? b1 : b2.remove(node, item) ? b2 : undefined;
        if (returnedFrom === b1) adapt(node, catalogue.size(item), b1, b2, 1);
        if (returnedFrom === b2) adapt(node, catalogue.size(item), b2, b1, -1);
        (returnedFrom ? t2 : t1).append(copy);
      },
      /** Case I. */
      onHit(copy) {
        remove(copy);
        t2.append(copy);
      },
      onRemove: remove,
      victim: replace,
    };
  },
});
