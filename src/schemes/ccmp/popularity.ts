/**
 * CCMP's replacement (Yao et al., section IV-D, Algorithm 4). Each Interest or delivery raises an item's popularity,
 * which decays with time (Eq. 5). Roadside units keep one count between them, and vehicles blend it into their own
 * (Eq. 6). The least popular item goes.
 */
import { InterestRecords } from '../toolkit/interest-records.js';
import { defineReplacement, type Context, type Packet, type Policy, type View } from '../../plugin/index.js';
import { BYTES, signal } from '../toolkit/signals.js';
import { CopyValues } from './copy-values.js';

/** The unit is renewed before it passes e to this power, far from overflow. */
const LARGEST_EXPONENT = 100;

/** A vehicle names an item, and a roadside unit answers with its popularity. */
const ENQUIRY_BYTES = BYTES.id + BYTES.number;

/** Eq. 6. */
function blend(alpha: number, own: number, roadside: number): number {
  return alpha * own + (1 - alpha) * roadside;
}

/**
 * All popularities decay alike. So those of stored copies and of the roadside units are kept multiplied by a unit that
 * grows as e^(λ·t), and can be compared and blended as they stand.
 */
class Popularity implements Policy {
  private readonly records: InterestRecords;
  private readonly isRoadside: Uint8Array;
  /** η^(R) for each item, and η for each copy, in the growing unit. */
  private readonly roadside: Float64Array;
  private readonly stored: CopyValues;
  private epoch: number;
  private unit = 1;
  private unitTime: number;
  /** Cleared when a vehicle is found out of range, until it next meets a roadside unit. */
  private readonly mayBeInRange: Uint8Array;
  private readonly neighbours: Int32Array;
  /** The latest packet's node and item, and its η by Eq. 5 alone: Algorithm 4 stores before it blends. */
  private readonly latest = { node: -1, item: -1, time: NaN, popularity: 0 };

  constructor(
    private readonly view: View,
    private readonly rules: { readonly alpha: number; readonly beta: number; readonly lambda: number },
    private readonly control: Context['control'],
  ) {
    this.records = new InterestRecords(rules.lambda);
    this.isRoadside = new Uint8Array(view.nodes.count).map((_, node) => Number(view.nodes.isRoadside(node)));
    this.stored = new CopyValues(view);
    this.roadside = new Float64Array(view.catalogue.count + 1);
    this.mayBeInRange = new Uint8Array(view.nodes.count).fill(1);
    this.neighbours = new Int32Array(view.nodes.count);
    this.epoch = this.unitTime = view.start;
  }

  onInterest(interest: Packet): void {
    this.observe(interest.node, interest.item);
  }

  onData(data: Packet): void {
    this.observe(data.node, data.item);
  }

  onContact(a: number, b: number): void {
    const { isRoadside } = this;
    if (isRoadside[a] !== isRoadside[b]) this.meetRoadside(isRoadside[a] ? b : a);
  }

  /** Eq. 6 for all that a vehicle holds. */
  private meetRoadside(vehicle: number): void {
    this.mayBeInRange[vehicle] = 1;
    const store = this.stored.byNode[vehicle];
    if (!store) return;
    const { count, item, value } = store;
    const { roadside } = this;
    const { alpha } = this.rules;
    signal(this.control, count * ENQUIRY_BYTES);
    for (let i = 0; i < count; i++) value[i] = blend(alpha, value[i], roadside[item[i]]);
  }

  onStore(copy: number, packet: Packet | undefined): void {
    const { stores, now } = this.view;
    const node = stores.nodeOf(copy);
    const item = stores.itemOf(copy);
    const unit = this.currentUnit();
    this.stored.add(copy, unit * this.records.decayed(this.records.open(node, item, now), now, this.rules.lambda));
    // A pushed or prefetched copy is a delivery too, and one that `onData` has not heard of.
    if (!packet || packet.requester < 0) this.observe(node, item);
  }

  onRemove(copy: number): void {
    const { stores, now } = this.view;
    const unit = this.currentUnit();
    const record = this.records.open(stores.nodeOf(copy), stores.itemOf(copy), now);
    this.records.write(record, this.stored.get(copy) / unit, now, this.rules.lambda);
    this.stored.remove(copy);
  }

  /** Lines 11-13: the newcomer stays only if it is more popular than the least popular of the others. */
  victim(node: number, newcomer: number): number {
    const { stores, now } = this.view;
    const { latest, stored, roadside } = this;
    const { count, copy, item, value } = stored.byNode[node]!;
    let own = stored.get(newcomer);
    if (this.isRoadside[node]) {
      for (let i = 0; i < count; i++) value[i] = roadside[item[i]];
      own = stored.get(newcomer);
    } else if (latest.node === node && latest.item === stores.itemOf(newcomer) && latest.time === now) {
      own = latest.popularity;
    }
    let lowest = newcomer;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      if (value[i] > least || copy[i] === newcomer) continue;
      if (value[i] === least && stores.lastUse(copy[i]) > stores.lastUse(lowest)) continue;
      least = value[i];
      lowest = copy[i];
    }
    return own > least ? lowest : newcomer;
  }

  /** Lines 3-7 (Eq. 5) and 16-19 (Eq. 6), for a packet that names an item. */
  private observe(node: number, item: number): void {
    const { nodes, stores, now } = this.view;
    const { alpha, beta, lambda } = this.rules;
    const isRoadside = this.isRoadside[node];
    if (!isRoadside && !nodes.isCandidate(node)) return;
    const unit = this.currentUnit();
    if (isRoadside) {
      this.roadside[item] += beta * unit;
      return;
    }
    const copy = stores.find(node, item);
    const record = copy < 0 ? this.records.open(node, item, now) : -1;
    let popularity =
      (copy < 0 ? this.records.decayed(record, now, lambda) * unit : this.stored.get(copy)) + beta * unit;
    const { latest } = this;
    latest.node = node;
    latest.item = item;
    latest.time = now;
    latest.popularity = popularity;
    if (this.isInRange(node)) {
      signal(this.control, ENQUIRY_BYTES);
      popularity = blend(alpha, popularity, this.roadside[item]);
    }
    if (copy < 0) this.records.write(record, popularity / unit, now, lambda);
    else this.stored.set(copy, popularity);
  }

  /** Whether a vehicle is in contact with a roadside unit. */
  private isInRange(vehicle: number): boolean {
    if (!this.mayBeInRange[vehicle]) return false;
    const { graph } = this.view;
    for (let i = graph.neighbours(vehicle, this.neighbours) - 1; i >= 0; i--) {
      if (this.isRoadside[this.neighbours[i]]) return true;
    }
    this.mayBeInRange[vehicle] = 0;
    return false;
  }

  private currentUnit(): number {
    const { now } = this.view;
    if (now === this.unitTime) return this.unit;
    if (this.rules.lambda * (now - this.epoch) > LARGEST_EXPONENT) this.renewUnit(now);
    this.unitTime = now;
    return (this.unit = Math.exp(this.rules.lambda * (now - this.epoch)));
  }

  private renewUnit(now: number): void {
    const decay = Math.exp(-this.rules.lambda * (now - this.epoch));
    const shrink = (values: Float64Array): void => values.forEach((value, i) => (values[i] = value * decay));
    shrink(this.roadside);
    for (const store of this.stored.byNode) if (store) shrink(store.value);
    this.epoch = now;
  }
}

export const popularity = defineReplacement({
  name: 'popularity',
  summary: "CCMP's: evicts the least popular item, by a decaying count blended with the roadside units'.",
  namespace: 'CCMP',
  parameters: {
    alpha: { default: 0.3, min: 0, max: 1, chosenBy: 'paper', help: "Weight of a vehicle's own count in a blend." },
    beta: { default: 0.1, above: 0, chosenBy: 'paper', help: 'Popularity that an Interest or a delivery adds.' },
    lambda: { default: 0.0005, min: 0, chosenBy: 'paper', help: 'Decay of popularity, per second.' },
  },
  create: ({ view, params, control }) => new Popularity(view, params, control),
});
