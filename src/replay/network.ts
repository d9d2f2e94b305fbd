import type { Listeners, Packet, Placement } from '../plugin/hooks.js';
import { PairIndex } from '../util/pair-index.js';
import { Random } from '../util/random.js';
import { assemble, layersWatchInterests } from './forwarding/assemble.js';
import type { Forwarding } from './forwarding/forwarder.js';
import type { Lookups } from './forwarding/interest-waves.js';
import type { NodeActions } from './layers/layer.js';
import type { Endpoint, Links } from './links.js';
import { DATA, INTEREST, PUSH, type LiveRequest, type Parcel } from './packets.js';
import type { World } from './world.js';

/** What a node does with a packet: look it up, tell the schemes, and hand it to the forwarder. */
export class Network implements Endpoint, Lookups, NodeActions {
  readonly forwarder: Forwarding;
  /** Where packets land: here, unless they may be lost first. */
  readonly endpoint: Endpoint;
  readonly layersWatchInterests: boolean;
  private placement: Placement = {};
  private policy: Listeners = {};
  private readonly links: Links;
  private readonly discards: Random | undefined;
  /** The Data or pushed copy that the schemes are looking at: the only thing that they can store. */
  private inHand: Parcel | undefined = undefined;
  private readonly evicted = { node: -1, item: -1 };
  /** Each (receiver, item) with a push queued or on its way. */
  private readonly pushes = new PairIndex();

  constructor(private readonly world: World) {
    ({ endpoint: this.endpoint, links: this.links, forwarder: this.forwarder } = assemble(world, this));
    this.layersWatchInterests = layersWatchInterests(world);
    const { discard } = world.config.forwarding;
    this.discards = discard.some((share) => share > 0) ? new Random(world.seed, 'discards') : undefined;
  }

  get schemesWatchInterests(): boolean {
    return this.placement.onInterest !== undefined || this.policy.onInterest !== undefined;
  }

  attach(placement: Placement): void {
    const { stores } = this.world;
    this.placement = placement;
    this.policy = stores.policy;
    if (!placement.onEvict) return;
    stores.onEvict = (node, item) => {
      this.evicted.node = node;
      this.evicted.item = item;
      placement.onEvict?.(node, item);
      this.evicted.node = -1;
    };
  }

  /** Issues one of the workload's requests. */
  issue(serial: number): void {
    const { clock, config, meter, pools, requests, timeline } = this.world;
    const node = requests.node[serial];
    const request = pools.takeRequest();
    request.serial = serial;
    request.issued = clock.now;
    request.expires = clock.now + config.lifetimes[timeline.nodes.group[node]];
    meter.issue(request, node);
    this.ask(request);
  }

  ask(request: LiveRequest): void {
    const { pools, requests } = this.world;
    const interest = pools.create(INTEREST, request, requests.node[request.serial], requests.item[request.serial]);
    interest.requester = request.requester = interest.node;
    this.forwarder.onIssue(interest);
    this.lookUp(interest);
  }

  arrive(parcel: Parcel): void {
    parcel.advance();
    if (parcel.kind === PUSH) this.receivePush(parcel);
    else if (!this.forwarder.admits(parcel)) return;
    else if (parcel.kind === INTEREST) this.lookUp(parcel);
    else this.receiveData(parcel);
  }

  lose(parcel: Parcel): void {
    if (parcel.kind !== PUSH) return this.forwarder.onLost(parcel);
    this.pushes.delete(parcel.to, parcel.item);
    this.world.pools.release(parcel);
  }

  store(packet: Packet): boolean {
    const { inHand, world } = this;
    if (!inHand || packet !== inHand) throw new Error('store() takes the packet that onData or onPush is handling');
    const { node, item, version, requester } = inHand;
    if (node === requester && !world.config.storesOwn) return false;
    return version === world.catalogue.version && world.mayStore(node, item) && world.stores.admit(node, item, packet);
  }

  push(from: number, to: number, item: number): Float64Array | undefined {
    const { inHand, evicted, world } = this;
    const isInHand = inHand?.node === from && inHand.item === item && inHand.version === world.catalogue.version;
    const hasItem = isInHand || (evicted.node === from && evicted.item === item) || world.canServe(from, item);
    if (!hasItem || this.pushes.get(to, item) >= 0 || world.graph.between(from, to) < 0) return undefined;
    this.pushes.set(to, item, 0);
    const pushed = world.pools.create(PUSH, world.pools.noRequest, from, item);
    pushed.server = from;
    pushed.version = world.catalogue.version;
    if (isInHand && inHand.kind === PUSH) {
      pushed.server = inHand.server;
      pushed.hops = inHand.hops;
      pushed.fields.set(inHand.fields);
    }
    world.hops.waves?.sendPending();
    this.links.send(pushed, to);
    return pushed.fields;
  }

  fetch(gateway: number, item: number): boolean {
    const { agenda, backhaul, catalogue, clock, config, isGateway, pools } = this.world;
    if (!isGateway[gateway] || !(catalogue.size(item) > 0) || this.pushes.get(gateway, item) >= 0) return false;
    this.pushes.set(gateway, item, 0);
    const fetched = pools.create(PUSH, pools.noRequest, gateway, item);
    fetched.server = fetched.to = gateway;
    fetched.version = catalogue.version;
    const seconds = backhaul!.fetch(gateway, catalogue.size(item), config.period.end);
    agenda.at(clock.now + seconds, this.onFetched, fetched.id);
    return true;
  }

  private readonly onFetched = (id: number): void => this.arrive(this.world.pools.parcels[id]);

  lookUp(interest: Parcel): void {
    const { caching, catalogue, meter, stores } = this.world;
    const { node, item } = interest;
    const atOrigin = catalogue.isOrigin(node, item);
    const skipsStore = atOrigin || this.world.isClosedTo(node, interest.requester);
    const copy = skipsStore ? -1 : stores.find(node, item);
    interest.hit = atOrigin || copy >= 0;
    interest.fromCache = copy >= 0;
    const isCache = !skipsStore && (caching[node] === 1 || stores.count(node) > 0);
    this.policy.onInterest?.(interest);
    if (copy >= 0) stores.touch(copy);
    this.placement.onInterest?.(interest);
    // The strategy may have dropped the copy, as out of date.
    if (copy >= 0 && stores.nodeOf(copy) !== node) interest.hit = interest.fromCache = false;
    if (isCache) meter.lookup(interest.request, node, interest.hit);
    if (!interest.hit) return this.forwarder.forwardInterest(interest);
    this.answerFrom(node, interest);
    this.passOn(interest);
  }

  showMiss(interest: Parcel): void {
    this.policy.onInterest?.(interest);
    this.placement.onInterest?.(interest);
  }

  answerFrom(server: number, parcel: Parcel): void {
    const { catalogue, meter } = this.world;
    const isOwnStore = parcel.hit && server === parcel.requester;
    meter.answer(parcel.request);
    parcel.kind = DATA;
    parcel.server = parcel.node = server;
    parcel.from = -1;
    parcel.hit = false;
    parcel.interestHops = parcel.hops;
    parcel.hops = 0;
    parcel.version = catalogue.version;
    if (isOwnStore) return;
    this.policy.onAnswer?.(parcel);
    this.placement.onAnswer?.(parcel);
  }

  show(data: Parcel): void {
    this.world.meter.dataAtCaches += this.world.caching[data.node];
    this.inHand = data;
    this.policy.onData?.(data);
    this.placement.onData?.(data);
    this.inHand = undefined;
  }

  passOn(data: Parcel): void {
    if (data.node !== data.requester) return this.forwarder.forwardData(data);
    this.world.meter.deliver(data);
    this.forwarder.onDelivered(data);
  }

  private receiveData(data: Parcel): void {
    if (data.node !== data.requester && this.isDiscardedBy(data.node)) {
      this.placement.onDiscard?.(data);
      if (!this.world.config.forwarding.forwardsDiscarded) return this.forwarder.retire(data);
      this.world.meter.relay(data.node);
      return this.passOn(data);
    }
    if (data.node !== data.requester) this.world.meter.relay(data.node);
    this.show(data);
    this.passOn(data);
  }

  private isDiscardedBy(node: number): boolean {
    const { config, roles } = this.world;
    return this.discards !== undefined && this.discards.chance(config.forwarding.discard[roles.discardClass[node]]);
  }

  private receivePush(pushed: Parcel): void {
    this.pushes.delete(pushed.node, pushed.item);
    this.inHand = pushed;
    if (this.placement.onPush) this.placement.onPush(pushed);
    else this.store(pushed);
    this.inHand = undefined;
    this.world.pools.release(pushed);
  }
}
