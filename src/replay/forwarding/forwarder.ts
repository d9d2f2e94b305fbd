import type { LiveRequest, Parcel } from '../packets.js';
import type { World } from '../world.js';

/** Decides where packets go next, and nothing about caching. It is a mode, with any optional layers around it. */
export interface Forwarding {
  /** A new request's Interest, before it is looked up at the requester. */
  onIssue(interest: Parcel): void;
  /** An Interest that its node could not answer. */
  forwardInterest(interest: Parcel): void;
  /** Data at its server or at a relay. */
  forwardData(data: Parcel): void;
  /** Data that did not get across its link. */
  onLost(data: Parcel): void;
  /** Data that has reached its requester. */
  onDelivered(data: Parcel): void;
  onContact(a: number, b: number, contact: number): void;
  /** Whether a packet that has just arrived is news to its node. If not, it has been dealt with. */
  admits(parcel: Parcel): boolean;
  /** Takes charge of a packet that a layer has made. If it is late or no news, it returns false and does nothing. */
  adopt(parcel: Parcel): boolean;
  /** The packet goes no further. */
  retire(parcel: Parcel): void;
  /** The requester stops offering this request's Interest. */
  withdraw(request: LiveRequest, requester: number): void;
}

/** A forwarding mode. */
export abstract class Forwarder implements Forwarding {
  protected readonly hopLimit: number;

  constructor(protected readonly world: World) {
    this.hopLimit = world.config.forwarding.hopLimit;
  }

  abstract onIssue(interest: Parcel): void;
  abstract forwardInterest(interest: Parcel): void;
  abstract forwardData(data: Parcel): void;
  abstract onLost(data: Parcel): void;
  abstract onDelivered(data: Parcel): void;
  abstract onContact(a: number, b: number, contact: number): void;
  abstract admits(parcel: Parcel): boolean;
  abstract adopt(parcel: Parcel): boolean;
  abstract withdraw(request: LiveRequest, requester: number): void;
  /** Clears away what a request has left, if `watchExpiry` was called for it. */
  protected abstract expire(request: LiveRequest): void;

  retire(parcel: Parcel): void {
    this.world.pools.release(parcel);
  }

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
