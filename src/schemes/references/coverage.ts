/** The oracle's plan for one period: a greedy cover of the coming requests by copies, within each store's size. */
import FlatQueue from 'flatqueue';
import type { View } from '../../plugin/index.js';
import { PairIndex } from '../../util/pair-index.js';
import type { Visits } from './visits.js';

/** Less than one request, so that it only settles ties, in favour of what need not be fetched. */
const HELD_BONUS = 0.5;

export interface PlannedCopy {
  readonly node: number;
  readonly item: number;
  /** One visit for each request that it is to serve. */
  visits: number[];
}

function possibleCopies(visits: Visits, open: readonly number[]): PlannedCopy[] {
  const index = new PairIndex();
  const copies: PlannedCopy[] = [];
  for (const visit of open) {
    const node = visits.node[visit];
    const item = visits.item[visit];
    const copy = (copies[index.intern(node, item)] ??= { node, item, visits: [] });
    copy.visits.push(visit);
  }
  return copies;
}

/** Takes copies one by one: each time the one that serves the most requests that no other does, for its size. */
export function cover({ stores, catalogue }: View, visits: Visits, open: readonly number[]): PlannedCopy[] {
  const served = new Set<number>();
  const room = new Map<number, number>();
  const gainOf = ({ node, item, visits: own }: PlannedCopy): number =>
    (own.length + (stores.holds(node, item) ? HELD_BONUS : 0)) / catalogue.size(item);

  // A gain can only fall, so only the copy at the top needs to be worked out again.
  const queue = new FlatQueue<PlannedCopy>();
  for (const copy of possibleCopies(visits, open)) queue.push(copy, -gainOf(copy));
  const chosen: PlannedCopy[] = [];
  for (let copy = queue.pop(); copy; copy = queue.pop()) {
    const left = (room.get(copy.node) ?? stores.capacity(copy.node)) - catalogue.size(copy.item);
    if (left < 0) continue;
    copy.visits = copy.visits.filter((visit) => !served.has(visits.request[visit]));
    if (copy.visits.length === 0) continue;
    if (-gainOf(copy) > (queue.peekValue() ?? 0)) {
      queue.push(copy, -gainOf(copy));
      continue;
    }
    chosen.push(copy);
    room.set(copy.node, left);
    for (const visit of copy.visits) served.add(visits.request[visit]);
  }
  return chosen;
}
