import type { Placement } from '../plugin/hooks.js';
import type { Network } from './network.js';
import type { World } from './world.js';

/** Puts the end of training, and each renewal of the catalogue, on the agenda. */
function scheduleMilestones({ agenda, catalogue, config, stores }: World, placement: Placement): void {
  agenda.at(config.period.trainingEnd, () => {
    stores.policy.afterTraining?.();
    placement.afterTraining?.();
  });
  const renew = (): void => {
    catalogue.renew();
    stores.clear();
    agenda.at(catalogue.expires, renew);
    placement.onRenewal?.();
  };
  if (catalogue.expires < Infinity) agenda.at(catalogue.expires, renew);
}

/**
 * The event loop. It merges four streams that are each in time order; at one instant contacts come first, then the
 * agenda (transfers, timers, expiries), then arrivals from a hop, then new requests.
 */
export function runEvents(world: World, network: Network, placement: Placement): void {
  const { agenda, clock, config, graph, hops, pools, requests } = world;
  const { start, end, a, b } = world.timeline.contacts;
  const { forwarder } = network;
  const lastAsked = config.period.end;
  const contactEnded = (contact: number): void => placement.onContactEnd?.(a[contact], b[contact], start[contact]);
  const { policy } = world.stores;
  const hearsContacts = 'onContact' in policy || 'onContact' in placement || 'onContactEnd' in placement;

  scheduleMilestones(world, placement);
  let contact = 0;
  if (!hearsContacts) {
    clock.now = Math.min(agenda.nextTime, requests.time[0] ?? Infinity);
    contact = graph.skipToNow();
  }

  for (let request = 0; ;) {
    const contactTime = contact < start.length ? start[contact] : Infinity;
    const requestTime = request < requests.time.length ? requests.time[request] : Infinity;
    const now = Math.min(contactTime, agenda.nextTime, hops.nextTime, requestTime);
    if (now > lastAsked && (pools.liveRequests === 0 || now === Infinity)) break;

    if (now === contactTime) {
      clock.now = now;
      graph.add(contact);
      forwarder.onContact(a[contact], b[contact], contact);
      if (hearsContacts) {
        policy.onContact?.(a[contact], b[contact]);
        placement.onContact?.(a[contact], b[contact]);
        if (placement.onContactEnd && end[contact] < Infinity) agenda.at(end[contact], contactEnded, contact);
      }
      contact++;
    } else if (now === agenda.nextTime) agenda.runNext();
    else if (now === hops.nextTime) network.arrive(hops.takeNext());
    else {
      clock.now = now;
      network.issue(request++);
    }
  }
  clock.now = Math.max(clock.now, lastAsked);
}
