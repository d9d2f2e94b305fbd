import type { Loss } from '../layers/loss.js';
import type { Links } from '../links.js';
import { DATA, INTEREST, type LiveRequest, type PacketKind, type Parcel } from '../packets.js';
import { Radio, urgency, type Cargo } from '../radio/radio.js';
import type { World } from '../world.js';
import { FloodTables } from './flood-tables.js';
import { Forwarder } from './forwarder.js';
import { InterestWaves, type Lookups } from './interest-waves.js';
import {
  CARRIES_DATA,
  CARRIES_INTEREST,
  DATA_BACK,
  DATA_FORTH,
  HAS_DATA,
  INTEREST_BACK,
  INTEREST_FORTH,
  type Marks,
  REACHED,
  SUPPLIED,
} from './marks.js';

/**
 * `flood`: each node carries one copy of a request's Interest and one of its Data, and gives them to every neighbour
 * that has not had them, until the request's life ends. Relays cannot know that it has been satisfied.
 */
export class Flood extends Forwarder implements Cargo {
  protected readonly tables: FloodTables;
  private readonly marks: Marks;
  private readonly waves: InterestWaves;
  /** Under a bandwidth limit the radio asks for Data when it is free; otherwise Data is sent at once. */
  private readonly radio: Radio | undefined;

  constructor(
    world: World,
    nodes: Lookups,
    protected readonly links: Links,
    /** Whether a copy is lost is known at once, so that the neighbour can still get one from another. */
    private readonly loss?: Loss,
  ) {
    super(world);
    this.tables = new FloodTables(world);
    this.marks = this.tables.marks;
    this.waves = world.hops.waves = new InterestWaves(world, this.tables, nodes, loss);
    this.radio = links instanceof Radio ? links : undefined;
    if (this.radio) this.radio.cargo = this;
  }

  onIssue(interest: Parcel): void {
    this.tables.open(interest);
    this.watchExpiry(interest.request);
  }

  admits(parcel: Parcel): boolean {
    if (this.adopt(parcel)) return true;
    this.retire(parcel);
    return false;
  }

  forwardInterest(interest: Parcel): void {
    this.waves.relay(interest);
    this.retire(interest);
  }

  forwardData(data: Parcel): void {
    if (data.hops === 0) this.markHolder(data);
    if (data.radioHops < this.hopLimit) {
      this.tables.carryData(data);
      if (this.radio) this.radio.wake(data.node);
      else this.offerAround(data);
    }
    this.retire(data);
  }

  /** A requester that has its Data stops asking. */
  onDelivered(data: Parcel): void {
    this.withdraw(data.request, data.node);
    this.retire(data);
  }

  withdraw({ slot }: LiveRequest, requester: number): void {
    this.marks.unset(requester, slot, CARRIES_INTEREST);
  }

  adopt(parcel: Parcel): boolean {
    const { node, request } = parcel;
    if (this.world.clock.now >= request.expires || this.marks.has(node, request.slot, HAS_DATA)) return false;
    this.tables.reach(node, request.slot);
    if (parcel.kind === DATA) this.markHolder(parcel);
    return true;
  }

  onLost(data: Parcel): void {
    this.retire(data);
  }

  onContact(a: number, b: number, contact: number): void {
    const news = this.marks.news(a, b);
    if (news !== 0) this.exchange(a, b, contact, news);
  }

  firstPartner(node: number, peers: Int32Array, at: number, end: number): number {
    return this.marks.firstWithOtherData(node, peers, at, end);
  }

  bestFor(from: number, to: number): LiveRequest | undefined {
    const { marks } = this;
    let best: LiveRequest | undefined;
    for (let i = marks.list(from, CARRIES_DATA, to, SUPPLIED) - 1; i >= 0; i--) {
      const request = this.world.pools.requests[marks.listed[i]];
      if (request.expires > this.world.clock.now && (!best || this.goesBefore(request, best, from, to))) best = request;
    }
    return best;
  }

  copyOf(kind: PacketKind, request: LiveRequest, node: number): Parcel {
    return this.tables.copyOf(kind, request, node);
  }

  protected expire({ slot }: LiveRequest): void {
    this.tables.close(slot);
  }

  private exchange(a: number, b: number, contact: number, news: number): void {
    if (!this.radio) {
      if (news & DATA_FORTH) this.offerAll(DATA, a, b);
      if (news & DATA_BACK) this.offerAll(DATA, b, a);
    } else if (news & (DATA_FORTH | DATA_BACK)) this.radio.wakeContact(a, b, contact);
    if (news & INTEREST_FORTH) this.offerAll(INTEREST, a, b);
    if (news & INTEREST_BACK) this.offerAll(INTEREST, b, a);
  }

  /** The attempts of one request are equally urgent, so the Data that came first goes first. */
  private goesBefore(one: LiveRequest, other: LiveRequest, from: number, to: number): boolean {
    if (one.serial !== other.serial) return urgency(one, to) < urgency(other, to);
    const { spreads } = this.tables;
    return spreads[one.slot].turnOf(from, DATA) < spreads[other.slot].turnOf(from, DATA);
  }

  private markHolder({ node, request }: Parcel): void {
    this.marks.set(node, request.slot, SUPPLIED);
    this.marks.set(node, request.slot, HAS_DATA);
  }

  private offerAround(data: Parcel): void {
    const { graph, pools } = this.world;
    const first = graph.offset[data.node];
    const end = first + graph.degree(data.node);
    const { slot } = data.request;
    for (let at = first; (at = this.marks.firstWithout(graph.peers, at, end, slot, SUPPLIED)) < end; at++) {
      this.sendData(pools.copy(data), graph.peers[at]);
    }
  }

  /** Gives a neighbour all that it lacks of one kind, in the order that it came. */
  private offerAll(kind: PacketKind, from: number, to: number): void {
    const { marks } = this;
    const count =
      kind === DATA ? marks.list(from, CARRIES_DATA, to, SUPPLIED) : marks.list(from, CARRIES_INTEREST, to, REACHED);
    this.tables.sortListed(count, kind, from);
    for (let i = 0; i < count; i++) {
      const request = this.world.pools.requests[marks.listed[i]];
      if (kind === DATA) this.sendData(this.copyOf(DATA, request, from), to);
      else this.waves.send(request, from, to);
    }
  }

  private sendData(copy: Parcel, to: number): void {
    if (this.world.hops.wouldEndAfter(copy.request) || this.loss?.strikesCopy(copy)) return this.retire(copy);
    this.tables.reach(to, copy.request.slot);
    this.marks.set(to, copy.request.slot, SUPPLIED);
    this.links.send(copy, to);
  }
}
