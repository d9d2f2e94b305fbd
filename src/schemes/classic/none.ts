import { defineStrategy } from '../../plugin/index.js';

export const none = defineStrategy({
  name: 'none',
  summary: 'No caching: every request goes to an origin.',
  create: () => ({}),
});
