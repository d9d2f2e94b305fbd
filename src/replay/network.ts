import type { Listeners, Packet, Placement } from '../plugin/hooks.js';
import { readTracks } from '../timeline/tracks.js';
import { PairIndex } from '../util/pair-index.js';
import { Random } from '../util/random.js';
import { Flood } from './forwarding/flood.js';
import type { Forwarder } from './forwarding/forwarder.js';
import { Geographic } from './forwarding/geographic.js';
import { Routed } from './forwarding/routed.js';
import { toNearestCopy, toNearestOrigin } from './forwarding/routes.js';
import { InstantLinks, type Endpoint, type Links } from './links.js';
import { DATA, INTEREST, PUSH, type Parcel } from './packets.js';
import { Radio } from './radio.js';
import type { World } from './world.js';

/** What a node does with a packet: look it up, tell the schemes, and hand it to the forwarder. */
export class Network implements Endpoint {
  readonly forwarder: Forwarder;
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
    const { transfer, discard } = world.config.forwarding;
    this.links = transfer === 'instant' ? new InstantLinks(world) : new Radio(world, this, transfer === 'resume');
    this.forwarder = this.createForwarder();
    this.discards = discard.some((share) => share > 0) ? new Random(world.seed, 'discards') : undefined;
  }

  private createForwarder(): Forwarder {
    const { world, links } = this;
    const lookUp = (interest: Parcel): void => this.receiveInterest(interest);
    switch (world.config.forwarding.mode) {
      case 'flood':
        return new Flood(world, links);
      case 'shortest-path':
        return new Routed(world, links, toNearestOrigin(world), lookUp);
      case 'nearest-copy':
        return new Routed(world, links, toNearestCopy(world), lookUp);
      case 'geographic':
        return new Geographic(world, links, readTracks(world.timeline)!);
    }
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
    const interest = pools.create(INTEREST, request, node, requests.item[serial]);
    interest.requester = node;
    this.forwarder.onIssue(interest);
    this.receiveInterest(interest);
  }

  arrive(parcel: Parcel): void {
    parcel.advance();
    if (parcel.kind === PUSH) this.receivePush(parcel);
    else if (!this.forwarder.admits(parcel)) return;
    else if (parcel.kind === INTEREST) this.receiveInterest(parcel);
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
    const { node, item, version } = inHand;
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
    this.links.send(pushed, to);
    return pushed.fields;
  }

  private receiveInterest(interest: Parcel): void {
    const { caching, catalogue, meter, stores } = this.world;
    const { node, item } = interest;
    const atOrigin = catalogue.isOrigin(node, item);
    const copy = atOrigin ? -1 : stores.find(node, item);
    interest.hit = atOrigin || copy >= 0;
    interest.fromCache = copy >= 0;
    if (!atOrigin && (caching[node] || stores.count(node) > 0)) meter.lookup(interest);
    this.policy.onInterest?.(interest);
    if (copy >= 0) stores.touch(copy);
    this.placement.onInterest?.(interest);
    if (interest.hit) this.answer(interest);
    else this.forwarder.forwardInterest(interest);
  }

  /** Turns an Interest into its Data. */
  private answer(parcel: Parcel): void {
    const { catalogue, meter } = this.world;
    meter.answer(parcel.request);
    parcel.kind = DATA;
    parcel.server = parcel.node;
    parcel.from = -1;
    parcel.hit = false;
    parcel.interestHops = parcel.hops;
    parcel.hops = 0;
    parcel.version = catalogue.version;
    if (parcel.node === parcel.requester) return this.deliver(parcel);
    this.policy.onAnswer?.(parcel);
    this.placement.onAnswer?.(parcel);
    this.forwarder.forwardData(parcel);
  }

  private receiveData(data: Parcel): void {
    const isHome = data.node === data.requester;
    if (!isHome && this.isDiscardedBy(data.node)) {
      this.placement.onDiscard?.(data);
      return this.forwarder.retire(data);
    }
    this.world.meter.dataAtCaches += this.world.caching[data.node];
    this.inHand = data;
    this.policy.onData?.(data);
    this.placement.onData?.(data);
    this.inHand = undefined;
    if (isHome) this.deliver(data);
    else this.forwarder.forwardData(data);
  }

  private deliver(data: Parcel): void {
    this.world.meter.deliver(data);
    this.forwarder.retire(data);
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
