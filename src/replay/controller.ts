import type { Controller } from '../plugin/hooks.js';
import type { CacheBudget } from './budget.js';
import type { Network } from './network.js';
import type { World } from './world.js';

/** The actions that a placement scheme may take. */
export function controllerOf(world: World, network: Network, budget: CacheBudget): Controller {
  const { agenda, clock, stores } = world;
  return {
    store: (packet) => network.store(packet),
    push: (from, to, item) => network.push(from, to, item),
    fetch: (gateway, item) => network.fetch(gateway, item),
    chooseCaches: (ranking) => budget.choose(ranking),

    drop(node, item) {
      const copy = stores.find(node, item);
      if (copy >= 0) stores.remove(copy);
    },

    every(period, action) {
      if (!(period > 0)) throw new RangeError(`every() needs a period above 0, not ${period}`);
      const began = clock.now;
      const tick = (count: number): void => {
        agenda.at(began + (count + 1) * period, tick, count + 1);
        action();
      };
      agenda.at(began + period, tick, 1);
    },

    after(delay, action) {
      if (!(delay >= 0)) throw new RangeError(`after() needs a delay of 0 or more, not ${delay}`);
      agenda.at(clock.now + delay, () => action());
    },
  };
}
