/**
 * PPCR, popularity prediction-based cache replacement: Zhao, Qin, Gao, Foh and Chao, "An Efficient Cache Strategy in
 * Information Centric Networking Vehicle-to-Vehicle Scenario" (2017), section IV-D. Departures: docs/schemes/cspc.md.
 */
import { PopularityForecast } from './measures/popularity-forecast.js';
import { type Context, defineReplacement, type Packet, type Policy } from '../../plugin/index.js';
import { CopyHeap } from '../toolkit/copies/copy-heap.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

const count = { min: 1, whole: true, chosenBy: 'waycache' } as const;

export const PPCR_PARAMETERS = {
  periodLength: { ...count, default: 100, help: 'K: the requests in a period.' },
  periods: { ...count, default: 5, max: 1000, help: 'n: the periods that the regression is fitted to (Eq. 13).' },
} as const;

/** Keeps each store in order of predicted popularity, and among equals of last use. */
export class PredictedPopularity implements Policy {
  protected readonly stores: Context['view']['stores'];
  protected readonly forecast: PopularityForecast;
  private readonly heap: CopyHeap;
  /** The copies whose popularity is above 0. Only these need resetting when a period ends. */
  private readonly popular: CopyQueue;
  /** By node: P_H, and the periods that had ended when its copies were last valued. */
  private readonly highest: Float64Array;
  private readonly valuedAt: Float64Array;

  constructor({ view, params }: Context<typeof PPCR_PARAMETERS>) {
    this.stores = view.stores;
    this.forecast = new PopularityForecast(view.nodes.count, view.catalogue.count, params.periodLength, params.periods);
    this.heap = new CopyHeap(view);
    this.popular = new CopyQueue(view);
    this.highest = new Float64Array(view.nodes.count);
    this.valuedAt = new Float64Array(view.nodes.count);
  }

  onInterest({ node, item }: Packet): void {
    this.forecast.record(node, item);
  }

  /** A new copy starts at (P_H + P_L) / 2, unless a popularity is reported for it. */
  onStore(copy: number, _packet: Packet | undefined, reported = NaN): void {
    const node = this.stores.nodeOf(copy);
    this.revalue(node, copy);
    const least = this.heap.lowest(node);
    if (least < 0) this.highest[node] = 0;
    const midway = least < 0 ? 0 : (this.highest[node] + this.heap.priorityOf(least)) / 2;
    this.raise(node, copy, Number.isNaN(reported) ? midway : reported);
  }

  onHit(copy: number): void {
    this.heap.set(copy, this.heap.priorityOf(copy));
  }

  onRemove(copy: number): void {
    if (this.heap.priorityOf(copy) > 0) this.popular.remove(copy);
    this.heap.remove(copy);
  }

  victim(node: number): number {
    return this.heap.lowest(node);
  }

  protected popularityOf(copy: number): number {
    this.revalue(this.stores.nodeOf(copy));
    return this.heap.priorityOf(copy);
  }

  /** Gives a popularity to a copy that is new or stands at 0. */
  private raise(node: number, copy: number, popularity: number): void {
    this.heap.set(copy, popularity);
    if (popularity > 0) this.popular.append(copy);
    if (popularity > this.highest[node]) this.highest[node] = popularity;
  }

  /** If a period has ended since they were last valued, a node's copies take its predictions (Eq. 18). */
  private revalue(node: number, newcomer = -1): void {
    const ended = this.forecast.periodsEnded(node);
    if (this.valuedAt[node] === ended) return;
    this.valuedAt[node] = ended;
    this.highest[node] = 0;
    for (let copy = this.popular.first(node); copy >= 0; copy = this.popular.first(node)) {
      this.popular.remove(copy);
      this.heap.set(copy, 0);
    }
    this.forecast.forEach(node, (item, prediction) => {
      const copy = this.stores.find(node, item);
      if (copy >= 0 && copy !== newcomer) this.raise(node, copy, prediction);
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
