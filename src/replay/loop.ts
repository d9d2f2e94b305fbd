import type { Placement } from '../plugin/hooks.js';
import type { Network } from './network.js';
import type { World } from './world.js';

/** Puts the end of training, and each renewal of the catalogue, on the agenda. */
function scheduleMilestones({ agenda, catalogue, config, horizon, stores }: World, placement: Placement): void {
  agenda.at(config.period.trainingEnd, () => {
    stores.policy.afterTraining?.();
    placement.afterTraining?.();
  });
  const renew = (): void => {
    if (catalogue.expires > horizon) return catalogue.stopRenewing();
    catalogue.renew();
    stores.clear();
    agenda.at(catalogue.expires, renew);
    placement.onRenewal?.();
  };
  if (catalogue.expires < Infinity) agenda.at(catalogue.expires, renew);
}

/**
 * Merges four streams of events that are each in time order. At one instant contacts come first, then the agenda
 * (transfers, timers, expiries), then arrivals from a hop, then new requests.
 */
export class EventLoop {
  private nextContact = 0;
  private nextRequest = 0;
  private contactTime = Infinity;
  private requestTime = Infinity;
  private readonly hearsContacts: boolean;

  constructor(
    private readonly world: World,
    private readonly network: Network,
    private readonly placement: Placement,
  ) {
    this.hearsContacts = 'onContact' in world.stores.policy || 'onContact' in placement || 'onContactEnd' in placement;
    this.requestTime = world.requests.time[0] ?? Infinity;
  }

  run(): void {
    const { agenda, clock, config, graph } = this.world;
    scheduleMilestones(this.world, this.placement);
    if (!this.hearsContacts) {
      clock.now = Math.min(agenda.nextTime, this.requestTime);
      this.nextContact = graph.skipToNow();
    }
    do {
      this.raiseContacts();
      this.landHops();
    } while (this.handleNext());
    clock.now = Math.max(clock.now, config.period.end);
  }

  /** Brings up each contact that begins no later than the next event of any other kind. */
  private raiseContacts(): void {
    const { agenda, clock, graph, hops, timeline } = this.world;
    const { start, a, b } = timeline.contacts;
    const { forwarder } = this.network;
    let contact = this.nextContact;
    for (; contact < start.length; contact++) {
      const time = start[contact];
      if (time > hops.nextTime || time > agenda.nextTime || time > this.requestTime) break;
      if (this.requestTime === Infinity && this.isOverBy(time)) break;
      clock.now = time;
      graph.add(contact);
      forwarder.onContact(a[contact], b[contact], contact);
      if (this.hearsContacts) this.tellSchemes(contact);
    }
    this.nextContact = contact;
    this.contactTime = contact < start.length ? start[contact] : Infinity;
  }

  /** Lands each packet that arrives before the next contact and the next item of the agenda. */
  private landHops(): void {
    const { agenda, hops } = this.world;
    const { contactTime, requestTime } = this;
    const { endpoint } = this.network;
    while (hops.nextTime < contactTime && hops.nextTime < agenda.nextTime && hops.nextTime <= requestTime) {
      if (requestTime === Infinity && this.isOverBy(hops.nextTime)) return;
      hops.landNext(endpoint);
    }
  }

  private tellSchemes(contact: number): void {
    const { placement, world } = this;
    const { end, a, b } = world.timeline.contacts;
    world.stores.policy.onContact?.(a[contact], b[contact]);
    placement.onContact?.(a[contact], b[contact]);
    if (placement.onContactEnd && end[contact] < Infinity) world.agenda.at(end[contact], this.contactEnded, contact);
  }

  private readonly contactEnded = (contact: number): void => {
    const { start, a, b } = this.world.timeline.contacts;
    this.placement.onContactEnd?.(a[contact], b[contact], start[contact]);
  };

  /** Handles the next item of the agenda or the next request, if that is what comes next. False once the run is over. */
  private handleNext(): boolean {
    const { agenda, clock, hops, requests } = this.world;
    const next = Math.min(this.contactTime, agenda.nextTime, hops.nextTime, this.requestTime);
    if (next === Infinity || this.isOverBy(next)) return false;
    if (next === this.contactTime) return true;
    if (next === agenda.nextTime) agenda.runNext();
    else if (next < hops.nextTime) {
      clock.now = next;
      const request = this.nextRequest++;
      this.requestTime = this.nextRequest < requests.time.length ? requests.time[this.nextRequest] : Infinity;
      this.network.issue(request);
    }
    return true;
  }

  private isOverBy(time: number): boolean {
    return this.world.pools.liveRequests === 0 && time > this.world.config.period.end;
  }
}
