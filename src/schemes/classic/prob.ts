/** Prob(p) (Laoutaris, Syntila, Stavrakakis, "Meta algorithms for hierarchical Web caches", IPCCC 2004). */
import { defineStrategy } from '../../plugin/index.js';
import { signal } from '../toolkit/signals.js';

export const prob = defineStrategy({
  name: 'prob',
  summary: 'Each cache after the server stores the item with a fixed probability.',
  namespace: 'Prob',
  parameters: { p: { default: 0.5, min: 0, max: 1, chosenBy: 'waycache', help: 'The probability of storing.' } },
  create({ control, params, random }) {
    signal(control, 0);
    return {
      onData(data) {
        if (random.chance(params.p)) control.store(data);
      },
    };
  },
});
