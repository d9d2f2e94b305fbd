/**
 * Lindgren, Doria and Schelén, "Probabilistic routing in intermittently connected networks", 2003; its second version
 * (Grasic, Davies, Lindgren and Doria, 2011); and the first with estimated parameters. All forward by GRTRMax.
 */
import { defineRouter, type Host, type Offer, type RouterContext, type Routing } from '../../../plugin/router.js';
import { powersOf } from '../../java/power.js';
import type { Station } from '../station.js';
import { prophetParameters, Recurrence } from './estimation.js';
import { checkPairLimit } from './pair-limit.js';
import { Predictions } from './predictions.js';

type RankedOffer = Offer & { readonly chance: number };

/** What sets the three apart. */
interface Rules {
  readonly gamma: number;
  readonly secondsInUnit: number;
  /** The share of the way to 1 that meeting a peer adds. */
  gain(host: Host, peer: Host, table: Predictions): number;
  /** The new value for a third host, from the old one, that for the peer, and the peer's own. */
  transitive(old: number, toPeer: number, onward: number): number;
  readonly forwardsOnEqual?: boolean;
  /** Whether each host comes to have a gamma of its own. */
  readonly agesApart?: boolean;
}

/**
 * A host's last look, if that found nothing to send. Two values that shrink by the same factors never change places,
 * however they round. So until something stirs, the next looks would fail too, and need only age the tables.
 */
class FailedLook {
  stirs = -1;
  time = NaN;
  /** The peers whose tables it read. */
  readonly peers: Host[] = [];
}

/** Whether a look would have failed whatever the time, given that it made these offers or a part of them. */
function willFailAgain(host: Station, offers: readonly Offer[] = []): boolean {
  return (
    host.isPredictable &&
    host.links.every((link) => link.peerOf(host).isPredictable) &&
    offers.every(({ message, link }) => (link.peerOf(host) as Station).knows(message))
  );
}

function prophetRouting({ hosts, hostCount, now }: Omit<RouterContext, 'params' | 'paramsOf'>, rules: Rules): Routing {
  checkPairLimit('PRoPHET', hostCount);
  const ageing = powersOf(rules.gamma);
  const tables = new Array<Predictions | undefined>(hostCount).fill(undefined);
  for (const { address } of hosts) tables[address] = new Predictions(hostCount, ageing, rules.secondsInUnit);
  const looks = Array.from({ length: hostCount }, () => new FailedLook());

  /** Ages what the last look read, as the ONE would. False if the tables have not kept in step. */
  function repeat(look: FailedLook, table: Predictions, time: number): boolean {
    const { peers } = look;
    for (let i = 0; i < peers.length; i++) {
      if (peers[i].busy) continue;
      const peerTable = tables[peers[i].address]!;
      peerTable.age(time);
      table.age(time);
      if (peerTable.agedFrom !== look.time || table.agedFrom !== look.time) return false;
    }
    look.time = time;
    return true;
  }

  /** The messages that a neighbour is likelier to deliver. Notes in `look` whose tables were read. */
  function offersOf(host: Station, look: FailedLook, time: number): RankedOffer[] | undefined {
    const { links, messages } = host;
    let offers: RankedOffer[] | undefined;
    look.peers.length = 0;
    for (const link of links) {
      const peer = link.peerOf(host);
      const peerTable = tables[peer.address];
      if (!peerTable || peer.busy) continue;
      const first = messages.findIndex((message) => !peer.holds(message));
      if (first < 0) continue;
      const theirs = peerTable.at(time);
      const ours = tables[host.address]!.at(time);
      look.peers.push(peer);
      for (let i = first; i < messages.length; i++) {
        const message = messages[i];
        const chance = theirs[message.to.address];
        const own = ours[message.to.address];
        const isBetter = chance > own || (chance === own && rules.forwardsOnEqual);
        if (isBetter && !peer.holds(message)) (offers ??= []).push({ message, link, chance });
      }
    }
    return offers;
  }

  return {
    onLinkUp(host, link) {
      const peer = link.peerOf(host);
      const [table, peerTable] = [tables[host.address]!, tables[peer.address]];
      const gain = rules.gain(host, peer, table);
      const own = table.at(now());
      table.set(peer.address, own[peer.address] + (1 - own[peer.address]) * gain);
      if (!peerTable) return;
      const toPeer = own[peer.address];
      const onward = peerTable.at(now());
      const { known } = peerTable;
      for (let i = 0; i < known.length; i++) {
        const third = known[i];
        if (third !== host.address) table.set(third, rules.transitive(own[third], toPeer, onward[third]));
      }
    },

    send(sender) {
      const host = sender as Station;
      const look = looks[host.address];
      const time = now();
      if (look.stirs === host.stirs && repeat(look, tables[host.address]!, time)) return;
      const { stirs } = host;
      look.stirs = -1;
      if (host.deliver()) return;
      const offers = offersOf(host, look, time);
      offers?.sort((a, b) => b.chance - a.chance || host.compareInQueue(a.message, b.message));
      if (offers) host.offerInOrder(offers);
      if (rules.forwardsOnEqual || rules.agesApart || !willFailAgain(host, offers)) return;
      look.stirs = stirs;
      look.time = time;
    },
  };
}

const secondsInTimeUnit = { default: 30, above: 0, help: 'Seconds in which predictions age by gamma.' };
const beta = { default: 0.25, min: 0, help: 'The weight of what a peer predicts.' };
const gamma = { default: 0.98, min: 0, help: 'The ageing factor.' };

function added(weight: number): Rules['transitive'] {
  return (old, toPeer, onward) => old + (1 - old) * toPeer * onward * weight;
}

export const prophet = defineRouter({
  name: 'ProphetRouter',
  namespace: 'ProphetRouter',
  summary: 'PRoPHET: copies a message to a neighbour that is likelier to meet its destination',
  exclusive: true,
  parameters: { secondsInTimeUnit, beta, gamma },
  create: ({ params, ...context }) =>
    prophetRouting(context, {
      gamma: params.gamma,
      secondsInUnit: params.secondsInTimeUnit,
      gain: () => 0.75,
      transitive: added(params.beta),
    }),
});

/** A meeting that comes sooner than this many seconds after the last counts for less. */
const TYPICAL_GAP = 1800;

export const prophetV2 = defineRouter({
  name: 'ProphetV2Router',
  namespace: 'ProphetV2Router',
  summary: 'PRoPHETv2: as PRoPHET, but meetings in quick succession count for less',
  exclusive: true,
  omits: ['scanResponse'],
  parameters: { secondsInTimeUnit, beta: { ...beta, default: 0.9 }, gamma: { ...gamma, default: 0.999885791 } },
  create({ params, ...context }) {
    const metAt = new Map<number, number>();
    return prophetRouting(context, {
      gamma: params.gamma,
      secondsInUnit: params.secondsInTimeUnit,
      gain(host, peer) {
        const pair = host.address * context.hostCount + peer.address;
        const before = metAt.get(pair);
        metAt.set(pair, context.now());
        return 0.5 * (before ? Math.min(1, (context.now() - before) / TYPICAL_GAP) : 1);
      },
      transitive: (old, toPeer, onward) => Math.max(old, toPeer * onward * params.beta),
      forwardsOnEqual: true,
    });
  },
});

export const prophetWithEstimation = defineRouter({
  name: 'ProphetRouterWithEstimation',
  namespace: 'ProphetRouterWithEstimation',
  summary: 'PRoPHET, with its gain and ageing fitted to the time between meetings',
  exclusive: true,
  parameters: {
    timeScale: { default: 3600, above: 0, help: 'Seconds within which predictions should settle.' },
    targetPavg: { default: 0.2, above: 0, max: 1, help: 'The mean prediction to aim for.' },
    beta,
  },
  create({ params, ...context }) {
    // As in the ONE, a host's gain and ageing factor are 0 until its first estimate.
    const estimates = Array.from({ length: context.hostCount }, () => ({ gaps: new Recurrence(), gain: 0 }));
    return prophetRouting(context, {
      gamma: 0,
      secondsInUnit: 1,
      agesApart: true,
      gain(host, peer, table) {
        const estimate = estimates[host.address];
        const { gaps } = estimate;
        if (gaps.note(peer.address, context.now()) && gaps.mean > 0 && gaps.mean <= params.timeScale) {
          const fitted = prophetParameters(gaps.mean, params.timeScale, params.targetPavg);
          table.setGamma(fitted.gamma);
          estimate.gain = fitted.gain;
        }
        return estimate.gain;
      },
      transitive: added(params.beta),
    });
  },
});
