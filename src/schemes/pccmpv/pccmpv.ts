/**
 * PCCMPV (Elsayed, Abdelhamid, Hassanein, "Probabilistic Cooperative Caching in VANETs for Social Networking").
 * Parked vehicles cache by the value of their road segment (Algorithm 1), and moving ones by the value of the segments
 * that they are about to drive (Algorithm 2). docs/schemes/pccmpv.md lists the departures.
 */
import { MultiHopPush } from '../toolkit/multi-hop-push.js';
import { ClusterLists } from './cluster-lists.js';
import { Navigation } from './roads/navigation.js';
import type { SegmentScores } from './segment-scores.js';
import { Trajectories } from './roads/trajectories.js';
import { RecentAnswers, TrajectoryScore } from './trajectory-score.js';
import { checkWeights, defineStrategy } from '../../plugin/index.js';
import type { Packet, Placement, Policy, StrategyContext, View } from '../../plugin/index.js';
import { leastFrequentlyUsed } from '../eviction/lfu.js';
import { leastRecentlyUsed } from '../eviction/lru.js';

const WEIGHTS = { above: 0, max: 1, length: 3, chosenBy: 'paper' } as const;
const SECONDS = { above: 0, chosenBy: 'waycache' } as const;

const parameters = {
  segmentWeights: { ...WEIGHTS, default: [0.3, 0.4, 0.3], help: 'ω1 to ω3 of Eq. 5: density, closeness, remoteness.' },
  trajectoryWeights: {
    ...WEIGHTS,
    default: [0.4, 0.3, 0.3],
    help: 'ω4 to ω6 of Eq. 10: importance, travel time, distance.',
  },
  threshold: {
    default: 0.4,
    min: 0,
    max: 1,
    chosenBy: 'paper',
    help: 'th_c: the least probability at which an item is cached.',
  },
  handOver: { default: true, chosenBy: 'paper', help: 'Whether a moving vehicle sends a copy to its best neighbour.' },
  trafficPeriod: { ...SECONDS, default: 21_600, help: 'Seconds between updates of the traffic statistics.' },
  routeHorizon: { ...SECONDS, default: 900, help: 'How many seconds of its trip a vehicle knows at most.' },
  routeStep: { ...SECONDS, default: 10, help: 'Seconds between the points of a trip that are matched to the map.' },
  tripStop: { ...SECONDS, default: 120, help: 'Standing still for this many seconds ends a trip.' },
} as const;

/** A node's part in the scheme. Other fixed nodes, and parked vehicles that are not heads, keep no lists. */
const [BYSTANDER, HEAD, MOVING] = [0, 1, 2];
/** Seconds between clearing away the lists of vehicles that have left. */
const SWEEP_PERIOD = 3600;

/** LFU at parked vehicles, and LRU at moving ones. */
function parkedLfuMovingLru(view: View): Policy {
  const [lfu, lru] = [leastFrequentlyUsed(view), leastRecentlyUsed(view)];
  const at = (node: number): typeof lru => (view.nodes.isFixed(node) ? lfu : lru);
  return {
    onStore: (copy, packet) => at(view.stores.nodeOf(copy)).onStore(copy, packet),
    onHit: (copy) => at(view.stores.nodeOf(copy)).onHit(copy),
    onRemove: (copy) => at(view.stores.nodeOf(copy)).onRemove(copy),
    victim: (node, newcomer) => at(node).victim(node, newcomer),
  };
}

function create(context: StrategyContext<typeof parameters>): Placement {
  const { view, control, params, field, foresight } = context;
  const { nodes, stores, graph } = view;
  const navigation = new Navigation(view, params.trafficPeriod, params.segmentWeights);
  const { clusters } = navigation;
  const lists = new ClusterLists(nodes.count, clusters.length);
  const lookAhead = { step: params.routeStep, horizon: params.routeHorizon, stop: params.tripStop };
  const trajectories = new Trajectories(nodes.count, foresight(), navigation.matcher, lookAhead);
  const trajectoryScore = new TrajectoryScore(params.trajectoryWeights);
  const answers = new RecentAnswers(nodes.count);
  const multiHop = new MultiHopPush(context);

  const part = Uint8Array.from({ length: nodes.count }, (_, node) => (nodes.isFixed(node) ? BYSTANDER : MOVING));
  const clusterOf = new Int32Array(nodes.count).fill(-1);
  clusters.forEach(({ members, heads }, cluster) => {
    for (const member of members) clusterOf[member] = cluster;
    for (const head of heads) part[head] = HEAD;
  });
  /** The segment that the requester asked from. */
  const destination = field();
  /** The caching status field: the last cluster on the path that cached the item. */
  const lastCached = field(-1);
  const neighbours = new Int32Array(nodes.count);
  const holders = new Int32Array(clusters.length);
  const turns = new Int32Array(clusters.length);

  function scoresAt(node: number, item: number): SegmentScores {
    return navigation.scoresFor(item, holders, lists.knownHolders(node, item, holders));
  }

  /** A cluster's LN has changed, which the next beacons of its heads tell their neighbours. */
  function announce(cluster: number): void {
    const edition = lists.edition(cluster);
    for (const head of clusters[cluster].heads) {
      lists.learn(head, cluster, edition);
      for (let i = graph.neighbours(head, neighbours) - 1; i >= 0; i--) {
        if (part[neighbours[i]] !== BYSTANDER) lists.learn(neighbours[i], cluster, edition);
      }
    }
  }

  function storeInCluster(packet: Packet): boolean {
    const cluster = clusterOf[packet.node];
    if (lists.holds(cluster, packet.item) || !control.store(packet)) return false;
    lists.add(cluster, packet.item);
    announce(cluster);
    return true;
  }

  /** The member with the most free space, or −1 if none may cache. Equals take turns. */
  function roomiestMember(cluster: number): number {
    const { members } = clusters[cluster];
    const free = (node: number): number => stores.capacity(node) - stores.usedBytes(node);
    let best = -1;
    for (let i = 0, first = turns[cluster]++; i < members.length; i++) {
      const member = members[(first + i) % members.length];
      if (nodes.isCaching(member) && (best < 0 || free(member) > free(best))) best = member;
    }
    return best;
  }

  /** Algorithm 1. */
  function placeAtHead(data: Packet): void {
    const { node, item, fields } = data;
    const cluster = clusterOf[node];
    if (lists.holds(cluster, item)) return;
    if (scoresAt(node, item).probability(clusters[cluster].segments[0]) < params.threshold) return;
    const member = roomiestMember(cluster);
    if (member < 0) return;
    const isSent = member !== node && multiHop.send(node, member, item) !== undefined;
    if (isSent || storeInCluster(data)) fields[lastCached] = cluster;
  }

  /** Algorithm 2: the probability of Eq. 11, or −1 for a vehicle that cannot take the item. */
  function vehicleProbability(node: number, { item, fields }: Packet, mayRepeat = false): number {
    if (!nodes.isCaching(node) || stores.holds(node, item) || view.catalogue.isOrigin(node, item)) return -1;
    if (mayRepeat && answers.has(node, item, fields[destination], view.now)) return answers.of(node);
    const probability = trajectoryScore.probability(
      trajectories.remaining(node, view.now),
      view.catalogue.expires - view.now,
      scoresAt(node, item),
      navigation.travelTimes(),
      navigation.distances.from(fields[destination]),
    );
    answers.set(node, item, fields[destination], view.now, probability);
    return probability;
  }

  /** Sends a copy to the moving neighbour with the highest probability, if that reaches the threshold. */
  function handOver(data: Packet): void {
    let best = -1;
    let highest = -1;
    for (let i = 0, count = graph.neighbours(data.node, neighbours); i < count; i++) {
      const probability = part[neighbours[i]] === MOVING ? vehicleProbability(neighbours[i], data, true) : -1;
      if (probability <= highest) continue;
      best = neighbours[i];
      highest = probability;
    }
    if (highest >= params.threshold) multiHop.send(data.node, best, data.item);
  }

  return {
    policy: parkedLfuMovingLru(view),
    afterTraining() {
      control.every(SWEEP_PERIOD, () => {
        for (let node = 0; node < nodes.count; node++) {
          if (nodes.isPresent(node)) continue;
          lists.forget(node);
          trajectories.forget(node);
        }
      });
    },
    onContact(a, b) {
      if (part[a] !== BYSTANDER && part[b] !== BYSTANDER) lists.exchange(a, b);
    },
    onInterest({ node, hops, hit, fields }) {
      if (hops === 0 && !hit) fields[destination] = Math.max(0, navigation.segmentOf(node));
    },
    onData(data) {
      const { node, fields } = data;
      if (part[node] === BYSTANDER) return;
      const cluster = fields[lastCached];
      if (cluster >= 0) lists.learnItem(node, cluster, data.item);
      if (part[node] === HEAD) return placeAtHead(data);
      if (vehicleProbability(node, data) >= params.threshold) control.store(data);
      if (params.handOver) handOver(data);
    },
    onPush(pushed) {
      if (!multiHop.hasArrived(pushed)) return;
      if (clusterOf[pushed.node] >= 0) storeInCluster(pushed);
      else control.store(pushed);
    },
    onEvict(node, item) {
      if (clusterOf[node] >= 0) lists.remove(clusterOf[node], item);
    },
    onRenewal: () => lists.expireAll(),
  };
}

export const pccmpv = defineStrategy({
  name: 'pccmpv',
  namespace: 'PCCMPV',
  summary:
    'Caches in clusters of parked vehicles on valuable roads, and in vehicles that are about to drive such roads.',
  needs: ['positions', 'roads', 'parked'],
  assumes: 'each vehicle knows its route',
  replacement: 'own',
  parameters,
  check: ({ segmentWeights, trajectoryWeights }) =>
    checkWeights('PCCMPV.segmentWeights', segmentWeights) ??
    checkWeights('PCCMPV.trajectoryWeights', trajectoryWeights),
  create,
});
