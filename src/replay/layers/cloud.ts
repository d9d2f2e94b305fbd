import { DATA, type LiveRequest, type Parcel } from '../packets.js';
import { Layer } from './layer.js';

/** `Content.origins = cloud`: a gateway that misses fetches the item, and so may a requester that has waited too long. */
export class Cloud extends Layer {
  private readonly rules = this.world.config.cloud!;

  override onIssue(interest: Parcel): void {
    const { request } = interest;
    super.onIssue(interest);
    const due = request.issued + this.rules.after;
    if (request.original === request && due < request.expires) this.remind(due, this.fallBack, request);
  }

  override forwardInterest(interest: Parcel): void {
    const { isGateway, pools, stores } = this.world;
    const { node, item } = interest;
    if (!isGateway[node]) return super.forwardInterest(interest);
    const data = pools.copy(interest);
    this.retire(interest);
    const peer = this.peerHolding(item, data.requester);
    data.fromCache = peer >= 0;
    if (peer < 0) return this.fetchAtGateway(data);
    stores.touch(stores.find(peer, item));
    this.fetch(data, peer, this.rules.peerDelay!);
  }

  private fetchAtGateway(interest: Parcel): void {
    const { backhaul, catalogue, parts, pools } = this.world;
    const { node, item, request } = interest;
    const bytes = catalogue.size(item) - (parts?.skip(interest) ?? 0);
    const seconds = backhaul!.fetch(node, bytes, request.expires);
    if (seconds < Infinity) this.fetch(interest, node, seconds);
    else pools.release(interest);
  }

  private peerHolding(item: number, requester: number): number {
    const { roles, stores } = this.world;
    if (this.rules.peerDelay === undefined) return -1;
    for (const gateway of roles.gateways) {
      if (!stores.holds(gateway, item) || this.world.isClosedTo(gateway, requester)) continue;
      if (this.world.isPresent(gateway)) return gateway;
    }
    return -1;
  }

  /** Has the Data of an Interest come to the Interest's node, outside the radio, after `delay` seconds. */
  private fetch(parcel: Parcel, server: number, delay: number): void {
    const { node } = parcel;
    parcel.hops++;
    this.nodes.answerFrom(server, parcel);
    parcel.to = node;
    parcel.advance();
    parcel.wiredHops = 1;
    this.world.agenda.at(this.world.clock.now + delay, this.onFetched, parcel.id);
  }

  /** The item can be stored even if it comes too late for its request. */
  private readonly onFetched = (id: number): void => {
    const { parts, pools, stores } = this.world;
    const data = pools.parcels[id];
    const isOfUse = this.adopt(data);
    const mayBePart = parts !== undefined && !stores.holds(data.node, data.item);
    this.nodes.show(data);
    if (mayBePart && stores.holds(data.node, data.item)) parts.fetchRest(data);
    if (!isOfUse) return pools.release(data);
    if (data.node === data.requester) this.nodes.forwarder.withdraw(data.request, data.node);
    this.nodes.passOn(data);
  };

  private readonly fallBack = (slot: number): void => {
    const request = this.world.pools.requests[slot];
    if (!request.satisfied) this.fetchAtRequester(request);
    this.world.pools.letGo(request);
  };

  private fetchAtRequester(request: LiveRequest): void {
    const { requests, pools, meter, catalogue } = this.world;
    const node = requests.node[request.serial];
    const item = requests.item[request.serial];
    if (!this.world.isPresent(node)) return;
    const data = pools.create(DATA, request, node, item);
    data.requester = node;
    meter.fetch('cellular', catalogue.size(item));
    this.fetch(data, node, this.rules.delay + catalogue.size(item) / this.rules.rate);
  }
}
