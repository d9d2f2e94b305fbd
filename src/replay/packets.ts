/** Live requests and their packets. Both come from pools, so a run allocates only up to its busiest moment. */
import type { Packet } from '../plugin/hooks.js';

export const INTEREST = 0;
export const DATA = 1;
export const PUSH = 2;
export type PacketKind = typeof INTEREST | typeof DATA | typeof PUSH;

export class LiveRequest {
  /** Its place in the workload. */
  serial = 0;
  requester = -1;
  issued = NaN;
  /** It lives in [issued, expires). */
  expires = Infinity;
  measured = false;
  /** Whether its requester leaves the trace before it expires. */
  outlivesStay = false;
  answered = false;
  satisfied = false;
  /** The request itself or, in a retry, the one that is being asked again. That one is counted. */
  original: LiveRequest = this;
  /** Its packets, and its expiry if that is on the agenda. At 0 it returns to the pool. */
  holds = 0;
  awaitsExpiry = false;
  /** Its one packet, while that waits for a way on. */
  kept: Parcel | undefined = undefined;
  /** A route, requester first, of `routeHops` hops; it was whole at graph version `routeVersion`. */
  readonly route: number[] = [];
  routeHops = 0;
  routeVersion = 0;
  /** Where the requester asked from. */
  x = NaN;
  y = NaN;

  /** A small number that no other live request has. */
  constructor(readonly slot: number) {}
}

/** A packet as the engine sees it. */
export class Parcel implements Packet {
  kind: PacketKind = INTEREST;
  item = 0;
  node = 0;
  from = -1;
  /** The next hop, while it is queued or on its way. */
  to = -1;
  requester = -1;
  server = -1;
  hops = 0;
  interestHops = 0;
  /** 1 in Data that was fetched: schemes count the fetch as a hop, and the hop limit and the metrics do not. */
  wiredHops = 0;
  hit = false;
  overheard = false;
  fromCache = false;
  /** The catalogue's version when it left the server. */
  version = 0;
  sibling: Parcel | undefined = undefined;
  /** Its neighbours in a node's list. */
  previous: Parcel | undefined = undefined;
  next: Parcel | undefined = undefined;
  listed = false;

  constructor(
    readonly id: number,
    public request: LiveRequest,
    readonly fields: Float64Array,
  ) {}

  get requestId(): number {
    return this.request.serial;
  }

  get radioHops(): number {
    return this.hops - this.wiredHops;
  }

  copyOf(original: Parcel): void {
    this.kind = original.kind;
    this.item = original.item;
    this.node = original.node;
    this.from = original.from;
    this.requester = original.requester;
    this.server = original.server;
    this.hops = original.hops;
    this.interestHops = original.interestHops;
    this.wiredHops = original.wiredHops;
    this.hit = false;
    this.fromCache = original.fromCache;
    this.version = original.version;
    for (let i = 0; i < this.fields.length; i++) this.fields[i] = original.fields[i];
  }

  advance(): void {
    this.from = this.node;
    this.node = this.to;
    this.hops++;
  }
}

const NO_FIELDS = new Float64Array(0);

export class Pools {
  /** What each of the schemes' packet fields starts as. */
  readonly initialFields: number[] = [];
  readonly parcels: Parcel[] = [];
  readonly requests: LiveRequest[] = [];
  liveRequests = 0;
  /** Stands in for the request of a pushed copy: it never expires, and never returns to the pool. */
  readonly noRequest = Object.assign(new LiveRequest(-1), { serial: -1, holds: 1 });
  private freeParcel: Parcel | undefined = undefined;
  private readonly freeSlots: number[] = [];

  takeRequest(): LiveRequest {
    const spare = this.requests.length - ++this.liveRequests;
    if (spare < 0) this.requests.push(new LiveRequest(this.requests.length));
    const request = this.requests[spare < 0 ? this.requests.length - 1 : this.freeSlots[spare]];
    request.answered = request.satisfied = request.awaitsExpiry = false;
    request.original = request;
    return request;
  }

  letGo(request: LiveRequest): void {
    if (--request.holds === 0) this.freeSlots[this.requests.length - this.liveRequests--] = request.slot;
  }

  /** A packet that starts at `node`. */
  create(kind: PacketKind, request: LiveRequest, node: number, item: number): Parcel {
    const parcel = this.take(request);
    parcel.kind = kind;
    parcel.item = item;
    parcel.node = node;
    parcel.from = parcel.requester = parcel.server = -1;
    parcel.hops = parcel.interestHops = parcel.wiredHops = 0;
    parcel.hit = parcel.fromCache = false;
    for (let i = 0; i < this.initialFields.length; i++) parcel.fields[i] = this.initialFields[i];
    return parcel;
  }

  copy(original: Parcel): Parcel {
    const parcel = this.take(original.request);
    parcel.copyOf(original);
    return parcel;
  }

  release(parcel: Parcel): void {
    parcel.sibling = this.freeParcel;
    this.freeParcel = parcel;
    this.letGo(parcel.request);
  }

  private take(request: LiveRequest): Parcel {
    request.holds++;
    const spare = this.freeParcel;
    if (spare) {
      this.freeParcel = spare.sibling;
      spare.request = request;
      return spare;
    }
    const fields = this.initialFields.length > 0 ? new Float64Array(this.initialFields.length) : NO_FIELDS;
    this.parcels.push(new Parcel(this.parcels.length, request, fields));
    return this.parcels[this.parcels.length - 1];
  }
}

/** The packets that wait at each node, oldest first. A packet is in one list at most. */
export class WaitingLists {
  size = 0;
  private readonly heads: (Parcel | undefined)[];
  private readonly tails: (Parcel | undefined)[];

  constructor(nodeCount: number) {
    this.heads = Array.from({ length: nodeCount });
    this.tails = Array.from({ length: nodeCount });
  }

  first(node: number): Parcel | undefined {
    return this.heads[node];
  }

  last(node: number): Parcel | undefined {
    return this.tails[node];
  }

  add(parcel: Parcel): void {
    const tail = this.tails[parcel.node];
    parcel.previous = tail;
    parcel.next = undefined;
    parcel.listed = true;
    if (tail) tail.next = parcel;
    else this.heads[parcel.node] = parcel;
    this.tails[parcel.node] = parcel;
    this.size++;
  }

  remove(parcel: Parcel): void {
    const { previous, next } = parcel;
    if (previous) previous.next = next;
    else this.heads[parcel.node] = next;
    if (next) next.previous = previous;
    else this.tails[parcel.node] = previous;
    parcel.listed = false;
    this.size--;
  }
}
