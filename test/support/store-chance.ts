import { replayed } from './replay.js';

const DRAWS = 10_000;

/**
 * The probability with which a strategy that draws one number for each decision stores the last Data to reach `node`.
 * It is asked about that Data once for each of 10,000 evenly spread draws, and nothing is really stored.
 */
export async function storeChance(strategy, timeline, options, node) {
  let draw;
  let stored = NaN;
  function create(context) {
    const random = { next: () => (draw + 0.5) / DRAWS };
    const hooks = strategy.create({ ...context, random, control: { ...context.control, store: () => stored++ } });
    function onData(data) {
      if (data.node !== node) return;
      for (draw = stored = 0; draw < DRAWS; draw++) hooks.onData(data);
    }
    return { ...hooks, onData };
  }
  await replayed(timeline, { ...options, strategy: { ...strategy, create } });
  return stored / DRAWS;
}
