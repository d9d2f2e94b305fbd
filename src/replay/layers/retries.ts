import type { LiveRequest, Parcel } from '../packets.js';
import { Layer } from './layer.js';

/**
 * `Forwarding.retries`: an unsatisfied requester asks again, at even steps through the lifetime. Each attempt travels
 * like a request of its own, and takes the place of the last one at the requester.
 */
export class Retries extends Layer {
  /** By the slot of an original request: its latest attempt, and how many retries have been due. */
  private readonly latest: LiveRequest[] = [];
  private readonly tries: number[] = [];

  override onIssue(interest: Parcel): void {
    const { request } = interest;
    super.onIssue(interest);
    if (request.original === request) {
      this.tries[request.slot] = 0;
      this.awaitNext(request);
    }
    this.latest[request.original.slot] = request;
    request.holds++;
  }

  override onDelivered(data: Parcel): void {
    this.withdraw(data.request, data.node);
    super.onDelivered(data);
  }

  override withdraw({ original }: LiveRequest, requester: number): void {
    super.withdraw(this.latest[original.slot], requester);
  }

  /** The step after the last retry is the expiry. Earlier attempts can bring Data until then. */
  private awaitNext(request: LiveRequest): void {
    const { issued, expires, slot } = request;
    const steps = this.world.config.forwarding.retries + 1;
    const step = request.satisfied ? (this.tries[slot] = steps) : ++this.tries[slot];
    this.remind(step < steps ? issued + ((expires - issued) * step) / steps : expires, this.onDue, request);
  }

  private readonly onDue = (slot: number): void => {
    const { pools, config, requests } = this.world;
    const original = pools.requests[slot];
    const last = this.latest[slot];
    if (this.tries[slot] > config.forwarding.retries) pools.letGo(last);
    else {
      const requester = requests.node[original.serial];
      if (!original.satisfied && this.world.isPresent(requester)) {
        this.withdraw(original, requester);
        const { serial, issued, expires, measured } = original;
        const attempt = pools.takeRequest();
        attempt.original = original;
        attempt.serial = serial;
        attempt.issued = issued;
        attempt.expires = expires;
        attempt.measured = measured;
        this.nodes.ask(attempt);
        pools.letGo(last);
      }
      this.awaitNext(original);
    }
    pools.letGo(original);
  };
}
