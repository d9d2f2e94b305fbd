/** `Forwarding.transfer = resume`: the part of an item that each node has so far, and who sent it. */
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';
import type { Backhaul } from '../backhaul.js';
import { PUSH, type Parcel } from '../packets.js';

/** What the parts need of a run. */
interface Surroundings {
  readonly nodeCount: number;
  readonly catalogue: { readonly version: number };
  readonly stores: { holds(node: number, item: number): boolean };
  readonly backhaul: Backhaul | undefined;
}

export class Parts {
  private readonly index = new PairIndex();
  /** By part: its bytes, and those of them that came from caches. */
  private bytes = new Float64Array(0);
  private cachedBytes = new Float64Array(0);
  private version = 0;
  /** By `placeOf`: the caches' share of Data that was put together from a cache's bytes and an origin's. */
  private readonly mixedShares = new Map<number, number>();
  /** By `placeOf`: the bytes at the start of an item that a gateway did not fetch, since its neighbour had them. */
  private readonly skipped = new Map<number, number>();

  constructor(private readonly world: Surroundings) {}

  /** The bytes that a node has of an item. */
  of(node: number, item: number): number {
    if (this.version !== this.world.catalogue.version) this.index.clear();
    this.version = this.world.catalogue.version;
    const part = this.index.get(node, item);
    return part < 0 ? 0 : this.bytes[part];
  }

  /** A transfer has ended, and `sent` bytes of it got through. The packet is still at its sender. */
  add(parcel: Parcel, sent: number, completes: boolean): void {
    const { node, to, item } = parcel;
    const had = this.of(to, item);
    if (had < (this.skipped.get(this.placeOf(node, parcel)) ?? 0)) this.fetchRest(parcel);
    const sentShare = this.cachedShare(parcel);
    if (completes && had === 0) return this.noteShare(parcel, sentShare);

    const part = this.index.intern(to, item);
    this.bytes = withRoom(this.bytes, part);
    this.cachedBytes = withRoom(this.cachedBytes, part);
    this.cachedBytes[part] = (had > 0 ? this.cachedBytes[part] : 0) + sent * sentShare;
    this.bytes[part] = completes ? 0 : had + sent;
    if (completes) this.noteShare(parcel, this.cachedBytes[part] / (had + sent));
  }

  /** The share of a packet's bytes that came from caches. */
  cachedShare(parcel: Parcel): number {
    if (parcel.kind === PUSH) return Number(this.world.stores.holds(parcel.node, parcel.item));
    const mixed = parcel.radioHops > 0 ? this.mixedShares.get(this.placeOf(parcel.node, parcel)) : undefined;
    return mixed ?? Number(parcel.fromCache);
  }

  /** The bytes that a gateway need not fetch for an Interest, because the node that it came from has them. */
  skip(interest: Parcel): number {
    const had = interest.from < 0 ? 0 : this.of(interest.from, interest.item);
    const place = this.placeOf(interest.node, interest);
    if (had > 0) this.skipped.set(place, had);
    else this.skipped.delete(place);
    return had;
  }

  /** A gateway turns out to need the whole item, to store it or to send it to another node, and so pays for the rest. */
  fetchRest(data: Parcel): void {
    const place = this.placeOf(data.node, data);
    const rest = this.skipped.get(place);
    if (rest === undefined) return;
    this.skipped.delete(place);
    this.world.backhaul!.fetch(data.node, rest);
  }

  private noteShare(parcel: Parcel, share: number): void {
    if (parcel.kind === PUSH) return;
    const place = this.placeOf(parcel.to, parcel);
    if (share === Number(parcel.fromCache)) this.mixedShares.delete(place);
    else this.mixedShares.set(place, share);
  }

  /** One number for a node and a packet's request. */
  private placeOf(node: number, { requestId }: Parcel): number {
    return requestId * this.world.nodeCount + node;
  }
}
