import type { Links } from '../links.js';
import { INTEREST, type Parcel } from '../packets.js';
import { Search } from '../search.js';
import type { World } from '../world.js';
import type { RouteFinder } from './routes.js';
import { Unicast } from './unicast.js';

/**
 * `shortest-path` and `nearest-copy`: the Interest follows a route that is whole when it sets out, and Data retraces it.
 * Nothing is carried. A requester without a route waits for one, and asks again if its route breaks.
 * An Interest that reaches the hop limit unanswered has found no route, so its requester waits too.
 */
export class Routed extends Unicast {
  /** Gathers the components that gained a contact at this instant: only there can a new route have appeared. */
  private readonly joined: Search;

  constructor(
    world: World,
    private readonly links: Links,
    private readonly findRoute: RouteFinder,
    private readonly lookUp: (interest: Parcel) => void,
  ) {
    super(world);
    this.joined = new Search(world.graph);
  }

  onIssue({ request }: Parcel): void {
    request.routeHops = -1;
  }

  forwardInterest(interest: Parcel): void {
    const { request, hops } = interest;
    if (hops === 0) this.setOut(interest);
    else if (hops >= this.hopLimit) this.askAgain(interest, true);
    else if (hops < request.routeHops && this.isUp(interest, request.route[hops + 1])) {
      this.sendInterest(interest, request.route[hops + 1]);
    } else this.onLost(interest);
  }

  forwardData(data: Parcel): void {
    const to = data.request.route[data.interestHops - data.hops - 1];
    // Data that another request's Interest brought here may have fewer hops left than the way home takes.
    if (data.radioHops < this.hopLimit && this.isUp(data, to)) this.links.send(data, to);
    else this.onLost(data);
  }

  onLost(parcel: Parcel): void {
    // With no delay on a hop, asking again over the very graph that has just failed would never end.
    this.askAgain(parcel, this.world.hops.delay === 0);
  }

  /** Takes the request back to its requester, which asks at once, or with `needsChange` once the graph has changed. */
  private askAgain(parcel: Parcel, needsChange: boolean): void {
    const { request, requester, item } = parcel;
    if (request.original.satisfied) return this.retire(parcel);
    const interest = this.world.pools.create(INTEREST, request, requester, item);
    interest.requester = requester;
    this.retire(parcel);
    if (!this.admits(interest)) return;
    if (needsChange && this.world.graph.version() === request.routeVersion) this.wait(interest);
    else this.lookUp(interest);
  }

  onContact(a: number): void {
    if (this.waiting.size === 0) return;
    if (this.joined.count === 0) this.world.agenda.at(this.world.clock.now, this.resumeJoined);
    this.joined.addSource(a);
  }

  protected resume(interest: Parcel): void {
    if (this.world.config.asksOwnStore && this.world.canServe(interest.node, interest.item)) this.lookUp(interest);
    else this.setOut(interest);
  }

  private setOut(interest: Parcel): void {
    const { graph } = this.world;
    const { request, node, item } = interest;
    request.routeHops = graph.degree(node) > 0 ? this.findRoute(node, item, request.route) : -1;
    if (request.routeHops < 0) return this.wait(interest);
    request.routeVersion = graph.version();
    this.sendInterest(interest, request.route[1]);
  }

  private isUp({ request, node }: Parcel, to: number): boolean {
    const { graph } = this.world;
    return graph.version() === request.routeVersion || graph.between(node, to) >= 0;
  }

  private readonly resumeJoined = (): void => {
    const { joined } = this;
    joined.exhaust();
    for (let i = 0; i < joined.count; i++) this.resumeAll(joined.order[i]);
    joined.reset();
  };
}
