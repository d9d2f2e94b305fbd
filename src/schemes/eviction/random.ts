import { defineReplacement } from '../../plugin/index.js';

export const random = defineReplacement({
  name: 'random',
  summary: 'Evicts any copy but the newcomer, each as likely as the next.',
  create: ({ view: { stores }, random }) => ({
    victim(node, newcomer) {
      const last = stores.count(node) - 1;
      const copy = stores.copyAt(node, random.below(last));
      return copy === newcomer ? stores.copyAt(node, last) : copy;
    },
  }),
});
