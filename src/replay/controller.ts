import type { Controller } from '../plugin/hooks.js';
import type { CacheBudget } from './budget.js';
import type { Network } from './network.js';
import { Timers } from './timers.js';
import type { World } from './world.js';

/** `Controller.signal`, for a policy. */
export function signal({ meter }: World, bytes: number): void {
  if (!(typeof bytes === 'number' && bytes >= 0 && bytes < Infinity))
    throw new RangeError(`signal() needs a number of bytes, 0 or more, not ${bytes}`);
  meter.signal(bytes);
}

/** The actions that a placement scheme may take. */
export function controllerOf(world: World, network: Network, budget: CacheBudget): Controller {
  const { catalogue, meter, roles, stores } = world;
  const timers = new Timers(world);
  // The receiver's own store cannot decide this, since it may only pass the copy on.
  const largestStore = roles.candidates.reduce((most, node) => Math.max(most, stores.capacity(node)), 0);
  const fitsNowhere = (item: number): boolean => catalogue.size(item) > largestStore;
  return {
    store: (packet) => network.store(packet),
    push: (from, to, item) => (fitsNowhere(item) ? undefined : network.push(from, to, item)),
    fetch: (gateway, item) => !fitsNowhere(item) && network.fetch(gateway, item),
    chooseCaches: (ranking) => budget.choose(ranking),
    every: (period, action) => timers.every(period, action),
    after: (delay, action) => timers.after(delay, action),

    drop(node, item) {
      const copy = stores.find(node, item);
      if (copy >= 0) stores.remove(copy);
    },

    signal(bytes) {
      signal(world, bytes);
      meter.declaresSignals = true;
    },
  };
}
