import type { Controller } from '../plugin/hooks.js';
import type { Network } from './network.js';
import { flagsOf } from './roles.js';
import type { World } from './world.js';

/** The actions that a placement scheme may take. */
export function controllerOf(world: World, network: Network): Controller {
  const { agenda, caching, clock, roles, stores } = world;
  const mayCache = flagsOf(roles.candidates, world.nodeCount);
  const chosen = new Uint8Array(world.nodeCount);
  return {
    store: (packet) => network.store(packet),
    push: (from, to, item) => network.push(from, to, item),

    drop(node, item) {
      const copy = stores.find(node, item);
      if (copy >= 0) stores.remove(copy);
    },

    chooseCaches(ranking) {
      // A ranking may be lazy and look at the present roles, so they change only once it has been read.
      chosen.fill(0);
      let left = roles.caching.length;
      for (const node of ranking) {
        if (left === 0) break;
        if (!mayCache[node] || chosen[node]) continue;
        chosen[node] = 1;
        left--;
      }
      caching.set(chosen);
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
