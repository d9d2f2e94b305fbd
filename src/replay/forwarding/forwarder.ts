import type { LiveRequest, Parcel } from '../packets.js';
import type { World } from '../world.js';

/** A forwarding mode: it decides where packets go next, and nothing about caching. */
export abstract class Forwarder {
  protected readonly hopLimit: number;

  constructor(protected readonly world: World) {
    this.hopLimit = world.config.forwarding.hopLimit;
  }

  /** A new request's Interest, before it is looked up at the requester. */
  abstract onIssue(interest: Parcel): void;
  /** An Interest that its node could not answer. */
  abstract forwardInterest(interest: Parcel): void;
  /** Data at its server or at a relay. */
  abstract forwardData(data: Parcel): void;
  /** Data that did not get across its link. */
  abstract onLost(data: Parcel): void;
  abstract onContact(a: number, b: number, contact: number): void;
  /** Clears away what a request has left, if `watchExpiry` was called for it. */
  protected abstract expire(request: LiveRequest): void;

  /** Whether a packet that has just arrived is news to its node. If not, it has been dealt with. */
  abstract admits(parcel: Parcel): boolean;

  /** The packet goes no further. */
  abstract retire(parcel: Parcel): void;

  protected watchExpiry(request: LiveRequest): void {
    if (request.awaitsExpiry) return;
    request.awaitsExpiry = true;
    request.holds++;
    this.world.agenda.at(request.expires, this.onExpiry, request.slot);
  }

  private readonly onExpiry = (slot: number): void => {
    const request = this.world.pools.requests[slot];
    this.expire(request);
    this.world.pools.letGo(request);
  };
}
