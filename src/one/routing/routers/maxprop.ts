/** Burgess, Gallagher, Jensen and Levine, "MaxProp: routing for vehicle-based disruption-tolerant networks", 2006. */
import FlatQueue from 'flatqueue';
import { defineRouter, type Host, type Message, type Offer } from '../../../plugin/router.js';
import type { RouterContext, Routing } from '../../../plugin/router.js';
import { JavaHashMap } from '../../java/hash-map.js';
import { javaSort } from '../../java/sort.js';
import { MessageSet } from '../message.js';
import { maxPropAlpha, Recurrence } from './estimation.js';
import { checkPairLimit } from './pair-limit.js';
import { PathCosts } from './path-costs.js';

/** The mean size of a transfer opportunity is taken over this many links. */
const LINKS_REMEMBERED = 10;

class MaxPropHost {
  readonly costs: PathCosts;
  /** Delivered messages. They are deleted in the order of a Java `HashSet`. */
  private readonly acknowledged = new JavaHashMap<Message>();
  private readonly isAcknowledged = new MessageSet();
  private readonly opportunities: number[] = [];
  readonly sentTo = new Map<Host, MessageSet>();

  constructor(
    private readonly host: Host,
    hostCount: number,
    open: FlatQueue<number>,
  ) {
    this.costs = new PathCosts(host, hostCount, open);
  }

  acknowledge(message: Message): void {
    if (this.isAcknowledged.has(message)) return;
    this.isAcknowledged.add(message);
    this.acknowledged.set(message.id, message);
  }

  /** `delivered` has a copy of every delivered message, by serial. */
  learnAcknowledgements(other: MaxPropHost, delivered: ReadonlyMap<number, Message>): void {
    const news = other.isAcknowledged.without(this.isAcknowledged).map((serial) => delivered.get(serial)!);
    for (const message of other.inOrder(news)) this.acknowledge(message);
    const { host } = this;
    const spent = host.messages.filter((message) => this.isAcknowledged.has(message) && !host.isSending(message));
    for (const message of this.inOrder(spent)) host.remove(message);
  }

  noteOpportunity(bytes: number): void {
    if (this.opportunities.push(bytes | 0) > LINKS_REMEMBERED) this.opportunities.shift();
  }

  /** Messages with fewer hops than this get a head start. Sums wrap as the ONE's 32 bits do. */
  threshold(): number {
    const used = this.opportunities.filter((bytes) => bytes > 0);
    const mean = (used.reduce((sum, bytes) => (sum + bytes) | 0, 0) / used.length) | 0;
    const { bufferSize, messages } = this.host;
    let room = mean < Math.floor(bufferSize / 2) ? mean : Math.min(mean, bufferSize - mean);
    let hops = -1;
    for (const message of room > 0 ? messages.toSorted((a, b) => a.hopCount - b.hopCount) : []) {
      hops = message.hopCount;
      if ((room -= message.size) <= 0) break;
    }
    return hops + 1;
  }

  /** Young messages come first, by hop count; then the others, by the cost of the path from a host that would get it. */
  compare(threshold: number, one: Message, oneFrom: Host, other: Message, otherFrom: Host): number {
    if (one === other) return 0;
    const byHops = one.hopCount - other.hopCount;
    if (one.hopCount < threshold || other.hopCount < threshold) return byHops;
    const byCost = this.costs.cost(oneFrom, one.to) - this.costs.cost(otherFrom, other.to);
    return byCost || byHops || this.host.compareInQueue(one, other);
  }

  private inOrder(messages: Message[]): Message[] {
    const { acknowledged } = this;
    return messages.length < 2
      ? messages
      : messages.sort((a, b) => acknowledged.rankOf(a.id) - acknowledged.rankOf(b.id));
  }
}

interface Rules {
  /** The weight of a meeting. */
  alpha(host: Host, peer: Host): number;
  /** Whether a host remembers what it has sent to whom, and does not offer that again. */
  readonly remembers: boolean;
}

function maxPropRouting({ hosts, hostCount, now }: Omit<RouterContext, 'params' | 'paramsOf'>, rules: Rules): Routing {
  checkPairLimit('MaxProp', hostCount);
  const states = new Array<MaxPropHost | undefined>(hostCount).fill(undefined);
  const [open, delivered] = [new FlatQueue<number>(), new Map<number, Message>()];
  for (const host of hosts) states[host.address] = new MaxPropHost(host, hostCount, open);
  const stateOf = ({ address }: Host): MaxPropHost => states[address]!;

  return {
    onLinkUp(host, link) {
      const peer = link.peerOf(host);
      if (host !== link.maker || !states[peer.address]) return;
      const [own, other] = [stateOf(host), stateOf(peer)];
      own.learnAcknowledgements(other, delivered);
      other.learnAcknowledgements(own, delivered);
      own.costs.meet(peer.address, rules.alpha(host, peer), now());
      other.costs.meet(host.address, rules.alpha(peer, host), now());
      own.costs.learn(other.costs);
      other.costs.learn(own.costs);
    },

    onLinkDown(host, link) {
      stateOf(host).noteOpportunity(link.bytesCarried);
      if (host.links.length === 0) stateOf(host).costs.forget();
    },

    send(host) {
      if (host.deliver()) return;
      const state = stateOf(host);
      const offers: Offer[] = [];
      for (const link of host.links) {
        const peer = link.peerOf(host);
        const sent = state.sentTo.get(peer);
        for (const message of peer.busy ? [] : host.messages) {
          if (!peer.holds(message) && !sent?.has(message) && !message.hasVisited(peer)) offers.push({ message, link });
        }
      }
      const threshold = offers.length > 1 ? state.threshold() : 0;
      javaSort(offers, (a, b) =>
        state.compare(threshold, a.message, a.link.peerOf(host), b.message, b.link.peerOf(host)),
      );
      // Sorting changes which costs are kept, so even an attempt that fails has to be repeated.
      if (!host.offerInOrder(offers) && offers.length > 1) host.retryAt(now());
    },

    victim(host, candidates) {
      const state = stateOf(host);
      const threshold = state.threshold();
      return javaSort([...candidates], (a, b) => state.compare(threshold, a, host, b, host)).at(-1);
    },

    onSent(host, message, to) {
      const state = stateOf(host);
      if (message.to === to) {
        delivered.set(message.serial, message);
        state.acknowledge(message);
        host.remove(message);
      }
      if (!rules.remembers) return;
      if (!state.sentTo.has(to)) state.sentTo.set(to, new MessageSet());
      state.sentTo.get(to)!.add(message);
    },

    onReceived(host, message) {
      if (message.to !== host) return;
      delivered.set(message.serial, message);
      stateOf(host).acknowledge(message);
    },
  };
}

export const maxProp = defineRouter({
  name: 'MaxPropRouter',
  namespace: 'MaxPropRouter',
  summary: 'MaxProp: floods the messages with the likeliest paths first, and clears delivered ones',
  steady: true,
  exclusive: true,
  parameters: { alpha: { default: 1, min: 0, help: 'The weight of a new meeting.' } },
  create: ({ params, ...context }) => maxPropRouting(context, { alpha: () => params.alpha, remembers: true }),
});

export const maxPropWithEstimation = defineRouter({
  name: 'MaxPropRouterWithEstimation',
  namespace: 'MaxPropRouterWithEstimation',
  summary: 'MaxProp, with the weight of a meeting fitted to the time between meetings',
  steady: true,
  exclusive: true,
  parameters: { timeScale: { default: 3600, above: 0, help: 'Seconds within which likelihoods should settle.' } },
  create({ params: { timeScale }, ...context }) {
    const estimates = Array.from({ length: context.hostCount }, () => ({
      alpha: 1,
      count: 0,
      gaps: new Recurrence(),
      encounters: new Recurrence(),
    }));
    function alpha(host: Host, peer: Host): number {
      const estimate = estimates[host.address];
      const { gaps, encounters } = estimate;
      gaps.note(peer.address, context.now());
      if (encounters.note(peer.address, ++estimate.count) && gaps.mean > 0 && gaps.mean <= timeScale) {
        estimate.alpha = maxPropAlpha(estimate.alpha, gaps.mean, encounters.mean, timeScale);
      }
      return estimate.alpha;
    }
    return maxPropRouting(context, { alpha, remembers: false });
  },
});
