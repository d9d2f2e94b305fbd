import { withRoom } from '../../util/grow.js';
import type { Waves } from '../hops.js';
import type { Loss } from '../layers/loss.js';
import type { Links } from '../links.js';
import { DATA, INTEREST, type LiveRequest, type PacketKind, type Parcel } from '../packets.js';
import { Radio, urgency, type Cargo } from '../radio/radio.js';
import type { World } from '../world.js';
import { Crossings } from './crossings.js';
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
/** The dense tables have room for every node, so they are for traces of up to so many. */
export const DENSE_NODES = 2048;
/** The rows that dense spreads may have in all. Requests beyond that get sparse ones. */
const DENSE_ROWS = 2 ** 20;

/** What a flood needs of the nodes at which its Interests land. */
export interface Lookups {
  /** Whether a scheme or a layer has to see each Interest, even where it misses. */
  readonly watchesInterests: boolean;
  lookUp(interest: Parcel): void;
  /** If a node cannot answer, counts the lookup and returns true. It takes no packet, and tells nobody. */
  missesUnseen(request: LiveRequest, node: number, item: number): boolean;
}

/**
 * `flood`: each node carries one copy of a request's Interest and one of its Data, and gives them to every neighbour
 * that has not had them, until the request's life ends. Relays cannot know that it has been satisfied.
 */
export class Flood extends Forwarder implements Cargo, Waves {
  /** By slot. */
  protected readonly spreads: Spread[] = [];
  private readonly marks: Marks;
  /** How many packets each node has taken to carry. */
  private readonly turns: Int32Array;
  private inTurn = new Float64Array(0);
  private readonly crossings = new Crossings();
  /** The fields of an Interest that no scheme has seen. */
  private untouchedFields = new Float64Array(0);
  /** Under a bandwidth limit the radio asks for Data when it is free; otherwise Data is sent at once. */
  private readonly radio: Radio | undefined;

  constructor(
    world: World,
    private readonly nodes: Lookups,
    protected readonly links: Links,
    /** Whether a copy is lost is known at once, so that the neighbour can still get one from another. */
    private readonly loss?: Loss,
  ) {
    super(world);
    this.marks = new Marks(world.nodeCount, world.nodeCount <= DENSE_NODES);
    this.turns = new Int32Array(world.nodeCount);
    this.radio = links instanceof Radio ? links : undefined;
    if (this.radio) this.radio.cargo = this;
    world.hops.waves = this;
  }

  onIssue({ node, request, fields }: Parcel): void {
    if (this.spreads.length === 0) this.untouchedFields = fields.slice();
    this.marks.makeRoomFor(request.slot);
    while (this.spreads.length <= request.slot) this.addSpread();
    this.reach(node, request);
    this.watchExpiry(request);
  }

  landWave(slot: number, count: number): number {
    const { crossings, marks, nodes } = this;
    const { agenda, clock, pools, requests } = this.world;
    const request = pools.requests[slot];
    const item = requests.item[request.serial];
    const spread = this.spreads[slot];
    const isWatched = nodes.watchesInterests;
    for (let landed = 1; landed <= count; landed++) {
      const from = crossings.ends[crossings.head++];
      const node = crossings.ends[crossings.head++];
      if (marks.has(node, slot, HAS_DATA)) continue;
      const hops = spread.noteArrival(node, from);
      if (!isWatched && nodes.missesUnseen(request, node, item)) {
        this.relayInterest(request, node, hops, this.untouchedFields);
        continue;
      }
      const interest = this.copyOf(INTEREST, request, from);
      interest.to = node;
      interest.advance();
      nodes.lookUp(interest);
      // What has just been put on the agenda for this instant goes before the rest of the wave.
      if (agenda.nextTime <= clock.now) return landed;
    }
    return count;
  }

  admits(parcel: Parcel): boolean {
    if (this.adopt(parcel)) return true;
    this.retire(parcel);
    return false;
  }

  forwardInterest(interest: Parcel): void {
    this.relayInterest(interest.request, interest.node, interest.hops, interest.fields);
    this.retire(interest);
  }

  forwardData(data: Parcel): void {
    if (data.hops === 0) this.markHolder(data);
    if (data.radioHops < this.hopLimit) {
      this.marks.set(data.node, data.request.slot, CARRIES_DATA);
      this.spreads[data.request.slot].keepData(data, this.turns[data.node]++);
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

  hasCargo(a: number, b: number): boolean {
    return this.marks.differInData(a, b);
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
    this.marks.forget(spread.reached, spread.size, slot);
    spread.clear();
  }

  private addSpread(): void {
    const { nodeCount } = this.world;
    const isDense = nodeCount <= DENSE_NODES && this.spreads.length * nodeCount < DENSE_ROWS;
    this.spreads.push(new Spread(isDense ? nodeCount : 0));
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

  /** Has a node carry an Interest that it could not answer, and give it to each neighbour that has not had it. */
  private relayInterest(request: LiveRequest, node: number, hops: number, fields: Float64Array): void {
    if (hops >= this.hopLimit) return;
    const { marks, crossings } = this;
    const { graph } = this.world;
    const { slot } = request;
    const spread = this.spreads[slot];
    marks.set(node, slot, CARRIES_INTEREST);
    spread.keepInterest(node, hops, fields, this.turns[node]++);
    if (this.isTooLateFor(request)) return;

    const first = graph.offset[node];
    const end = first + graph.degree(node);
    const { peers } = graph;
    crossings.makeRoom(end - first);
    let sent = 0;
    for (let at = first; (at = marks.firstWithout(peers, at, end, slot, REACHED)) < end; at++) {
      if (this.losesInterest()) continue;
      marks.reach(peers[at], slot);
      spread.add(peers[at]);
      crossings.add(node, peers[at]);
      sent++;
    }
    if (sent > 0) this.sendWave(slot, sent);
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
    const { marks, spreads } = this;
    const count =
      kind === DATA ? marks.list(from, CARRIES_DATA, to, SUPPLIED) : marks.list(from, CARRIES_INTEREST, to, REACHED);
    const inTurn = (this.inTurn = withRoom(this.inTurn, count));
    for (let i = 0; i < count; i++) inTurn[i] = spreads[marks.listed[i]].turnOf(from, kind) * SLOTS + marks.listed[i];
    if (count > 1) inTurn.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      const request = this.world.pools.requests[inTurn[i] & (SLOTS - 1)];
      if (kind === DATA) this.sendData(this.copyOf(DATA, request, from), to);
      else this.sendInterest(request, from, to);
    }
  }

  private sendInterest(request: LiveRequest, from: number, to: number): void {
    if (this.isTooLateFor(request) || this.losesInterest()) return;
    this.reach(to, request);
    this.crossings.makeRoom(1);
    this.crossings.add(from, to);
    this.sendWave(request.slot, 1);
  }

  private sendWave(slot: number, count: number): void {
    this.world.meter.sendInterests(count);
    this.world.hops.sendWave(slot, count);
  }

  /** A lost Interest has been sent all the same. */
  private losesInterest(): boolean {
    if (!this.loss?.strikes()) return false;
    this.world.meter.sendInterests(1);
    return true;
  }

  private sendData(copy: Parcel, to: number): void {
    if (this.isTooLateFor(copy.request) || this.loss?.strikesCopy(copy)) return this.retire(copy);
    this.reach(to, copy.request);
    this.marks.set(to, copy.request.slot, SUPPLIED);
    this.links.send(copy, to);
  }

  /** Whether a hop that began now would end after the request. */
  private isTooLateFor({ expires }: LiveRequest): boolean {
    return this.world.clock.now + this.world.hops.delay >= expires;
  }
}
