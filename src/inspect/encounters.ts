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

/** The contacts' numbers, by their lower node and then by time: four bytes each, however many pairs there are. */
function byLowerNode(a: Uint32Array, nodeCount: number): Uint32Array {
  const next = new Uint32Array(nodeCount + 1);
  for (let i = 0; i < a.length; i++) next[a[i] + 1]++;
  for (let node = 0; node < nodeCount; node++) next[node + 1] += next[node];
  const order = new Uint32Array(a.length);
  for (let i = 0; i < a.length; i++) order[next[a[i]]++] = i;
  return order;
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
  const order = byLowerNode(a, nodeCount);
  const gaps = new Histogram();
  const partners = new Uint32Array(nodeCount);
  const components = new Components(nodeCount);
  const lastMet = new Int32Array(nodeCount).fill(-1);
  const parted = new Float64Array(nodeCount);
  let pairs = 0;
  for (let at = 0; at < order.length; at++) {
    const contact = order[at];
    const low = a[contact];
    const high = b[contact];
    if (lastMet[high] === low) {
      // Contacts on two interfaces may overlap, and then the pair was never apart.
      if (start[contact] > parted[high]) gaps.add(start[contact] - parted[high]);
      parted[high] = Math.max(parted[high], end[contact]);
      continue;
    }
    lastMet[high] = low;
    parted[high] = end[contact];
    pairs++;
    partners[low]++;
    partners[high]++;
    components.join(low, high);
  }
  return { gaps, pairs, partners, largestComponent: components.largest };
}
