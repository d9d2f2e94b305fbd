/**
 * BUBBLE Rap: Hui, Crowcroft and Yoneki, "BUBBLE Rap: social-based forwarding in delay tolerant networks", 2008, in its
 * distributed form. Communities come from k-CLIQUE (Hui, Yoneki, Chan and Crowcroft, "Distributed community detection
 * in delay tolerant networks", 2007), and ranks from C-Window.
 *
 * This is a reconstruction of the published rules. It has not been checked against the papers' figures, and it is not
 * the router of any fork of the ONE.
 *
 *     waycache one configs/bubble-rap.txt --trace contacts.Exp3.dat
 */
import { defineRouter, type Host, type Link, type Message } from 'waycache';

/** What a report can read of each host. */
export interface Standing extends Ranks {
  readonly community: readonly Host[];
}

interface Ranks {
  readonly localRank: number;
  readonly globalRank: number;
}

/** What one host has learnt. */
class Knowledge {
  readonly community: Set<Host>;
  /** The familiar sets of itself and of others, as last heard. A set only grows, and is replaced when it does. */
  readonly familiars = new Map<Host, readonly Host[]>();
  readonly secondsWith = new Map<Host, number>();
  readonly upSince = new Map<Link, number>();
  /** The hosts that it has met, in each window of time. */
  readonly windows: Set<Host>[] = [];
  /** Its ranks, which hold until a window ends or its community grows. */
  ranked?: { readonly past: number; readonly size: number; readonly ranks: Ranks };

  constructor(host: Host) {
    this.community = new Set([host]);
  }

  familiarsOf(host: Host): readonly Host[] {
    return this.familiars.get(host) ?? [];
  }
}

export default defineRouter({
  name: 'BubbleRap',
  summary: "Climbs the global ranks to the destination's community, and then the ranks within it",
  reconstruction: true,
  steady: true,
  exclusive: true,
  parameters: {
    k: { default: 3, min: 2, whole: true, help: 'A host joins a community in which it has k − 1 familiars.' },
    familiarAfter: { default: 3600, min: 0, help: 'Seconds of contact, in all, that make two hosts familiar.' },
    window: { default: 6 * 3600, min: 1, help: 'Seconds in which the distinct hosts met are counted.' },
  },
  create({ hosts, now, params }) {
    const known = new Map(hosts.map((host) => [host, new Knowledge(host)]));
    const windowAt = (time: number): number => Math.floor(time / params.window);

    /** k-CLIQUE: the peer joins if it is familiar, or familiar with k − 1 members. Then so may those of its community. */
    function detect(host: Host, peer: Host): void {
      const [own, theirs] = [known.get(host)!, known.get(peer)];
      if (!theirs) return;
      for (const member of theirs.community) {
        const heard = theirs.familiarsOf(member);
        if (heard.length > own.familiarsOf(member).length) own.familiars.set(member, heard);
      }
      const fits = (other: Host): boolean =>
        own.familiarsOf(other).filter((familiar) => own.community.has(familiar)).length >= params.k - 1;
      if (!own.familiarsOf(host).includes(peer) && !fits(peer)) return;
      own.community.add(peer);
      for (const member of theirs.community) if (fits(member)) own.community.add(member);
    }

    /** Enters a link's peer in every window that the link has been up in. */
    function countMeeting(host: Host, link: Link): void {
      const { windows, upSince } = known.get(host)!;
      for (let at = windowAt(upSince.get(link)!); at <= windowAt(now()); at++) {
        (windows[at] ??= new Set()).add(link.peerOf(host));
      }
    }

    /** C-Window: the mean number of hosts met in a past window, over all hosts and over those of its community. */
    function ranksOf(host: Host): Ranks {
      const own = known.get(host)!;
      const [past, { size }] = [windowAt(now()), own.community];
      if (own.ranked?.past === past && own.ranked.size === size) return own.ranked.ranks;
      for (const link of own.upSince.keys()) countMeeting(host, link);
      const met = own.windows.slice(0, past).flatMap((peers) => [...peers]);
      const members = met.filter((peer) => own.community.has(peer));
      const ranks = { globalRank: met.length / (past || 1), localRank: members.length / (past || 1) };
      own.ranked = { past, size, ranks };
      return ranks;
    }

    const isInside = (host: Host, { to }: Message): boolean => known.get(host)?.community.has(to) ?? false;

    /** The forwarding rule, for the messages that a host could give a peer. */
    function bubblesUp(host: Host, peer: Host): (message: Message) => boolean {
      const [own, theirs] = [ranksOf(host), ranksOf(peer)];
      return (message) =>
        isInside(host, message)
          ? isInside(peer, message) && theirs.localRank > own.localRank
          : isInside(peer, message) || theirs.globalRank > own.globalRank;
    }

    return {
      onLinkUp(host, link) {
        known.get(host)!.upSince.set(link, now());
        detect(host, link.peerOf(host));
      },
      onLinkDown(host, link) {
        const [own, peer] = [known.get(host)!, link.peerOf(host)];
        const seconds = (own.secondsWith.get(peer) ?? 0) + now() - own.upSince.get(link)!;
        own.secondsWith.set(peer, seconds);
        countMeeting(host, link);
        own.upSince.delete(link);
        if (seconds <= params.familiarAfter || own.familiarsOf(host).includes(peer)) return;
        own.familiars.set(host, [...own.familiarsOf(host), peer]);
        detect(host, peer);
      },
      send(host) {
        if (host.deliver()) return;
        const offers = host.links.flatMap((link) => {
          const peer = link.peerOf(host);
          const news = known.has(peer) && !peer.busy ? host.messages.filter((message) => !peer.holds(message)) : [];
          return news.length > 0 ? news.filter(bubblesUp(host, peer)).map((message) => ({ message, link })) : [];
        });
        offers.sort((one, other) => host.compareInQueue(one.message, other.message));
        // Ranks change at the end of a window, even if nothing else does.
        if (!host.offerInOrder(offers)) host.retryAt((windowAt(now()) + 1) * params.window);
      },
      // A carrier's work is done once the message is in the destination's community.
      onSent(host, message, to) {
        if (to === message.to || (isInside(to, message) && !isInside(host, message))) host.remove(message);
      },
      expose: (host): Standing => ({ community: [...known.get(host)!.community], ...ranksOf(host) }),
      onRunEnd: () => ({
        community_size: [...known.values()].reduce((sum, { community }) => sum + community.size, 0) / known.size,
      }),
    };
  },
});
