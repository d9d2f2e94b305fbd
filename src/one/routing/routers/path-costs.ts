import type FlatQueue from 'flatqueue';
import type { Host, Message } from '../../../plugin/router.js';

/** Whom a host is likely to meet next, likeliest first. It never changes, so hosts can share it. */
interface Likelihoods {
  readonly peers: readonly number[];
  readonly chances: readonly number[];
}

/** The costs of paths from one host. Those above `ceiling` may not be the cheapest. */
interface Search {
  readonly costs: readonly number[];
  readonly ceiling: number;
}

const NONE: Likelihoods = { peers: [], chances: [] };
const UNREACHABLE = Number.MAX_VALUE;

/** What one MaxProp host knows of who meets whom, and the costs of the paths that follow from it. */
export class PathCosts {
  private readonly known: Likelihoods[];
  /** When each host had the likelihoods that are known of it. */
  private readonly times: Float64Array;
  private readonly searches = new Map<number, Search>();
  /**
   * The ONE keeps the costs from one starting host, for the destinations that were then in the buffer, until a link or
   * a message arrives. So a message made meanwhile can seem to have no path.
   */
  private keptFrom = -1;
  private keptArrivals = 0;
  private keptMessages: readonly Message[] = [];
  private readonly wanted: Uint8Array;

  constructor(
    private readonly host: Host,
    hostCount: number,
    /** Scratch space, which all hosts can share. */
    private readonly open: FlatQueue<number>,
  ) {
    this.known = new Array<Likelihoods>(hostCount).fill(NONE);
    this.times = new Float64Array(hostCount).fill(-1);
    this.wanted = new Uint8Array(hostCount);
  }

  /** The peer's likelihood rises by alpha, and all are scaled to sum to 1 again. */
  meet(peer: number, alpha: number, time: number): void {
    const old = this.known[this.host.address];
    const [peers, chances] = [old.peers.slice(), old.chances.slice()];
    let at = peers.indexOf(peer);
    const chance = old === NONE ? 1 : ((at < 0 ? 0 : chances[at]) + alpha) / (1 + alpha);
    for (let i = 0; i < chances.length; i++) chances[i] /= 1 + alpha;
    for (at = at < 0 ? peers.length : at; at > 0 && chances[at - 1] < chance; at--) {
      peers[at] = peers[at - 1];
      chances[at] = chances[at - 1];
    }
    peers[at] = peer;
    chances[at] = chance;
    this.known[this.host.address] = { peers, chances };
    this.times[this.host.address] = time;
    this.keptFrom = -1;
    this.forget();
  }

  /** Takes whatever the other has newer, and the other's own likelihoods in any case. */
  learn({ known, times, host: peer }: PathCosts): void {
    for (let host = 0; host < known.length; host++) {
      if (times[host] <= this.times[host] && host !== peer.address) continue;
      this.known[host] = known[host];
      this.times[host] = times[host];
    }
  }

  cost(from: Host, { address: to }: Host): number {
    const { host, wanted } = this;
    if (this.keptFrom !== from.address || this.keptArrivals !== host.arrivals) {
      if (host.messages !== this.keptMessages) {
        for (const message of this.keptMessages) wanted[message.to.address] = 0;
        for (const message of host.messages) wanted[message.to.address] = 1;
      }
      this.keptFrom = from.address;
      this.keptArrivals = host.arrivals;
      this.keptMessages = host.messages;
    }
    if (!wanted[to]) return UNREACHABLE;
    let search = this.searches.get(from.address);
    if (!search || search.costs[to] > search.ceiling) this.searches.set(from.address, (search = this.search()));
    return search.costs[to];
  }

  /** Frees the searches, which can be made again. */
  forget(): void {
    if (this.searches.size > 0) this.searches.clear();
  }

  /**
   * Dijkstra's search, in which a hop costs the chance that the meeting does not happen. Most hops cost nearly 1, so
   * leaving out the paths that cost more than the dearest destination saves most of the work.
   */
  private search(): Search {
    const { known, wanted, open, keptMessages } = this;
    const costs = new Array<number>(known.length).fill(UNREACHABLE);
    let ceiling = UNREACHABLE;
    open.clear();
    open.push(this.keptFrom, (costs[this.keptFrom] = 0));
    while (open.length > 0 && open.peekValue()! < ceiling) {
      const reached = open.peekValue()!;
      const host = open.pop()!;
      if (reached > costs[host]) continue;
      const { peers, chances } = known[host];
      let lowered = wanted[host] === 1;
      for (let i = 0; i < peers.length; i++) {
        const peer = peers[i];
        const cost = reached + (1 - chances[i]);
        if (cost >= ceiling) break;
        if (cost >= costs[peer]) continue;
        costs[peer] = cost;
        lowered ||= wanted[peer] === 1;
        if (known[peer] !== NONE && cost + (1 - known[peer].chances[0]) < ceiling) open.push(peer, cost);
      }
      if (!lowered) continue;
      ceiling = 0;
      for (const { to } of keptMessages) ceiling = Math.max(ceiling, costs[to.address]);
    }
    return { costs, ceiling };
  }
}
