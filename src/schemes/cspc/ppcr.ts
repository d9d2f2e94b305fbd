/**
 * PPCR, popularity prediction-based cache replacement: Zhao, Qin, Gao, Foh and Chao, "An Efficient Cache Strategy in
 * Information Centric Networking Vehicle-to-Vehicle Scenario" (2017), section IV-D. Departures: docs/schemes/cspc.md.
 */
import { PopularityForecast } from './measures/popularity-forecast.js';
import { type Context, defineReplacement, type Packet, type Policy } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { CopyHeap } from '../toolkit/copies/copy-heap.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

const count = { min: 1, whole: true, chosenBy: 'waycache' } as const;

export const PPCR_PARAMETERS = {
  periodLength: { ...count, default: 100, help: 'K: the requests in a period.' },
  periods: { ...count, default: 5, max: 1000, help: 'n: the periods that the regression is fitted to (Eq. 13).' },
} as const;

/**
 * Keeps each store in order of predicted popularity, and among equals of last use. When a period ends, a node's copies
 * take its predictions (Eq. 18). That is put off until their order matters, which in a store with room is seldom.
 */
export class PredictedPopularity implements Policy {
  protected readonly stores: Context['view']['stores'];
  protected readonly forecast: PopularityForecast;
  private readonly heap: CopyHeap;
  /** The copies whose popularity is above 0. Only these need resetting when a period ends. */
  private readonly popular: CopyQueue;
  /** By node: P_H, the latest period that it has been looked at in, and whether its copies have yet to be valued for that. */
  private readonly highest: Float64Array;
  private readonly period: Float64Array;
  private readonly isOwed: Uint8Array;
  /** By copy: the period of its node in which it came. */
  private storedIn = new Float64Array(0);

  constructor({ view, params }: Context<typeof PPCR_PARAMETERS>) {
    this.stores = view.stores;
    this.forecast = new PopularityForecast(view.nodes.count, view.catalogue.count, params.periodLength, params.periods);
    this.heap = new CopyHeap(view);
    this.popular = new CopyQueue(view);
    this.highest = new Float64Array(view.nodes.count);
    this.period = new Float64Array(view.nodes.count);
    this.isOwed = new Uint8Array(view.nodes.count);
  }

  onInterest({ node, item }: Packet): void {
    this.forecast.record(node, item);
  }

  /** A new copy starts at (P_H + P_L) / 2, unless a popularity is reported for it. */
  onStore(copy: number, _packet: Packet | undefined, reported = NaN): void {
    const node = this.stores.nodeOf(copy);
    this.storedIn = withRoom(this.storedIn, copy);
    this.storedIn[copy] = this.enterPeriod(node);
    if (this.heap.lowest(node) < 0) this.highest[node] = 0;
    this.raise(node, copy, Number.isNaN(reported) ? this.midway(node) : reported);
  }

  onHit(copy: number): void {
    this.heap.set(copy, this.heap.priorityOf(copy));
  }

  onRemove(copy: number): void {
    // P_H counts a copy that leaves during the period, too.
    this.revalue(this.stores.nodeOf(copy));
    if (this.heap.priorityOf(copy) > 0) this.popular.remove(copy);
    this.heap.remove(copy);
  }

  victim(node: number): number {
    this.enterPeriod(node);
    this.revalue(node);
    return this.heap.lowest(node);
  }

  protected popularityOf(copy: number): number {
    const node = this.stores.nodeOf(copy);
    const isOlder = this.storedIn[copy] < this.enterPeriod(node);
    return isOlder && this.isOwed[node] ? this.forecast.of(node, this.stores.itemOf(copy)) : this.heap.priorityOf(copy);
  }

  private midway(node: number): number {
    this.revalue(node);
    const least = this.heap.lowest(node);
    return least < 0 ? 0 : (this.highest[node] + this.heap.priorityOf(least)) / 2;
  }

  /** Gives a popularity to a copy that is new or stands at 0. */
  private raise(node: number, copy: number, popularity: number): void {
    this.heap.set(copy, popularity);
    if (popularity > 0) this.popular.append(copy);
    if (popularity > this.highest[node]) this.highest[node] = popularity;
  }

  /** Returns the number of the node's period under way. */
  private enterPeriod(node: number): number {
    const period = this.forecast.periodsEnded(node);
    if (this.period[node] === period) return period;
    this.period[node] = period;
    this.highest[node] = 0;
    this.isOwed[node] = 1;
    return period;
  }

  /** Gives the copies from earlier periods their predictions, unless they have them or that period is over too. */
  private revalue(node: number): void {
    const { popular, storedIn } = this;
    const period = this.period[node];
    if (!this.isOwed[node] || period !== this.forecast.periodsEnded(node)) return;
    this.isOwed[node] = 0;
    for (let copy = popular.first(node); copy >= 0 && storedIn[copy] < period; copy = popular.first(node)) {
      popular.remove(copy);
      this.heap.set(copy, 0);
    }
    this.forecast.forEach(node, (item, prediction) => {
      const copy = this.stores.find(node, item);
      if (copy >= 0 && storedIn[copy] < period) this.raise(node, copy, prediction);
    });
  }
}

export const ppcr = defineReplacement({
  name: 'ppcr',
  summary: 'Evicts the copy of lowest popularity, as predicted by quadratic regression.',
  namespace: 'PPCR',
  parameters: PPCR_PARAMETERS,
  create: (context) => new PredictedPopularity(context),
});
