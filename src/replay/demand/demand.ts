/** The requests of one seed, and the popularity behind them. They depend on nothing that a strategy does. */
import type { Timeline } from '../../timeline/model.js';
import { Random } from '../../util/random.js';
import type { Circles, Generator, ReplayConfig, Requests } from '../model.js';
import type { Roles } from '../roles.js';
import { dealt } from './fit.js';
import { applyFollowing } from './following.js';
import { generate, sharesOf } from './generator.js';
import { Ranking } from './ranking.js';
import { circleFinder, CircleOrders } from './tastes.js';

export class Demand {
  readonly requests: Requests;
  readonly drifts: boolean;
  private orders?: CircleOrders;
  private followedShares?: Float64Array;
  /** The share of all requests that is expected to follow each circle's taste. */
  private readonly circleShares = new Map<number, number>();

  constructor(
    private readonly timeline: Timeline,
    private readonly config: ReplayConfig,
    roles: Roles,
    private readonly seed: number,
  ) {
    const { workload } = config;
    this.drifts = 'drift' in workload && workload.drift < Infinity;
    if (!('time' in workload)) this.requests = generate(timeline.nodes, config, workload, roles.requesters, seed);
    else this.requests = workload.users ? dealt(workload, timeline.nodes, roles.requesters, seed) : workload;
    if ('time' in workload) return;
    if (workload.following)
      this.followedShares = applyFollowing(this.requests, workload.following, sharesOf(config), seed);
    if (workload.circles) this.applyTastes(workload.taste, workload.circles);
    const ranking = this.ranking(workload);
    const { time, item } = this.requests;
    if (ranking) for (let i = 0; i < item.length; i++) item[i] = ranking.itemAt(item[i], time[i]);
  }

  /** The share of requests that ask for an item at a time, which must never go back. */
  popularity(): (item: number, time: number) => number {
    const { workload } = this.config;
    const shares = this.followedShares ?? sharesOf(this.config);
    const ranking = 'time' in workload ? undefined : this.ranking(workload);
    const known = new Float64Array(shares.length).fill(NaN);
    return (item, time) => {
      const rank = ranking?.rankOf(item, time) ?? item;
      if (Number.isNaN(known[rank])) known[rank] = rank > 0 ? this.shareOfRank(rank, shares) : 0;
      return known[rank];
    };
  }

  private shareOfRank(rank: number, shares: Float64Array): number {
    let share = shares[rank];
    for (const [circle, weight] of this.circleShares)
      share += weight * (shares[this.orders!.own(circle, rank)] - shares[rank]);
    return share;
  }

  private ranking(workload: Generator): Ranking | undefined {
    const { content, period } = this.config;
    return workload.shuffle || this.drifts
      ? new Ranking(content.count, workload, period.trainingEnd, this.seed)
      : undefined;
  }

  /** A circle's ranking is an order of the common ranks, so it drifts as they do. */
  private applyTastes(taste: number, circles: Circles): void {
    const { time, node, item } = this.requests;
    const random = new Random(this.seed, 'tastes');
    const orders = (this.orders = new CircleOrders(this.config.content.count, random));
    const circleOf = circleFinder(this.timeline, circles, random);
    for (let i = 0; i < item.length; i++) {
      const circle = circleOf(node[i], time[i]);
      if (circle < 0) continue;
      this.circleShares.set(circle, (this.circleShares.get(circle) ?? 0) + taste / item.length);
      if (random.chance(taste)) item[i] = orders.common(circle, item[i]);
    }
  }
}
