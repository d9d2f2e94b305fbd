/** LDCC's replacement. */
import type { Policy, View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';
import { CopyQueue } from '../../toolkit/copies/copy-queue.js';
import { PairRows } from '../../toolkit/pair-rows.js';
import type { Outlook, StayForecast } from './stay-forecast.js';

/** What a node has heard of an item: n_v(c), and scope(c) + 1. */
const HEARD = { requests: 0, scope: 1, size: 2 } as const;
/** What is known of a copy: n_v(c), h(c), scope(c), and the node's own number for that cell. */
const COPY = { requests: 0, hops: 1, scope: 2, number: 3, size: 4 } as const;
const NOT_LOOKED_UP = -2;

/** Evicts the lowest value(c) = n_v(c) · stay(v, scope(c)) · h(c) / size(c); of equals, the least recently used. */
export function lowestValue(view: View, forecast: () => StayForecast): Policy {
  const { stores, nodes, catalogue } = view;
  const heard = new PairRows(catalogue.count + 1, nodes.count, HEARD.size);
  const recency = new CopyQueue(view);
  let copies = new Int32Array(0);

  function note(copy: number, requests: number, scope: number): void {
    copies[copy * COPY.size + COPY.requests] = requests;
    copies[copy * COPY.size + COPY.scope] = scope;
    copies[copy * COPY.size + COPY.number] = NOT_LOOKED_UP;
  }

  /** value(c) · size(c). */
  function worthOf(copy: number, outlook: Outlook): number {
    const at = copy * COPY.size;
    const scope = copies[at + COPY.scope];
    let number = copies[at + COPY.number];
    if (number === NOT_LOOKED_UP) {
      number = outlook.number(scope);
      if (outlook.isFinal) copies[at + COPY.number] = number;
    }
    return copies[at + COPY.requests] * outlook.stay(scope, number) * copies[at + COPY.hops];
  }

  return {
    onInterest({ node, item, hit }) {
      if (!nodes.isCandidate(node)) return;
      const at = heard.open(item, node);
      const requests = ++heard.values[at + HEARD.requests];
      const cell = forecast().cellOf(node);
      if (cell >= 0) heard.values[at + HEARD.scope] = cell + 1;
      const copy = hit ? stores.find(node, item) : -1;
      if (copy >= 0) note(copy, requests, cell);
    },
    onStore(copy, packet) {
      const end = (copy + 1) * COPY.size;
      if (end > copies.length) copies = withRoom(copies, end - 1);
      const at = heard.open(stores.itemOf(copy), stores.nodeOf(copy));
      note(copy, heard.values[at + HEARD.requests], heard.values[at + HEARD.scope] - 1);
      copies[copy * COPY.size + COPY.hops] = Math.max(1, packet?.hops ?? 1);
      recency.append(copy);
    },
    onHit(copy) {
      recency.remove(copy);
      recency.append(copy);
    },
    onRemove: (copy) => recency.remove(copy),
    victim(node) {
      const outlook = forecast().outlookOf(node);
      // Most scopes are out of reach, so there is nearly always a value of 0, and soon.
      for (let copy = recency.first(node); copy >= 0; copy = recency.next(copy)) {
        if (worthOf(copy, outlook) === 0) return copy;
      }
      let lowest = -1;
      let least = Infinity;
      for (let copy = recency.first(node); copy >= 0; copy = recency.next(copy)) {
        const value = worthOf(copy, outlook) / catalogue.size(stores.itemOf(copy));
        if (value >= least) continue;
        least = value;
        lowest = copy;
      }
      return lowest;
    },
  };
}
