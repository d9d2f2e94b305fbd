/**
 * PCCMPV (Elsayed, Abdelhamid, Hassanein, "Probabilistic Cooperative Caching in VANETs for Social Networking").
 * Parked vehicles cache by the value of their road segment (Algorithm 1), and moving ones by the value of the segments
 * that they are about to drive (Algorithm 2). docs/schemes/pccmpv.md lists the departures.
 */
import { checkWeights, defineStrategy, type Packet, type Placement, type StrategyContext } from '../../plugin/index.js';
import { MultiHopPush } from '../toolkit/multi-hop-push.js';
import { BYTES, signal, signalHop } from '../toolkit/signals.js';
import { BYSTANDER, Clusters, HEAD, MOVING } from './clusters.js';
import { parameters } from './parameters.js';
import { parkedLfuMovingLru } from './replacement.js';
import { Navigation } from './roads/navigation.js';
import { Trajectories } from './roads/trajectories.js';
import { RecentAnswers, TrajectoryScore } from './trajectory-score.js';

/** Seconds between clearing away the lists of vehicles that have left. */
const SWEEP_PERIOD = 3600;

function create(context: StrategyContext<typeof parameters>): Placement {
  const { view, control, params, field, foresight } = context;
  const { nodes, stores, graph } = view;
  const navigation = new Navigation(view, params.trafficPeriod, params.segmentWeights);
  const clusters = new Clusters(view, control, navigation);
  const { lists, part, clusterOf } = clusters;
  const lookAhead = { step: params.routeStep, horizon: params.routeHorizon, stop: params.tripStop };
  const trajectories = new Trajectories(nodes.count, foresight(), navigation.matcher, lookAhead);
  const trajectoryScore = new TrajectoryScore(params.trajectoryWeights);
  const answers = new RecentAnswers(nodes.count);
  const multiHop = new MultiHopPush(context);
  /** The segment that the requester asked from. */
  const destination = field();
  /** The caching status field: the last cluster on the path that cached the item. */
  const lastCached = field(-1);
  const neighbours = new Int32Array(nodes.count);

  /** Algorithm 1. */
  function placeAtHead(data: Packet): void {
    const { node, item, fields } = data;
    const cluster = clusterOf[node];
    if (lists.holds(cluster, item)) return;
    const segment = navigation.clusters[cluster].segments[0];
    if (clusters.scoresAt(node, item).probability(segment) < params.threshold) return;
    const member = clusters.roomiestMember(cluster);
    if (member < 0) return;
    const isSent = member !== node && multiHop.send(node, member, item) !== undefined;
    if (isSent || clusters.store(data)) fields[lastCached] = cluster;
  }

  /** Algorithm 2: the probability of Eq. 11, or −1 for a vehicle that cannot take the item. */
  function vehicleProbability(node: number, { item, fields }: Packet, mayRepeat = false): number {
    if (!nodes.isCaching(node) || stores.holds(node, item) || view.catalogue.isOrigin(node, item)) return -1;
    if (mayRepeat && answers.has(node, item, fields[destination], view.now)) return answers.of(node);
    const probability = trajectoryScore.probability(
      trajectories.remaining(node, view.now),
      view.catalogue.expires - view.now,
      clusters.scoresAt(node, item),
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
      if (probability >= 0) signal(control, BYTES.id + BYTES.number);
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
    onRunEnd: () => signal(control, view.totals.interestsSent * BYTES.id),
    onContact: (a, b) => clusters.meet(a, b),
    onInterest({ node, hops, hit, fields }) {
      if (hops === 0 && !hit) fields[destination] = Math.max(0, navigation.segmentOf(node));
    },
    onData(data) {
      const { node, fields } = data;
      signalHop(control, data, 2 * BYTES.id + BYTES.small);
      if (part[node] === BYSTANDER) return;
      const cluster = fields[lastCached];
      if (cluster >= 0) lists.learnItem(node, cluster, data.item);
      if (part[node] === HEAD) return placeAtHead(data);
      if (vehicleProbability(node, data) >= params.threshold) control.store(data);
      if (params.handOver && !data.overheard) handOver(data);
    },
    onPush(pushed) {
      if (!multiHop.hasArrived(pushed)) return;
      if (clusterOf[pushed.node] >= 0) clusters.store(pushed);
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
