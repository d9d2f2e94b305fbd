import { withRoom } from '../../util/grow.js';
import type { Links } from '../links.js';
import { DATA, INTEREST, type LiveRequest, type PacketKind, type Parcel } from '../packets.js';
import { Radio, urgency, type Cargo } from '../radio/radio.js';
import type { World } from '../world.js';
import { Forwarder } from './forwarder.js';
import {
  CARRIES_DATA,
  CARRIES_INTEREST,
  DATA_BACK,
  DATA_FORTH,
  HAS_DATA,
  INTEREST_BACK,
  INTEREST_FORTH,
  Marks,
  REACHED,
  SUPPLIED,
} from './marks.js';
import { Spread } from './spread.js';

/** More than there can be live requests, so that a turn and a slot fit in one number. */
const SLOTS = 2 ** 22;

/**
 * `flood`: each node carries one copy of a request's Interest and one of its Data, and gives them to every neighbour
 * that has not had them, until the request's life ends. Relays cannot know that it has been satisfied.
 */
export class Flood extends Forwarder implements Cargo {
  /** By slot. */
  protected readonly spreads: Spread[] = [];
  private readonly marks: Marks;
  /** How many packets each node has taken to carry. */
  private readonly turns: Int32Array;
  private inTurn = new Float64Array(0);
  /** Under a bandwidth limit the radio asks for Data when it is free; otherwise Data is sent at once. */
  private readonly radio: Radio | undefined;

  constructor(
    world: World,
    protected readonly links: Links,
    /** Whether a copy is lost. It is known at once, so that the neighbour can still get one from another. */
    private readonly isLost?: (parcel: Parcel) => boolean,
  ) {
    super(world);
    this.marks = new Marks(world.nodeCount);
    this.turns = new Int32Array(world.nodeCount);
    this.radio = links instanceof Radio ? links : undefined;
    if (this.radio) this.radio.cargo = this;
  }

  onIssue({ node, request }: Parcel): void {
    this.marks.makeRoomFor(request.slot);
    while (this.spreads.length <= request.slot) this.spreads.push(new Spread());
    this.reach(node, request);
    this.watchExpiry(request);
  }

  admits(parcel: Parcel): boolean {
    if (this.adopt(parcel)) return true;
    this.retire(parcel);
    return false;
  }

  forwardInterest(interest: Parcel): void {
    if (interest.hops < this.hopLimit) {
      this.carry(interest, CARRIES_INTEREST);
      this.offerAround(interest, REACHED);
    }
    this.retire(interest);
  }

  forwardData(data: Parcel): void {
    if (data.hops === 0) this.markHolder(data);
    if (data.radioHops < this.hopLimit) {
      this.carry(data, CARRIES_DATA);
      if (this.radio) this.radio.wake(data.node);
      else this.offerAround(data, SUPPLIED);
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
    this.reach(node, request);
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
    const { pools, requests } = this.world;
    const parcel = pools.create(kind, request, node, requests.item[request.serial]);
    parcel.requester = request.requester;
    this.spreads[request.slot].restore(parcel);
    return parcel;
  }

  protected expire({ slot }: LiveRequest): void {
    const spread = this.spreads[slot];
    for (let row = 0; row < spread.size; row++) this.marks.forget(spread.nodeAt(row), slot);
    spread.clear();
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
    return this.spreads[one.slot].turnOf(from, DATA) < this.spreads[other.slot].turnOf(from, DATA);
  }

  private markHolder({ node, request }: Parcel): void {
    this.marks.set(node, request.slot, SUPPLIED);
    this.marks.set(node, request.slot, HAS_DATA);
  }

  /** Notes that a packet of the request is at `node`, or sure to get there. */
  private reach(node: number, { slot }: LiveRequest): void {
    if (this.marks.has(node, slot, REACHED)) return;
    this.marks.reach(node, slot);
    this.spreads[slot].add(node);
  }

  private carry(parcel: Parcel, mark: number): void {
    const { node, request } = parcel;
    this.marks.set(node, request.slot, mark);
    this.spreads[request.slot].keep(parcel, this.turns[node]++);
  }

  private offerAround(parcel: Parcel, known: number): void {
    const { graph, pools } = this.world;
    const first = graph.offset[parcel.node];
    const end = first + graph.degree(parcel.node);
    const { slot } = parcel.request;
    for (let at = first; (at = this.marks.firstWithout(graph.peers, at, end, slot, known)) < end; at++) {
      this.send(pools.copy(parcel), graph.peers[at]);
    }
  }

  /** Gives a neighbour all that it lacks of one kind, in the order that it came. */
  private offerAll(kind: PacketKind, from: number, to: number): void {
    const { marks, spreads } = this;
    const count =
      kind === DATA ? marks.list(from, CARRIES_DATA, to, SUPPLIED) : marks.list(from, CARRIES_INTEREST, to, REACHED);
    const inTurn = (this.inTurn = withRoom(this.inTurn, count));
    for (let i = 0; i < count; i++) inTurn[i] = spreads[marks.listed[i]].turnOf(from, kind) * SLOTS + marks.listed[i];
    if (count > 1) inTurn.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      this.send(this.copyOf(kind, this.world.pools.requests[inTurn[i] & (SLOTS - 1)], from), to);
    }
  }

  private send(copy: Parcel, to: number): void {
    const { clock, hops } = this.world;
    if (clock.now + hops.delay >= copy.request.expires || this.isLost?.(copy)) return this.retire(copy);
    this.reach(to, copy.request);
    if (copy.kind === INTEREST) return hops.send(copy, to);
    this.marks.set(to, copy.request.slot, SUPPLIED);
    this.links.send(copy, to);
  }
}
