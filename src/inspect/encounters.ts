/** Who meets whom, for how long and how often. */
import type { Contacts, Timeline } from '../timeline/model.js';
import { Histogram } from './histogram.js';

export interface Durations {
  /** Of the contacts that end. */
  readonly durations: Histogram;
  readonly instantaneous: number;
  readonly neverEnding: number;
  readonly contactsOfLink: Uint32Array;
  /** The longest time between two contacts in which none is up. */
  readonly silence: { readonly from: number; readonly seconds: number };
}

export interface Encounters {
  /** From the end of a pair's contact to the start of its next. */
  readonly gaps: Histogram;
  readonly pairs: number;
  /** How many others each node ever meets. */
  readonly partners: Uint32Array;
  /** The most nodes that chains of meetings join, in any order of time. */
  readonly largestComponent: number;
}

export function durationsOf({ start, end, link, links }: Contacts): Durations {
  const durations = new Histogram();
  const contactsOfLink = new Uint32Array(links.length);
  const silence = { from: 0, seconds: 0 };
  let [instantaneous, neverEnding, busyUntil] = [0, 0, start[0]];
  for (let i = 0; i < start.length; i++) {
    if (end[i] === Infinity) neverEnding++;
    else durations.add(end[i] - start[i]);
    if (end[i] === start[i]) instantaneous++;
    contactsOfLink[link[i]]++;
    if (start[i] - busyUntil > silence.seconds)
      Object.assign(silence, { from: busyUntil, seconds: start[i] - busyUntil });
    if (end[i] > busyUntil) busyUntil = end[i];
  }
  return { durations, instantaneous, neverEnding, contactsOfLink, silence };
}

/**
 * The contacts' numbers, by their lower node and then by time: four bytes each, however many pairs there are. Those of
 * node v stop before ends[v].
 */
function byLowerNode(a: Uint32Array, nodeCount: number): { order: Uint32Array; ends: Uint32Array } {
  const next = new Uint32Array(nodeCount + 1);
  for (let i = 0; i < a.length; i++) next[a[i] + 1]++;
  for (let node = 0; node < nodeCount; node++) next[node + 1] += next[node];
  const order = new Uint32Array(a.length);
  for (let i = 0; i < a.length; i++) order[next[a[i]]++] = i;
  return { order, ends: next };
}

/** Disjoint sets of nodes. A root holds its set's size, negated. */
class Components {
  largest: number;
  private readonly parent: Int32Array;

  constructor(nodeCount: number) {
    this.parent = new Int32Array(nodeCount).fill(-1);
    this.largest = Math.min(1, nodeCount);
  }

  join(a: number, b: number): void {
    const { parent } = this;
    while (parent[a] >= 0) a = parent[a];
    while (parent[b] >= 0) b = parent[b];
    if (a === b) return;
    const root = parent[a] < parent[b] ? a : b;
    parent[root] = parent[a] + parent[b];
    parent[a + b - root] = root;
    this.largest = Math.max(this.largest, -parent[root]);
  }
}

export function encountersOf({ nodes, contacts: { a, b, start, end } }: Timeline): Encounters {
  const nodeCount = nodes.ids.length;
  const { order, ends } = byLowerNode(a, nodeCount);
  // A loop of its own lets the processor wait for many of these scattered reads at once.
  const highs = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) highs[at] = b[order[at]];

  const gaps = new Histogram();
  const partners = new Uint32Array(nodeCount);
  const components = new Components(nodeCount);
  /** For each higher node, the place in `order` of the contact with it that ends last so far. */
  const latest = new Int32Array(nodeCount).fill(-1);
  let pairs = 0;
  for (let low = 0, at = 0; low < nodeCount; low++) {
    for (const first = at; at < ends[low]; at++) {
      const high = highs[at];
      if (latest[high] >= first) {
        const parted = end[order[latest[high]]];
        // Contacts on two interfaces may overlap, and then the pair was never apart.
        if (start[order[at]] > parted) gaps.add(start[order[at]] - parted);
        if (end[order[at]] > parted) latest[high] = at;
        continue;
      }
      latest[high] = at;
      pairs++;
      partners[low]++;
      partners[high]++;
      if (components.largest < nodeCount) components.join(low, high);
    }
  }
  return { gaps, pairs, partners, largestComponent: components.largest };
}
