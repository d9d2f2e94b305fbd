import { withRoom } from '../../util/grow.js';
import { pairTable } from '../../util/pair-table.js';
import type { LiveRequest, Parcel } from '../packets.js';
import { Layer } from './layer.js';

/**
 * `Forwarding.aggregate`: a pending Interest table. A node that has passed an Interest on is waiting for its item, and
 * holds later Interests for it until Data comes. If the first request ends without Data coming by, they go on.
 */
export class Aggregation extends Layer {
  /** For a node and an item, the entry of the table. */
  private readonly table = pairTable(this.world.nodeCount, this.world.catalogue.count);
  // Columns by entry. An entry is in the list of the request that made it, or in the list of free ones.
  private node = new Int32Array(0);
  private leader = new Int32Array(0);
  private nextEntry = new Int32Array(0);
  /** The Interests that each entry holds, oldest first, linked by `next`. */
  private readonly held: (Parcel | undefined)[] = [];
  private firstFree = -1;
  /** By a request's slot: its newest entry, if it has had any, and the request that its Interest is held behind. */
  private readonly entriesOf: (number | undefined)[] = [];
  private readonly behind: (LiveRequest | undefined)[] = [];
  /** Where a request has one Interest only, two requests that waited for each other would both expire. */
  private readonly canDeadlock = !this.world.config.forwarding.mode.startsWith('flood');

  override onIssue(interest: Parcel): void {
    this.behind[interest.request.slot] = undefined;
    super.onIssue(interest);
  }

  override forwardInterest(interest: Parcel): void {
    const { node, item, request, hops } = interest;
    const { config, isGateway } = this.world;
    const entry = this.table.get(node, item);
    if (entry >= 0 && this.mayHold(request, entry)) return this.hold(interest, entry);
    const goesOn = hops < config.forwarding.hopLimit || isGateway[node];
    if (entry < 0 && goesOn && !request.original.satisfied) this.open(interest);
    super.forwardInterest(interest);
  }

  override forwardData(data: Parcel): void {
    const answers = this.answerHeld(data);
    super.forwardData(data);
    this.send(answers);
  }

  override onDelivered(data: Parcel): void {
    const { original } = data.request;
    const answers = this.answerHeld(data);
    this.close(original);
    super.onDelivered(data);
    this.send(answers);
  }

  /** A retry always passes, since the Interest that the node waits on may have been lost. */
  private mayHold(request: LiveRequest, entry: number): boolean {
    let leader: LiveRequest | undefined = this.world.pools.requests[this.leader[entry]];
    while (this.canDeadlock && leader && leader !== request) leader = this.behind[leader.slot];
    return request.original === request && leader !== request;
  }

  private open({ node, item, request: { original } }: Parcel): void {
    const entry = this.firstFree >= 0 ? this.firstFree : this.addEntry();
    if (entry === this.firstFree) this.firstFree = this.nextEntry[entry];
    if (this.entriesOf[original.slot] === undefined) this.remind(original.expires, this.onExpiry, original);
    this.node[entry] = node;
    this.leader[entry] = original.slot;
    this.nextEntry[entry] = this.entriesOf[original.slot] ?? -1;
    this.entriesOf[original.slot] = entry;
    this.table.set(node, item, entry);
  }

  private addEntry(): number {
    const entry = this.held.push(undefined) - 1;
    this.node = withRoom(this.node, entry);
    this.leader = withRoom(this.leader, entry);
    this.nextEntry = withRoom(this.nextEntry, entry);
    return entry;
  }

  private hold(interest: Parcel, entry: number): void {
    const copy = this.world.pools.copy(interest);
    this.retire(interest);
    this.behind[copy.request.slot] = this.world.pools.requests[this.leader[entry]];
    copy.next = undefined;
    let last = this.held[entry];
    while (last?.next) last = last.next;
    if (last) last.next = copy;
    else this.held[entry] = copy;
  }

  /** Takes an entry out of the table, and returns the Interests that it held. */
  private take(entry: number, item: number): Parcel | undefined {
    const first = this.held[entry];
    this.held[entry] = undefined;
    this.table.delete(this.node[entry], item);
    for (let interest = first; interest; interest = interest.next) this.behind[interest.request.slot] = undefined;
    return first;
  }

  /** Turns the Interests that wait at the Data's node into copies of it. */
  private answerHeld(data: Parcel): Parcel | undefined {
    const entry = this.table.get(data.node, data.item);
    const first = entry < 0 ? undefined : this.take(entry, data.item);
    for (let parcel = first; parcel; parcel = parcel.next) {
      const { requester, hops } = parcel;
      parcel.copyOf(data);
      parcel.requester = requester;
      parcel.interestHops = hops + data.hops;
    }
    return first;
  }

  private send(answers: Parcel | undefined): void {
    for (let data = answers, next; data; data = next) {
      next = data.next;
      if (!this.adopt(data)) this.world.pools.release(data);
      else {
        this.world.meter.answer(data.request);
        this.nodes.passOn(data);
      }
    }
  }

  /** Ends the entries of a request that is over. What they held goes on. */
  private close({ slot, serial }: LiveRequest): void {
    const item = this.world.requests.item[serial];
    for (let entry = this.entriesOf[slot] ?? -1; entry >= 0; entry = this.entriesOf[slot]!) {
      const isOpen = this.table.get(this.node[entry], item) === entry;
      const first = isOpen ? this.take(entry, item) : undefined;
      this.entriesOf[slot] = this.nextEntry[entry];
      this.nextEntry[entry] = this.firstFree;
      this.firstFree = entry;
      for (let interest = first, next; interest; interest = next) {
        next = interest.next;
        const isWanted = interest.hops > 0 || !interest.request.satisfied;
        if (isWanted && this.adopt(interest)) this.forwardInterest(interest);
        else this.world.pools.release(interest);
      }
    }
  }

  private readonly onExpiry = (slot: number): void => {
    const request = this.world.pools.requests[slot];
    this.close(request);
    this.entriesOf[slot] = undefined;
    this.world.pools.letGo(request);
  };
}
