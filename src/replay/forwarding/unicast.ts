import { INTEREST, WaitingLists, type LiveRequest, type Parcel } from '../packets.js';
import type { World } from '../world.js';
import { Forwarder } from './forwarder.js';

/** A mode in which a request has one packet at a time, which waits where it has no way on. */
export abstract class Unicast extends Forwarder {
  protected readonly waiting: WaitingLists;

  constructor(world: World) {
    super(world);
    this.waiting = new WaitingLists(world.nodeCount);
  }

  /** Sends a packet on, or has it wait again. */
  protected abstract resume(parcel: Parcel): void;

  admits(parcel: Parcel): boolean {
    if (this.world.clock.now < parcel.request.expires) return true;
    this.retire(parcel);
    return false;
  }

  onDelivered(data: Parcel): void {
    this.retire(data);
  }

  adopt({ request }: Parcel): boolean {
    return this.world.clock.now < request.expires;
  }

  withdraw(request: LiveRequest): void {
    if (request.kept?.kind === INTEREST && request.kept.hops === 0) this.expire(request);
  }

  protected sendInterest(interest: Parcel, to: number): void {
    this.world.meter.sendInterests(1);
    this.world.hops.send(interest, to);
  }

  protected wait(parcel: Parcel): void {
    this.waiting.add(parcel);
    parcel.request.kept = parcel;
    this.watchExpiry(parcel.request);
  }

  /** Tries once more each packet that waits at a node. */
  protected resumeAll(node: number): void {
    const last = this.waiting.last(node);
    for (
      let parcel = this.waiting.first(node);
      parcel;
      parcel = parcel === last ? undefined : this.waiting.first(node)
    ) {
      this.waiting.remove(parcel);
      parcel.request.kept = undefined;
      if (this.admits(parcel)) this.resume(parcel);
    }
  }

  protected expire(request: LiveRequest): void {
    if (!request.kept) return;
    this.waiting.remove(request.kept);
    this.retire(request.kept);
    request.kept = undefined;
  }
}
