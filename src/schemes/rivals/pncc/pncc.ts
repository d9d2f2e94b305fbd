/**
 * PNCC, cooperative caching at Proper Nodes (probably Tian, Liu, Xiong, Gui, "Efficient caching scheme for data access
 * in disruption tolerant networks", BMSB 2015). A reconstruction: see docs/schemes/pncc.md.
 */
import FlatQueue from 'flatqueue';
import {
  chooseCachesByContacts,
  HORIZON,
  PATH_HOPS,
  type Observation,
} from '../../toolkit/contacts/contact-ranking.js';
import type { PathWeights } from '../../toolkit/contacts/path-weights.js';
import { ReachableDemand } from './reachable-demand.js';
import { RequestCounts } from '../../toolkit/request-counts.js';
import { MovingRoles, STICKY } from '../../toolkit/moving-roles.js';
import { defineStrategy } from '../../../plugin/index.js';
import { BYTES, signal } from '../../toolkit/signals.js';
import { LeastValued } from '../../toolkit/copies/least-valued.js';

/** A handicap for each place in the list of nodes, far below any real difference, so that ties go to the lower. */
const TIE_BREAK = 1e-14;

/** The greedy choice: each pick has the largest gain(i) = Σ_j q_j·miss_j·p_ij(T), and then lowers miss_j. */
export function properNodes(
  paths: PathWeights,
  q: Float64Array,
  budget: number,
  isCandidate: (node: number) => boolean,
): number[] {
  const { nodes, index, target, weight } = paths;
  // Holds q_j·miss_j. With no requests to go by, all q_j are equal.
  const miss = q.some((rate) => rate > 0) ? q.slice() : q.map(() => 1);
  const gain = (i: number): number => {
    let sum = miss[i];
    for (let at = index[i]; at < index[i + 1]; at++) sum += miss[target[at]] * weight[at];
    return sum * (1 - i * TIE_BREAK);
  };

  // A gain can only fall, so an old one is a bound, and only the node at the top needs to be worked out again.
  const bounds = new FlatQueue<number>();
  nodes.forEach((node, i) => isCandidate(node) && bounds.push(i, -gain(i)));
  const chosen: number[] = [];
  while (chosen.length < budget && bounds.length > 0) {
    const i = bounds.pop()!;
    const fresh = -gain(i);
    if (fresh > (bounds.peekValue() ?? Infinity)) {
      bounds.push(i, fresh);
      continue;
    }
    chosen.push(nodes[i]);
    miss[i] = 0;
    for (let at = index[i]; at < index[i + 1]; at++) miss[target[at]] *= 1 - weight[at];
  }
  return chosen;
}

export const pncc = defineStrategy({
  name: 'pncc',
  namespace: 'PNCC',
  summary: 'Caches at nodes chosen greedily so that, together, they are easy for all to reach.',
  reconstruction: true,
  replacement: 'own',
  parameters: { horizon: HORIZON, sticky: STICKY, pathHops: PATH_HOPS },
  create({ view, control, params }) {
    const { nodes, stores } = view;
    const roles = new MovingRoles({ view, control }, params.sticky);
    const heard = new RequestCounts();
    const issued = new Map<number, number[]>();
    /** The requests that their nodes have yet to report, which they do at the next ranking. */
    let unreported = 0;
    let demand: ReachableDemand | undefined;
    // Training has no requests, so n_i(c) stands in for the demand until a later ranking has seen some.
    const policy = new LeastValued(view, (node, item) =>
      demand?.isKnownTo(node) ? demand.at(node, item) : heard.of(node, item),
    );

    function rank(seen: Observation): number[] {
      const paths = seen.paths(params.pathHops);
      signal(control, unreported * BYTES.id);
      unreported = 0;
      demand = new ReachableDemand(paths, (node) => issued.get(node) ?? []);
      for (const node of paths.nodes) {
        for (let i = 0; i < stores.count(node); i++) policy.revalue(node, stores.itemOf(stores.copyAt(node, i)));
      }
      return properNodes(paths, demand.rates, nodes.candidates.length, (node) => nodes.isCandidate(node));
    }

    return {
      policy,
      afterTraining: () => chooseCachesByContacts({ view, control }, roles, params.horizon, rank),
      onRoleLost: roles.handOver,
      onInterest({ node, item, hops, hit }) {
        if (hops === 0) {
          (issued.get(node) ?? issued.set(node, []).get(node)!).push(item);
          unreported++;
        }
        if (!nodes.isCaching(node) || demand?.isKnownTo(node)) return;
        heard.add(node, item);
        if (hit) policy.revalue(node, item);
      },
      onData(data) {
        if (!policy.refuses(data.node, data.item)) control.store(data);
      },
    };
  },
});
