import type { Links } from '../links.js';
import { DATA, INTEREST, WaitingLists, type LiveRequest, type Parcel } from '../packets.js';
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

/**
 * `flood`: each node carries one copy of a request's Interest and one of its Data, and gives them to every neighbour
 * that has not had them, until the request's life ends. Relays cannot know that it has been satisfied.
 */
export class Flood extends Forwarder implements Cargo {
  private readonly marks: Marks;
  private readonly interests: WaitingLists;
  private readonly data: WaitingLists;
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
    this.interests = new WaitingLists(world.nodeCount);
    this.data = new WaitingLists(world.nodeCount);
    this.radio = links instanceof Radio ? links : undefined;
    if (this.radio) this.radio.cargo = this;
  }

  onIssue(interest: Parcel): void {
    this.marks.makeRoomFor(interest.request.slot);
    this.keep(interest, interest.node);
    this.watchExpiry(interest.request);
  }

  admits(parcel: Parcel): boolean {
    const { node, request } = parcel;
    if (parcel.kind === DATA && this.radio) {
      if (this.world.clock.now >= request.expires) {
        this.world.pools.release(parcel);
        return false;
      }
      this.keep(parcel, node);
    }
    if (this.marks.has(node, request.slot, HAS_DATA)) return false;
    if (parcel.kind === DATA) this.markHolder(parcel);
    return true;
  }

  forwardInterest(interest: Parcel): void {
    if (interest.hops >= this.hopLimit) return;
    const { node, request } = interest;
    this.marks.set(node, request.slot, CARRIES_INTEREST);
    this.interests.add(interest);
    this.offerAround(interest, REACHED);
  }

  forwardData(data: Parcel): void {
    if (data.hops === 0) this.markHolder(data);
    if (data.radioHops >= this.hopLimit) return;
    this.marks.set(data.node, data.request.slot, CARRIES_DATA);
    this.data.add(data);
    if (this.radio) this.radio.wake(data.node);
    else this.offerAround(data, SUPPLIED);
  }

  /** A packet stays with its request until that expires. */
  retire(parcel: Parcel): void {
    if (!parcel.isKept) this.world.pools.release(parcel);
  }

  /** A requester that has its Data stops asking. */
  onDelivered(data: Parcel): void {
    this.withdraw(data.request, data.node);
    this.retire(data);
  }

  withdraw(request: LiveRequest, requester: number): void {
    if (!this.marks.has(requester, request.slot, CARRIES_INTEREST)) return;
    this.marks.unset(requester, request.slot, CARRIES_INTEREST);
    for (let own = this.interests.first(requester); own; own = own.next) {
      if (own.request === request) return this.interests.remove(own);
    }
  }

  adopt(parcel: Parcel): boolean {
    const { node, request } = parcel;
    if (this.world.clock.now >= request.expires || this.marks.has(node, request.slot, HAS_DATA)) return false;
    this.keep(parcel, node);
    if (parcel.kind === DATA) this.markHolder(parcel);
    return true;
  }

  onLost(data: Parcel): void {
    this.world.pools.release(data);
  }

  onContact(a: number, b: number, contact: number): void {
    const news = this.marks.news(a, b);
    if (news !== 0) this.exchange(a, b, contact, news);
  }

  private exchange(a: number, b: number, contact: number, news: number): void {
    if (!this.radio) {
      if (news & DATA_FORTH) this.offerAll(this.data.first(a), b, SUPPLIED);
      if (news & DATA_BACK) this.offerAll(this.data.first(b), a, SUPPLIED);
    } else if (news & (DATA_FORTH | DATA_BACK)) this.radio.wakeContact(a, b, contact);
    if (news & INTEREST_FORTH) this.offerAll(this.interests.first(a), b, REACHED);
    if (news & INTEREST_BACK) this.offerAll(this.interests.first(b), a, REACHED);
  }

  bestFor(from: number, to: number): Parcel | undefined {
    if (!this.marks.hasDataFor(from, to)) return undefined;
    let best: Parcel | undefined;
    for (let data = this.data.first(from); data; data = data.next) {
      if (this.marks.has(to, data.request.slot, SUPPLIED) || data.request.expires <= this.world.clock.now) continue;
      if (!best || urgency(data, to) < urgency(best, to)) best = data;
    }
    return best;
  }

  protected expire(request: LiveRequest): void {
    for (let parcel = request.kept; parcel; parcel = request.kept) {
      request.kept = parcel.sibling;
      if (parcel.listed) (parcel.kind === INTEREST ? this.interests : this.data).remove(parcel);
      this.marks.forget(parcel.node, request.slot);
      this.world.pools.release(parcel);
    }
  }

  private markHolder({ node, request }: Parcel): void {
    this.marks.set(node, request.slot, SUPPLIED);
    this.marks.set(node, request.slot, HAS_DATA);
  }

  /** Ties a packet that is at `node`, or sure to get there, to its request. */
  private keep(parcel: Parcel, node: number): void {
    const { request } = parcel;
    this.marks.reach(node, request.slot);
    parcel.sibling = request.kept;
    parcel.isKept = true;
    request.kept = parcel;
  }

  private offerAround(parcel: Parcel, known: number): void {
    const { graph } = this.world;
    const first = graph.offset[parcel.node];
    for (let at = first, end = first + graph.degree(parcel.node); at < end; at++) {
      if (!this.marks.has(graph.peers[at], parcel.request.slot, known)) this.sendCopy(parcel, graph.peers[at]);
    }
  }

  private offerAll(first: Parcel | undefined, to: number, known: number): void {
    for (let parcel = first; parcel; parcel = parcel.next) {
      if (!this.marks.has(to, parcel.request.slot, known)) this.sendCopy(parcel, to);
    }
  }

  private sendCopy(parcel: Parcel, to: number): void {
    const { clock, hops, pools } = this.world;
    if (clock.now + hops.delay >= parcel.request.expires || this.isLost?.(parcel)) return;
    const copy = pools.copy(parcel);
    this.keep(copy, to);
    if (copy.kind === INTEREST) return hops.send(copy, to);
    this.marks.set(to, copy.request.slot, SUPPLIED);
    this.links.send(copy, to);
  }
}
