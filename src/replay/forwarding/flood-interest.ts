import type { Loss } from '../layers/loss.js';
import type { Links } from '../links.js';
import { DATA, INTEREST, WaitingLists, type Parcel } from '../packets.js';
import { Search } from '../search.js';
import type { World } from '../world.js';
import { Flood } from './flood.js';
import type { Lookups } from './interest-waves.js';
import { SearchTrees } from './routes.js';

/**
 * `flood-interest`: Interests are flooded, and each answer is one copy. It takes a shortest current path to the requester.
 * While there is none, it goes back the way that the Interest came as far as links stand, and is carried.
 */
export class FloodInterest extends Flood {
  private readonly carried: WaitingLists;
  private readonly trees: SearchTrees;
  /** Gathers the components that gained a contact at this instant: only there can a way have opened. */
  private readonly joined: Search;

  constructor(world: World, nodes: Lookups, links: Links, loss?: Loss) {
    super(world, nodes, links, loss);
    this.carried = new WaitingLists(world.nodeCount);
    this.trees = new SearchTrees(world, 64);
    this.joined = new Search(world.graph);
  }

  override adopt(parcel: Parcel): boolean {
    return parcel.kind === INTEREST ? super.adopt(parcel) : this.world.clock.now < parcel.request.expires;
  }

  override forwardData(data: Parcel): void {
    if (data.radioHops >= this.hopLimit) return this.retire(data);
    const to = this.nextHop(data, true);
    if (to >= 0) this.links.send(data, to);
    else this.hold(data);
  }

  override onLost(data: Parcel): void {
    const { graph, clock } = this.world;
    const contact = graph.between(data.node, data.to);
    if (!this.admits(data)) return;
    // A contact of no length is still up at the instant that it fails, and must not be picked again.
    if (contact >= 0 && graph.endOf(contact) <= clock.now) this.hold(data);
    else this.forwardData(data);
  }

  override onContact(a: number, b: number, contact: number): void {
    super.onContact(a, b, contact);
    if (this.carried.size === 0) return;
    if (this.joined.count === 0) this.world.agenda.at(this.world.clock.now, this.resumeJoined);
    this.joined.addSource(a);
  }

  private nextHop({ node, requester, request, radioHops }: Parcel, mayHavePath: boolean): number {
    const { graph } = this.world;
    if (graph.degree(node) === 0) return -1;
    const tree = mayHavePath ? this.trees.from(requester) : undefined;
    const hopsLeft = this.hopLimit - radioHops;
    if (tree?.reaches(node) && (hopsLeft === Infinity || tree.depthOf(node) <= hopsLeft)) return tree.parent[node];
    const back = this.tables.spreads[request.slot].cameFrom(node);
    return back >= 0 && graph.between(node, back) >= 0 ? back : -1;
  }

  private hold(data: Parcel): void {
    this.carried.add(data);
    data.to = -1;
    this.world.agenda.at(data.request.expires, this.dropIfExpired, data.id);
  }

  /** By now the packet may have moved on, and its object may even be in use for another. */
  private readonly dropIfExpired = (id: number): void => {
    const data = this.world.pools.parcels[id];
    const isCarried = data.listed && data.kind === DATA && data.to < 0;
    if (!isCarried || this.world.clock.now < data.request.expires) return;
    this.carried.remove(data);
    this.retire(data);
  };

  private readonly resumeJoined = (): void => {
    const { joined, carried } = this;
    joined.exhaust();
    for (let i = 0; i < joined.count; i++) {
      for (let data = carried.first(joined.order[i]), next; data; data = next) {
        next = data.next;
        const to = this.nextHop(data, joined.reaches(data.requester));
        if (to < 0) continue;
        carried.remove(data);
        this.links.send(data, to);
      }
    }
    joined.reset();
  };
}
