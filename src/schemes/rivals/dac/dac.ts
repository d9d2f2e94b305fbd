/**
 * DAC, contact Duration Aware Caching (Zhuo, Li, Cao, Dai, Szymanski, La Porta, "Social-based cooperative caching in
 * DTNs: a contact duration aware approach", MASS 2011). A reconstruction, with whole items: see docs/schemes/dac.md.
 */
import { apportion, communitiesOf } from './communities.js';
import { chooseCachesByContacts, HORIZON, type Observation } from '../../toolkit/contacts/contact-ranking.js';
import type { ContactRates } from '../../toolkit/contacts/contact-rates.js';
import { MissingItems } from './missing-items.js';
import { rankByScore } from '../../toolkit/ranking.js';
import { MovingRoles, STICKY } from '../../toolkit/moving-roles.js';
import { defineStrategy, type Packet, type View } from '../../../plugin/index.js';
import { BYTES, signal } from '../../toolkit/signals.js';
import { LeastRequested } from '../../toolkit/copies/least-requested.js';

/** C_i: the mean, over the other members j of i's community, of (1 − exp(−λ_ij·T))·g_ij. */
export function communityCentrality(
  rates: ContactRates,
  community: Int32Array,
  horizon: number,
  itemSize: number,
): Float64Array {
  const { index, peer, rate, bytes } = rates;
  const members = new Int32Array(community.length);
  for (const label of community) members[label]++;
  return Float64Array.from(community, (label, i) => {
    let sum = 0;
    for (let link = index[i]; link < index[i + 1]; link++) {
      if (community[peer[link]] === label)
        sum -= Math.expm1(-rate[link] * horizon) * Math.min(1, bytes[link] / itemSize);
    }
    return sum / Math.max(1, members[label] - 1);
  });
}

/** Shares the caches among the communities by their size, and gives each one's to its most central members. */
export function cachingMembers(
  candidates: number[],
  community: Int32Array,
  centrality: Float64Array,
  budget: number,
): number[] {
  const byLabel = new Map<number, number[]>();
  for (const i of candidates) {
    if (!byLabel.has(community[i])) byLabel.set(community[i], []);
    byLabel.get(community[i])!.push(i);
  }
  const groups = [...byLabel.values()];
  const seats = apportion(
    budget,
    groups.map((members) => members.length),
  );
  return groups.flatMap((members, group) => rankByScore(members, centrality).slice(0, seats[group]));
}

function meanItemSize({ catalogue }: View): number {
  let total = 0;
  for (let item = 1; item <= catalogue.count; item++) total += catalogue.size(item);
  return total / catalogue.count;
}

export const dac = defineStrategy({
  name: 'dac',
  namespace: 'DAC',
  summary: 'Caches at the members of each community whose contacts are frequent and long enough to carry an item.',
  reconstruction: true,
  replacement: 'own',
  parameters: {
    horizon: HORIZON,
    sticky: STICKY,
    closePairs: {
      default: 0.1,
      above: 0,
      max: 1,
      chosenBy: 'waycache',
      help: 'The share of the pairs that met, by time in contact, whose links make the communities.',
    },
  },
  create({ view, control, params }) {
    const { nodes, stores } = view;
    const roles = new MovingRoles({ view, control }, params.sticky);
    const policy = new LeastRequested(view);
    const missing = new MissingItems(view, policy);
    const itemSize = meanItemSize(view);
    const communityOf = new Int32Array(nodes.count).fill(-1);
    const neighbours = new Int32Array(nodes.count);
    const centralityOf = new Float64Array(nodes.count);

    function rank(seen: Observation): number[] {
      const rates = seen.rates();
      // Each pair's mean duration, beside its rate.
      signal(control, rates.peer.length * BYTES.number);
      const community = communitiesOf(rates, params.closePairs);
      const centrality = communityCentrality(rates, community, seen.horizon, itemSize);
      communityOf.fill(-1);
      rates.nodes.forEach((node, i) => {
        communityOf[node] = community[i];
        centralityOf[node] = centrality[i];
      });
      // A contact that is up already counts too, once the new roles hold.
      control.after(0, () => rates.nodes.forEach(meetNeighbours));
      const candidates = [...rates.nodes.keys()].filter((i) => nodes.isCandidate(rates.nodes[i]));
      const members = cachingMembers(candidates, community, centrality, nodes.presentBudget);
      return [...members, ...rankByScore(candidates, centrality)].map((i) => rates.nodes[i]);
    }

    /** Returns whether the packet's node now holds the item. */
    function keep(packet: Packet): boolean {
      const isNew = !stores.holds(packet.node, packet.item);
      const isHeld = control.store(packet);
      if (isHeld && isNew) missing.onGain(packet.node, packet.item);
      return isHeld;
    }

    /** Items go one at a time, so that the most requested are those that cross before the contact ends. */
    function copyNext(taker: number, giver: number): void {
      const item = nodes.isCaching(taker) ? missing.best(taker, giver) : -1;
      if (item >= 0) control.push(giver, taker, item);
    }

    function meet(a: number, b: number): void {
      if (communityOf[a] < 0 || communityOf[a] !== communityOf[b]) return;
      // They tell each other their centralities, and the less central lists what it has to offer.
      signal(control, 2 * BYTES.number);
      if (centralityOf[a] === centralityOf[b]) return;
      const taker = centralityOf[a] > centralityOf[b] ? a : b;
      const giver = a + b - taker;
      if (nodes.isCaching(taker)) signal(control, stores.count(giver) * BYTES.id);
      copyNext(taker, giver);
    }

    function meetNeighbours(node: number): void {
      for (const peer of neighbours.subarray(0, view.graph.neighbours(node, neighbours)))
        if (peer > node) meet(node, peer);
    }

    return {
      policy,
      afterTraining: () => chooseCachesByContacts({ view, control }, roles, params.horizon, rank),
      onRoleLost: roles.handOver,
      onInterest(interest) {
        if (!nodes.isCaching(interest.node)) return;
        policy.count(interest);
        if (!interest.hit) missing.onDemand(interest.node, interest.item);
      },
      onData(data) {
        if (nodes.isCaching(data.node) && !policy.refuses(data.node, data.item)) keep(data);
      },
      onContact: meet,
      onPush(pushed) {
        if (keep(pushed)) copyNext(pushed.node, pushed.from);
      },
    };
  },
});
