/** A control for any placement rule: what storing just as often, but at random, would give. */
import type { Packet, Strategy, View } from '../plugin/index.js';

function isOnOffer({ nodes, stores }: View, { node, item }: Packet): boolean {
  return nodes.isCaching(node) && !stores.holds(node, item);
}

/** The strategy, counting how often Data offers a cache something new, and how often it stores something new. */
function counted(strategy: Strategy, counts: { offers: number; stores: number }): Strategy {
  return {
    ...strategy,
    create(context) {
      const { view, control } = context;
      const store = (packet: Packet): boolean => {
        if (isOnOffer(view, packet)) counts.stores++;
        return control.store(packet);
      };
      const hooks = strategy.create({ ...context, control: { ...control, store } });
      return {
        ...hooks,
        onData(data) {
          if (isOnOffer(view, data)) counts.offers++;
          hooks.onData?.(data);
        },
      };
    },
  };
}

/**
 * A strategy named `coin` that stores passing Data with one fixed chance: the one with which `strategy` stores in a trial
 * of the same run. It has that strategy's parameters, and its policy unless that is its own.
 */
export function coinLike(strategy: Strategy): Strategy {
  return {
    ...strategy,
    name: 'coin',
    summary: `Stores at random, as often as ${strategy.name} does.`,
    namespace: strategy.namespace ?? strategy.name,
    replacement: strategy.replacement === 'own' ? undefined : strategy.replacement,
    reconstruction: false,
    assumes: `it is told how often ${strategy.name} stores`,
    create({ control, random, foresight }) {
      const counts = { offers: 0, stores: 0 };
      foresight().trial(counted(strategy, counts));
      const chance = counts.stores / Math.max(1, counts.offers);
      return { onData: (data) => random.chance(chance) && control.store(data) };
    },
  };
}
