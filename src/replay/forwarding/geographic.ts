import { isPresent } from '../../timeline/presence.js';
import type { TrackReader } from '../../timeline/track-reader.js';
import type { Links } from '../links.js';
import { INTEREST, type Parcel } from '../packets.js';
import type { World } from '../world.js';
import { Places } from './places.js';
import { PresentOrigins } from './present-origins.js';
import { BARRED, relayPreferences } from './relays.js';
import { Unicast } from './unicast.js';

/** Seconds after which a carrier looks at the same neighbours again, since all have moved. */
const BEACON_INTERVAL = 1;
const UNDECIDED = -2;

/** `geographic`: each hop goes to the neighbour nearest the goal, and a packet is carried while none is nearer. */
export class Geographic extends Unicast {
  private readonly places: Places;
  private readonly goal = { x: NaN, y: NaN };
  private readonly origins: PresentOrigins;
  private readonly preferred: Int8Array;
  /** When each node next looks at what it carries. */
  private readonly retryAt: Float64Array;
  /** While a node looks at what it carries: that node, and its hop towards the nearest origin, which suits all its Interests. */
  private looking = -1;
  private sharedHop = UNDECIDED;

  constructor(
    world: World,
    private readonly links: Links,
    tracks: TrackReader,
  ) {
    super(world);
    this.places = new Places(world.nodeCount, tracks, world.clock);
    this.preferred = relayPreferences(world.timeline, world.config.forwarding);
    this.origins = new PresentOrigins(world.timeline.nodes, world.sources);
    this.retryAt = new Float64Array(world.nodeCount).fill(Infinity);
  }

  onIssue({ request, node }: Parcel): void {
    this.places.locate(node, request);
  }

  forwardInterest(interest: Parcel): void {
    this.resume(interest);
  }

  forwardData(data: Parcel): void {
    this.resume(data);
  }

  onLost(data: Parcel): void {
    if (!this.admits(data)) return;
    // A contact of no length is still up at the instant that it fails, and must not be picked again.
    const { graph, clock } = this.world;
    if (graph.between(data.node, data.to) < 0) return this.resume(data);
    this.wait(data);
    this.retryBy(data.node, clock.now + BEACON_INTERVAL);
  }

  onContact(a: number, b: number): void {
    if (this.waiting.first(a)) this.retryBy(a, this.world.clock.now);
    if (this.waiting.first(b)) this.retryBy(b, this.world.clock.now);
  }

  protected resume(parcel: Parcel): void {
    if (parcel.radioHops >= this.hopLimit) return this.retire(parcel);
    const { graph } = this.world;
    if (graph.degree(parcel.node) === 0) return this.wait(parcel);
    const to = parcel.kind === INTEREST ? this.nextForInterest(parcel) : this.nextForData(parcel);
    if (to < 0) {
      this.wait(parcel);
      this.retryBy(parcel.node, this.nextBeacon());
    } else if (parcel.kind === INTEREST) this.sendInterest(parcel, to);
    else this.links.send(parcel, to);
  }

  private nextForInterest({ node, item, requester }: Parcel): number {
    const { graph, catalogue, config, isGateway, stores } = this.world;
    const first = graph.offset[node];
    let gateway = -1;
    for (let at = first, end = first + graph.degree(node); at < end; at++) {
      const peer = graph.peers[at];
      if (catalogue.isOrigin(peer, item)) return peer;
      if (config.forwarding.askNeighbours && stores.holds(peer, item) && !this.world.isClosedTo(peer, requester))
        return peer;
      if (gateway < 0 && isGateway[peer]) gateway = peer;
    }
    if (gateway >= 0) return gateway;
    if (node !== this.looking || catalogue.divided) return this.towardsOrigin(node, item);
    if (this.sharedHop === UNDECIDED) this.sharedHop = this.towardsOrigin(node, item);
    return this.sharedHop;
  }

  private towardsOrigin(node: number, item: number): number {
    const origin = this.nearestOrigin(node, item);
    return origin >= 0 && this.places.locate(origin, this.goal) ? this.nearestToGoal(node) : -1;
  }

  private nextForData({ node, requester, request }: Parcel): number {
    if (this.world.graph.between(node, requester) >= 0) return requester;
    this.goal.x = request.x;
    this.goal.y = request.y;
    return this.nearestToGoal(node);
  }

  private nearestOrigin(node: number, item: number): number {
    const { catalogue, clock, timeline } = this.world;
    if (catalogue.divided && catalogue.origins.length > 0) {
      const owner = catalogue.origins[catalogue.ownerIndex(item)];
      return isPresent(timeline.nodes, owner, clock.now) ? owner : -1;
    }
    if (!this.places.locate(node, this.goal)) return -1;
    let nearest = -1;
    let least = Infinity;
    for (let i = 0, count = this.origins.countAt(clock.now); i < count; i++) {
      const distance = this.places.squaredDistance(this.origins.present[i], this.goal);
      if (distance >= least) continue;
      least = distance;
      nearest = this.origins.present[i];
    }
    return nearest;
  }

  /** The best of the neighbours that are nearer the goal than `node` is, or −1. */
  private nearestToGoal(node: number): number {
    const { graph } = this.world;
    const own = this.places.squaredDistance(node, this.goal);
    let best = -1;
    let least = own;
    const first = graph.offset[node];
    for (let at = first, end = first + graph.degree(node); at < end; at++) {
      const peer = graph.peers[at];
      if (this.preferred[peer] === BARRED) continue;
      const distance = this.places.squaredDistance(peer, this.goal);
      const precedence = best < 0 ? 0 : this.preferred[peer] - this.preferred[best];
      if (precedence > 0 ? distance < own : precedence === 0 && distance < least) {
        best = peer;
        least = distance;
      }
    }
    return best;
  }

  /** Once the trace is over nothing moves, and only a copy still on its way can help, so the looks grow ever rarer. */
  private nextBeacon(): number {
    const { clock, horizon } = this.world;
    return clock.now + Math.max(BEACON_INTERVAL, (clock.now - horizon) / 100);
  }

  private retryBy(node: number, time: number): void {
    if (time >= this.retryAt[node]) return;
    this.retryAt[node] = time;
    this.world.agenda.at(time, this.retry, node);
  }

  private readonly retry = (node: number): void => {
    if (this.world.clock.now < this.retryAt[node]) return;
    this.retryAt[node] = Infinity;
    this.looking = node;
    this.sharedHop = UNDECIDED;
    this.resumeAll(node);
    this.looking = -1;
  };
}
