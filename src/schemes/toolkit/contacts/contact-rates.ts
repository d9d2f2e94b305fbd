/** How often, and for how long, the nodes that are present now have met. */
import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';
import { PairIndex } from '../../../util/pair-index.js';

/**
 * A graph on the present nodes, which are numbered by their place in `nodes`. The links of i are at index[i] up to
 * index[i + 1], most frequent first.
 */
export interface ContactRates {
  readonly nodes: Int32Array;
  readonly index: Int32Array;
  readonly peer: Int32Array;
  /** λ_ij: contacts begun, over the seconds observed. */
  readonly rate: Float64Array;
  /** The total time in contact. */
  readonly seconds: Float64Array;
  /** What the mean contact can carry: its duration times its link's rate. */
  readonly bytes: Float64Array;
}

/** The numbers kept for each pair while counting. */
const [A, B, COUNT, SECONDS, BYTES, WIDTH] = [0, 1, 2, 3, 4, 5];

export function presentNodes(view: View): Int32Array {
  const present: number[] = [];
  for (let node = 0; node < view.nodes.count; node++) if (view.nodes.isPresent(node)) present.push(node);
  return Int32Array.from(present);
}

/** Counts the contacts begun from `since` up to now. A node that has left can serve nobody, and is left out. */
export function contactRates(view: View, since = view.start): ContactRates {
  const nodes = presentNodes(view);
  const place = new Int32Array(view.nodes.count).fill(-1);
  nodes.forEach((node, i) => (place[node] = i));

  const observed = view.now - since;
  const pairs = new PairIndex();
  let totals = new Float64Array(0);
  const count = (a: number, b: number, start: number, end: number, linkRate: number): void => {
    if (place[a] < 0 || place[b] < 0) return;
    const at = pairs.intern(a, b) * WIDTH;
    totals = withRoom(totals, at + WIDTH);
    totals[at + A] = place[a];
    totals[at + B] = place[b];
    totals[at + COUNT]++;
    totals[at + SECONDS] += end - start;
    totals[at + BYTES] += (end - start) * linkRate;
  };
  if (observed > 0) view.pastContacts(count, since);

  const rows = Array.from({ length: pairs.size }, (_, pair) => pair * WIDTH);
  rows.sort((p, q) => totals[q + COUNT] - totals[p + COUNT]);
  const index = new Int32Array(nodes.length + 1);
  for (const at of rows) {
    index[totals[at + A] + 1]++;
    index[totals[at + B] + 1]++;
  }
  for (let i = 0; i < nodes.length; i++) index[i + 1] += index[i];

  const peer = new Int32Array(2 * rows.length);
  const [rate, seconds, bytes] = [0, 1, 2].map(() => new Float64Array(peer.length));
  const next = index.slice();
  const addLink = (from: number, to: number, at: number): void => {
    const link = next[from]++;
    peer[link] = to;
    rate[link] = totals[at + COUNT] / observed;
    seconds[link] = totals[at + SECONDS];
    bytes[link] = totals[at + BYTES] / totals[at + COUNT];
  };
  for (const at of rows) {
    addLink(totals[at + A], totals[at + B], at);
    addLink(totals[at + B], totals[at + A], at);
  }
  return { nodes, index, peer, rate, seconds, bytes };
}
