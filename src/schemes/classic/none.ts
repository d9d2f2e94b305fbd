import { defineStrategy } from '../../plugin/index.js';
import { signal } from '../toolkit/signals.js';

export const none = defineStrategy({
  name: 'none',
  summary: 'No caching: every request goes to an origin.',
  create({ control }) {
    signal(control, 0);
    return {};
  },
});
