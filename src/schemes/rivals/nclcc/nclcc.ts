/**
 * NCLCC, cooperative caching at Network Central Locations (Gao, Cao, Iyengar, Srivatsa, "Cooperative caching for
 * efficient data access in disruption tolerant networks", IEEE TMC 2014). A reconstruction: see docs/schemes/nclcc.md.
 *
 * A copy travels towards a centre until it meets a nearer node that has no use for it. That one rule is both the
 * paper's relaying and its pooling of two stores, applied to the copies that are new or newly asked for.
 */
import { CentralLocations, nodeMetric, QueryPopularity } from './central-locations.js';
import {
  chooseCachesByContacts,
  HORIZON,
  PATH_HOPS,
  type Observation,
} from '../../toolkit/contacts/contact-ranking.js';
import { Outboxes } from './outboxes.js';
import { rankByScore } from '../../toolkit/ranking.js';
import { MovingRoles, STICKY } from '../../toolkit/moving-roles.js';
import { defineStrategy, type Packet } from '../../../plugin/index.js';
import { lowestBit } from '../../../util/bits.js';
import { BYTES, signal } from '../../toolkit/signals.js';
import { LeastValued } from '../../toolkit/copies/least-valued.js';

export const nclcc = defineStrategy({
  name: 'nclcc',
  namespace: 'NCLCC',
  summary: 'Moves copies towards a few central nodes, with the most popular items nearest to them.',
  reconstruction: true,
  replacement: 'own',
  parameters: {
    centres: { default: 8, min: 1, max: 31, whole: true, chosenBy: 'waycache', help: 'K: how many nodes are central.' },
    keepCopies: {
      default: true,
      chosenBy: 'waycache',
      help: 'Whether a node keeps an item that a nearer one has too. Otherwise two that meet are left with one copy.',
    },
    horizon: HORIZON,
    sticky: STICKY,
    pathHops: PATH_HOPS,
  },
  create({ view, control, params, field }) {
    const { nodes, stores, catalogue } = view;
    const roles = new MovingRoles({ view, control }, params.sticky);
    const horizon = params.horizon || view.requestLifetime;
    const locations = new CentralLocations(nodes.count, params.centres);
    const popularity = new QueryPopularity();
    // The greedy form of the knapsack, which for equal sizes is a sort by popularity.
    const policy = new LeastValued(view, (_, item) => popularity.of(item) / catalogue.size(item));
    const travelling = new Outboxes(nodes.count);
    /** The items whose source has sent its copies out. */
    const published = new Uint8Array(catalogue.count + 1);
    /** The centre that a pushed copy is bound for; −1 in one that was displaced from a nearer node. */
    const bound = field(-1);
    /** The node whose copy is being stored, and so has room for what that displaces; otherwise −1. */
    let partner = -1;

    function rank(seen: Observation): number[] {
      const paths = seen.paths(params.pathHops);
      const candidates = [...paths.nodes.keys()].filter((i) => nodes.isCandidate(paths.nodes[i]));
      const ranking = rankByScore(candidates, nodeMetric(paths));
      locations.place(paths, ranking.slice(0, Math.min(params.centres, nodes.presentBudget)));
      return ranking.map((i) => paths.nodes[i]);
    }

    function setOff(node: number, centre: number, item: number): void {
      if (centre >= 0 && locations.weight(node, centre) < Infinity)
        travelling.add(node, centre, item, stores.count(node));
    }

    function giveUp(node: number, item: number): void {
      if (!params.keepCopies) control.drop(node, item);
    }

    /** Goes through the copies bound for a centre until one has to be sent; the rest wait for it to arrive. */
    function handOn(giver: number, taker: number, centre: number): void {
      for (let item; (item = travelling.newest(giver, centre)) >= 0; travelling.remove(giver, centre, item)) {
        if (stores.holds(taker, item)) giveUp(giver, item);
        else if (policy.welcomes(taker, item) && (stores.holds(giver, item) || catalogue.isOrigin(giver, item))) {
          const fields = control.push(giver, taker, item);
          if (fields) fields[bound] = centre;
          if (fields) signal(control, BYTES.small + BYTES.number);
          return;
        }
      }
    }

    function meet(giver: number, taker: number): void {
      for (let left = travelling.destinations(giver); left !== 0; left &= left - 1) {
        const centre = lowestBit(left);
        // The giver names the centre, and the other answers with its weight.
        signal(control, BYTES.small + BYTES.number);
        const isNearer = locations.weight(taker, centre) > locations.weight(giver, centre);
        if (isNearer && nodes.isCaching(taker)) handOn(giver, taker, centre);
      }
    }

    function takeOver(pushed: Packet, centre: number): void {
      const { node, from, item } = pushed;
      travelling.remove(from, centre, item);
      if (policy.welcomes(node, item) || stores.holds(node, item)) {
        partner = from;
        const isStored = control.store(pushed);
        partner = -1;
        if (isStored) {
          giveUp(from, item);
          setOff(node, centre, item);
        }
      }
      handOn(from, node, centre);
    }

    return {
      policy,
      afterTraining: () => chooseCachesByContacts({ view, control }, roles, params.horizon, rank),
      onRoleLost: roles.handOver,
      onInterest({ node, item, hops, hit }) {
        if (hops === 0)
          popularity.add(item, view.now, catalogue.expires < Infinity ? catalogue.expires - view.now : horizon);
        if (!hit) return;
        if (!catalogue.isOrigin(node, item)) {
          policy.revalue(node, item);
          setOff(node, locations.nearestTo(node), item);
        } else if (!published[item]) {
          published[item] = 1;
          for (let centre = 0; centre < locations.count; centre++) travelling.add(node, centre, item, catalogue.count);
        }
      },
      onData(data) {
        const { node, item } = data;
        if (!policy.refuses(node, item) && control.store(data)) setOff(node, locations.nearestTo(node), item);
      },
      onContact(a, b) {
        meet(a, b);
        meet(b, a);
      },
      onPush(pushed) {
        const centre = pushed.fields[bound];
        if (centre >= 0) takeOver(pushed, centre);
        else control.store(pushed);
      },
      onEvict(node, item) {
        if (partner < 0 || catalogue.size(item) > stores.capacity(partner)) return;
        if (nodes.isCaching(partner) && !stores.holds(partner, item)) control.push(node, partner, item);
      },
      onRenewal() {
        travelling.clear();
        published.fill(0);
      },
    };
  },
});
