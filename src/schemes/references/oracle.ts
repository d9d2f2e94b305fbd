/**
 * A reference that knows which caches each coming request will reach. For each period it fills them greedily, and within
 * the period it keeps passing Data by Belady's rule. It has the same stores and roles as any scheme. It is no proven bound.
 */
import { defineStrategy, type Foresight, type Packet, type StrategyContext, type View } from '../../plugin/index.js';
import { firstAbove } from '../../util/search.js';
import { rolesAreScarce } from '../toolkit/present-roles.js';
import { FurthestNextUse } from './belady.js';
import { cover } from './coverage.js';
import { couldAnswer, rehearse, Visits } from './visits.js';

/** A flood reaches most nodes in the end, but the first few are those whose reply is likely to get back. */
const MOST_CACHES_FOR_A_REQUEST = 16;

/** The caches that could answer each request before an origin does, each once. */
function foreseeVisits(foresight: Foresight): Visits {
  const visits = new Visits();
  rehearse(foresight, (view) => {
    const { nodes, graph, rules } = view;
    const neighbours = new Int32Array(nodes.count);
    /** By request, the caches so far; null once it has reached an origin, or enough of them. */
    const found: (number[] | null | undefined)[] = [];
    function note(node: number, interest: Packet): void {
      const { requestId, item } = interest;
      const caches = found[requestId];
      if (!caches || caches.includes(node) || !couldAnswer(view, node, interest)) return;
      visits.add(view.now, node, item, requestId);
      if (caches.push(node) >= MOST_CACHES_FOR_A_REQUEST) found[requestId] = null;
    }
    return (interest) => {
      const { node, requestId, hit } = interest;
      if (hit || found[requestId] === null) return void (found[requestId] = null);
      found[requestId] ??= [];
      note(node, interest);
      if (rules.gatewaysShare && nodes.isGateway(node)) for (const gateway of nodes.gateways) note(gateway, interest);
      const count = rules.seeksCopies ? graph.neighbours(node, neighbours) : 0;
      for (let i = 0; i < count; i++) note(neighbours[i], interest);
    };
  });
  return visits;
}

function copiesAt({ stores }: View, node: number): number[] {
  return Array.from({ length: stores.count(node) }, (_, i) => stores.copyAt(node, i));
}

class Oracle {
  readonly policy: FurthestNextUse;
  private readonly visits: Visits;
  /** By request, the visit at which a planned copy is to serve it. */
  private readonly servedAt = new Map<number, number>();

  constructor(private readonly context: Omit<StrategyContext, 'params'>) {
    const visits = (this.visits = foreseeVisits(context.foresight()));
    const isWanted = (visit: number): boolean => (this.servedAt.get(visits.request[visit]) ?? visit) === visit;
    this.policy = new FurthestNextUse(context.view, visits, isWanted);
  }

  plan(seconds: number): void {
    const { view } = this.context;
    const { nodes } = view;
    const { visits, servedAt } = this;
    let open = this.openVisits(view.now + seconds);
    if (rolesAreScarce(view)) open = this.chooseCaches(open);
    for (const visit of open) servedAt.delete(visits.request[visit]);

    const plans = new Map<number, Set<number>>();
    const usable = open.filter((visit) => nodes.isCaching(visits.node[visit]));
    for (const { node, item, visits: own } of cover(view, visits, usable)) {
      plans.set(node, (plans.get(node) ?? new Set<number>()).add(item));
      for (const visit of own) servedAt.set(visits.request[visit], visit);
    }
    for (const [node, items] of plans) this.fill(node, items);
  }

  /** The visits from now up to `until` of the requests that no earlier copy has served. */
  private openVisits(until: number): number[] {
    const { time, request, count } = this.visits;
    const { now } = this.context.view;
    let visit = firstAbove(time, now, 0, count);
    while (visit > 0 && time[visit - 1] === now) visit--;
    const open: number[] = [];
    for (; visit < count && time[visit] < until; visit++) {
      if (time[this.servedAt.get(request[visit]) ?? visit] >= now) open.push(visit);
    }
    return open;
  }

  /** Gives the roles to the nodes that most requests will reach, and returns the visits to those that are present. */
  private chooseCaches(open: readonly number[]): number[] {
    const { view, control } = this.context;
    const { node } = this.visits;
    const visited = new Int32Array(view.nodes.count);
    for (const visit of open) visited[node[visit]]++;
    const held = (candidate: number): number => view.stores.count(candidate);
    control.chooseCaches([...view.nodes.candidates].sort((a, b) => visited[b] - visited[a] || held(b) - held(a)));
    return open.filter((visit) => view.nodes.isPresent(node[visit]));
  }

  /** What is not in the plan stays for as long as there is room, since it may spare a fetch later. */
  private fill(node: number, planned: ReadonlySet<number>): void {
    const { view, control, foresight } = this.context;
    const { stores, catalogue } = view;
    const nextUse = (item: number): number => Math.min(this.policy.nextUse(node, item), this.visits.count);
    const held = copiesAt(view, node).map((copy) => stores.itemOf(copy));
    const spare = held.filter((item) => !planned.has(item)).sort((a, b) => nextUse(a) - nextUse(b));
    for (const item of planned) {
      if (stores.holds(node, item)) continue;
      while (spare.length > 0 && stores.usedBytes(node) + catalogue.size(item) > stores.capacity(node)) {
        control.drop(node, spare.pop()!);
      }
      foresight().prefetch(node, item);
    }
  }
}

export const oracle = defineStrategy({
  name: 'oracle',
  summary: 'Knows the coming requests and contacts, and fills the caches greedily for each period.',
  namespace: 'Oracle',
  reference: true,
  assumes: 'it knows the coming requests and contacts, and fills the caches at once over a link outside the trace',
  replacement: 'own',
  parameters: {
    period: { default: 60, above: 0, period: true, chosenBy: 'waycache', help: 'Seconds between two fillings.' },
  },

  create(context) {
    const { control, params } = context;
    const planner = new Oracle(context);
    const plan = (): void => planner.plan(params.period);
    return {
      policy: planner.policy,
      afterTraining() {
        plan();
        control.every(params.period, plan);
      },
      onRenewal: plan,
      onData(data) {
        if (planner.policy.nextUse(data.node, data.item) < Infinity) control.store(data);
      },
    };
  },
});
