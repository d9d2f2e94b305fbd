import { isPresent } from '../../timeline/presence.js';
import { Motion, type TrackReader } from '../../timeline/track-reader.js';
import type { Links } from '../links.js';
import { INTEREST, type Parcel } from '../packets.js';
import type { World } from '../world.js';
import { PresentOrigins } from './present-origins.js';
import { BARRED, relayPreferences } from './relays.js';
import { Unicast } from './unicast.js';

/** Seconds after which a carrier looks at the same neighbours again, since all have moved. */
const BEACON_INTERVAL = 1;

/** `geographic`: each hop goes to the neighbour nearest the goal, and a packet is carried while none is nearer. */
export class Geographic extends Unicast {
  private readonly motion = new Motion();
  private readonly goal = { x: NaN, y: NaN };
  private readonly origins: PresentOrigins;
  private readonly preferred: Int8Array;
  /** When each node next looks at what it carries. */
  private readonly retryAt: Float64Array;

  constructor(
    world: World,
    private readonly links: Links,
    private readonly tracks: TrackReader,
  ) {
    super(world);
    this.preferred = relayPreferences(world.timeline, world.config.forwarding);
    this.origins = new PresentOrigins(world.timeline.nodes, world.sources);
    this.retryAt = new Float64Array(world.nodeCount).fill(Infinity);
  }

  onIssue({ request, node }: Parcel): void {
    const located = this.tracks.locate(node, this.world.clock.now, this.motion);
    request.x = located ? this.motion.x : NaN;
    request.y = located ? this.motion.y : NaN;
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
    const origin = this.nearestOrigin(node, item);
    return origin >= 0 && this.aimAt(origin) ? this.nearestToGoal(node) : -1;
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
    if (!this.aimAt(node)) return -1;
    let nearest = -1;
    let least = Infinity;
    for (let i = 0, count = this.origins.countAt(clock.now); i < count; i++) {
      const distance = this.squaredDistanceToGoal(this.origins.present[i]);
      if (distance >= least) continue;
      least = distance;
      nearest = this.origins.present[i];
    }
    return nearest;
  }

  /** The best of the neighbours that are nearer the goal than `node` is, or −1. */
  private nearestToGoal(node: number): number {
    const { graph } = this.world;
    const own = this.squaredDistanceToGoal(node);
    let best = -1;
    let least = own;
    const first = graph.offset[node];
    for (let at = first, end = first + graph.degree(node); at < end; at++) {
      const peer = graph.peers[at];
      if (this.preferred[peer] === BARRED) continue;
      const distance = this.squaredDistanceToGoal(peer);
      const precedence = best < 0 ? 0 : this.preferred[peer] - this.preferred[best];
      if (precedence > 0 ? distance < own : precedence === 0 && distance < least) {
        best = peer;
        least = distance;
      }
    }
    return best;
  }

  private aimAt(node: number): boolean {
    const located = this.tracks.locate(node, this.world.clock.now, this.motion);
    this.goal.x = this.motion.x;
    this.goal.y = this.motion.y;
    return located;
  }

  private squaredDistanceToGoal(node: number): number {
    const { motion, goal } = this;
    if (!this.tracks.locate(node, this.world.clock.now, motion)) return Infinity;
    return (motion.x - goal.x) ** 2 + (motion.y - goal.y) ** 2;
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
    this.resumeAll(node);
  };
}
