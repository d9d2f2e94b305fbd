import type { Forwarding } from '../forwarding/forwarder.js';
import type { LiveRequest, Parcel } from '../packets.js';
import type { World } from '../world.js';

/** What a layer can have a node do. */
export interface NodeActions {
  /** All the layers and the mode, from the outside. */
  readonly forwarder: Forwarding;
  /** Issues a request's Interest at its requester. */
  ask(request: LiveRequest): void;
  /** Turns an Interest into Data that `server` is about to send. */
  answerFrom(server: number, interest: Parcel): void;
  /** Lets the schemes see Data where it is, and store it. */
  show(data: Parcel): void;
  /** Delivers Data if it is at its requester, and otherwise forwards it. */
  passOn(data: Parcel): void;
}

/** An optional feature of the network. It wraps the forwarding mode, and passes on whatever it does not override. */
export abstract class Layer implements Forwarding {
  constructor(
    protected readonly world: World,
    protected readonly nodes: NodeActions,
    protected readonly inner: Forwarding,
  ) {}

  onIssue(interest: Parcel): void {
    this.inner.onIssue(interest);
  }

  forwardInterest(interest: Parcel): void {
    this.inner.forwardInterest(interest);
  }

  forwardData(data: Parcel): void {
    this.inner.forwardData(data);
  }

  onLost(data: Parcel): void {
    this.inner.onLost(data);
  }

  onDelivered(data: Parcel): void {
    this.inner.onDelivered(data);
  }

  onContact(a: number, b: number, contact: number): void {
    this.inner.onContact(a, b, contact);
  }

  admits(parcel: Parcel): boolean {
    return this.inner.admits(parcel);
  }

  adopt(parcel: Parcel): boolean {
    return this.inner.adopt(parcel);
  }

  retire(parcel: Parcel): void {
    this.inner.retire(parcel);
  }

  withdraw(request: LiveRequest, requester: number): void {
    this.inner.withdraw(request, requester);
  }

  /** Calls `action` at `time`. The request is kept from the pool until then, and the action must let it go. */
  protected remind(time: number, action: (slot: number) => void, request: LiveRequest): void {
    request.holds++;
    this.world.agenda.at(time, action, request.slot);
  }
}
