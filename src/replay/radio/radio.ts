import type { Endpoint, Links } from '../links.js';
import { DATA, WaitingLists, type LiveRequest, type Parcel } from '../packets.js';
import type { World } from '../world.js';
import type { Rates } from './rates.js';

/** Carried Data that goes to whoever lacks it, and so waits in no queue. */
export interface Cargo {
  /** The first place from `at` on where `peers` has one that lacks Data of `node`, or has some for it; or `end`. */
  firstPartner(node: number, peers: Int32Array, at: number, end: number): number;
  /** The request of the most urgent Data at `from` that `to` lacks. */
  bestFor(from: number, to: number): LiveRequest | undefined;
  /** A copy of what a node carries. */
  copyOf(kind: typeof DATA, request: LiveRequest, node: number): Parcel;
}

/** Lower goes first: Data on its last hop, then other Data, each oldest request first, then pushed copies. */
export function urgency({ serial, requester }: LiveRequest, to: number): number {
  if (serial < 0) return 2 ** 30;
  return requester === to ? serial - 2 ** 30 : serial;
}

/** The most urgent of the transfers that have been considered. */
class Choice {
  request: LiveRequest | undefined = undefined;
  /** Undefined for cargo. */
  queued: Parcel | undefined = undefined;
  from = 0;
  to = 0;
  contact = 0;
  urgency = 0;
}

/**
 * `whole` and `resume`: an item takes size ÷ rate, and a node sends or receives one at a time. A sender cannot know
 * that a contact will be too short, so it starts all the same.
 */
export class Radio implements Links {
  cargo?: Cargo;
  private readonly outbox: WaitingLists;
  protected readonly busy: Uint8Array;
  /** By sender: the packet on the air, the bytes of it that will get through, and whether that is all of them. */
  private readonly sending: Int32Array;
  private readonly bytesThrough: Float64Array;
  private readonly completes: Uint8Array;
  /** When each node's outbox is next checked for packets whose link has gone. */
  private readonly reviewAt: Float64Array;
  private readonly choice = new Choice();

  constructor(
    protected readonly world: World,
    private readonly endpoint: Endpoint,
    private readonly rates: Rates,
  ) {
    const { nodeCount } = world;
    this.outbox = new WaitingLists(nodeCount);
    this.busy = new Uint8Array(nodeCount);
    this.sending = new Int32Array(nodeCount);
    this.bytesThrough = new Float64Array(nodeCount);
    this.completes = new Uint8Array(nodeCount);
    this.reviewAt = new Float64Array(nodeCount).fill(Infinity);
  }

  send(parcel: Parcel, to: number): void {
    parcel.to = to;
    this.outbox.add(parcel);
    if (!this.busy[to]) this.wake(parcel.node);
    if (parcel.listed) this.reviewBy(parcel.node, this.deadline(parcel));
  }

  /** Starts the most urgent transfer between a node and its idle neighbours, either way. */
  wake(node: number): void {
    this.considerAround(node);
    this.beginChoice();
  }

  /** As `wake`, where only one contact can have anything new to carry. */
  wakeContact(a: number, b: number, contact: number): void {
    if (this.busy[a] || this.busy[b]) return;
    this.consider(a, b, contact);
    this.beginChoice();
  }

  /** Whether two idle nodes may begin a transfer now, where others can stand in their way. */
  protected isClear?(from: number, to: number): boolean;

  protected occupy(from: number, to: number, until: number): void {
    this.busy[from] = this.busy[to] = 1;
    this.world.agenda.at(until, this.finish, from);
  }

  /** Returns false if the node surely has nothing to exchange with an idle neighbour. */
  protected considerAround(node: number): boolean {
    const { busy, cargo } = this;
    if (busy[node]) return false;
    const { graph } = this.world;
    const { peers, contacts } = graph;
    const first = graph.offset[node];
    const end = first + graph.degree(node);
    const isQueueing = this.outbox.size > 0;
    let mayHaveWork = false;
    for (let at = first; at < end; at++) {
      if (!isQueueing) at = cargo ? cargo.firstPartner(node, peers, at, end) : end;
      if (at === end || busy[peers[at]]) continue;
      this.consider(node, peers[at], contacts[at]);
      mayHaveWork = true;
    }
    return mayHaveWork;
  }

  private consider(a: number, b: number, contact: number): void {
    if (this.outbox.size > 0) {
      this.considerOutbox(a, b, contact);
      this.considerOutbox(b, a, contact);
    }
    if (this.cargo) this.considerCargo(this.cargo, a, b, contact);
  }

  private considerCargo(cargo: Cargo, a: number, b: number, contact: number): void {
    const forth = cargo.bestFor(a, b);
    if (forth) this.weigh(forth, a, b, contact, undefined);
    const back = cargo.bestFor(b, a);
    if (back) this.weigh(back, b, a, contact, undefined);
  }

  private considerOutbox(from: number, to: number, contact: number): void {
    for (let parcel = this.outbox.first(from); parcel; parcel = parcel.next) {
      if (parcel.to === to) this.weigh(parcel.request, from, to, contact, parcel);
    }
  }

  private weigh(request: LiveRequest, from: number, to: number, contact: number, queued: Parcel | undefined): void {
    const { choice } = this;
    const { graph, clock } = this.world;
    const rank = urgency(request, to);
    if (choice.request && rank > choice.urgency) return;
    if (choice.request && rank === choice.urgency && graph.rateOf(contact) <= graph.rateOf(choice.contact)) return;
    if (graph.endOf(contact) <= clock.now || request.expires <= clock.now) return;
    if (this.isClear && !this.isClear(from, to)) return;
    choice.request = request;
    choice.from = from;
    choice.to = to;
    choice.contact = contact;
    choice.urgency = rank;
    choice.queued = queued;
  }

  /** Begins the most urgent of the transfers that have been considered, if there is one. */
  protected beginChoice(): boolean {
    const { request, from: sender, to, contact, queued } = this.choice;
    if (!request) return false;
    this.choice.request = undefined;
    const { catalogue, graph, parts } = this.world;
    if (queued) this.outbox.remove(queued);
    const parcel = queued ?? this.cargo!.copyOf(DATA, request, sender);
    parcel.to = to;

    const missing = catalogue.size(parcel.item) - (parts?.of(to, parcel.item) ?? 0);
    const { end, bytes, completes } = this.rates.transfer(
      contact,
      missing,
      Math.min(graph.endOf(contact), parcel.request.expires),
    );
    this.sending[sender] = parcel.id;
    this.completes[sender] = Number(completes);
    this.bytesThrough[sender] = bytes;
    this.occupy(sender, to, end);
    return true;
  }

  private readonly finish = (sender: number): void => {
    const { meter, parts, pools } = this.world;
    const parcel = pools.parcels[this.sending[sender]];
    const { to } = parcel;
    const completes = this.completes[sender] === 1;
    meter.send(this.bytesThrough[sender]);
    parts?.add(parcel, this.bytesThrough[sender], completes);
    if (completes) this.endpoint.arrive(parcel);
    else {
      meter.abort();
      this.endpoint.lose(parcel);
    }
    this.busy[sender] = this.busy[to] = 0;
    this.resume(sender, to);
  };

  /** Both ends come free together, so the most urgent transfer at either goes first. */
  protected resume(sender: number, receiver: number): void {
    const receiverHasWork = this.considerAround(receiver);
    const senderHasWork = this.considerAround(sender);
    if (!this.beginChoice()) return;
    if (receiverHasWork) this.wake(receiver);
    if (senderHasWork) this.wake(sender);
  }

  /** When a queued packet can no longer go, at the latest; not after now if it cannot go now. */
  private deadline({ node, to, request }: Parcel): number {
    const { graph, clock } = this.world;
    const contact = graph.between(node, to);
    return contact < 0 ? clock.now : Math.min(graph.endOf(contact), request.expires);
  }

  private reviewBy(node: number, time: number): void {
    if (time >= this.reviewAt[node]) return;
    this.reviewAt[node] = time;
    this.world.agenda.at(Math.max(time, this.world.clock.now), this.review, node);
  }

  private readonly review = (node: number): void => {
    const now = this.world.clock.now;
    if (now < this.reviewAt[node]) return;
    this.reviewAt[node] = Infinity;
    // Losing a packet can queue and start others, so the lost ones are set apart first.
    let lost: Parcel | undefined;
    let nextDeadline = Infinity;
    for (let parcel = this.outbox.last(node); parcel; parcel = parcel.previous) {
      const deadline = this.deadline(parcel);
      if (deadline > now) nextDeadline = Math.min(nextDeadline, deadline);
      else {
        this.outbox.remove(parcel);
        parcel.sibling = lost;
        lost = parcel;
      }
    }
    this.reviewBy(node, nextDeadline);
    while (lost) {
      const parcel: Parcel = lost;
      lost = parcel.sibling;
      this.endpoint.lose(parcel);
    }
  };
}
