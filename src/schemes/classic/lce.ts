/** Leave Copy Everywhere, the default of content-centric networking (Jacobson et al., CoNEXT 2009). */
import { defineStrategy } from '../../plugin/index.js';
import { signal } from '../toolkit/signals.js';

export const lce = defineStrategy({
  name: 'lce',
  summary: 'Leave copy everywhere: every cache after the server stores the item.',
  create({ control }) {
    signal(control, 0);
    return { onData: (data) => control.store(data) };
  },
});

export const unlimited = defineStrategy({
  ...lce,
  name: 'unlimited',
  summary: 'LCE with boundless caches, to show the headroom.',
  boundless: true,
  reference: true,
});
