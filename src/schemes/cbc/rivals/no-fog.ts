/**
 * The non-collaborative rival in the CBC paper (section IV-A): "CBC is used to identify nodes", which then cache with
 * no regard for each other. A cache is identified if its normalised CBC is above 0.
 */
import { defineStrategy } from '../../../plugin/index.js';
import { FogOperator } from '../fog-operator.js';
import { FOG_SCHEME } from '../parameters.js';

export const noFog = defineStrategy({
  ...FOG_SCHEME,
  name: 'no-fog',
  summary: 'Caches that lie between users and content each take the most popular items, on their own.',
  create(context) {
    const { stores } = context.view;
    const operator = new FogOperator(context);
    return operator.eachSlot((caches) => {
      const cbc = operator.contentScores(caches);
      for (const node of caches) if (cbc(node) > 0) operator.fill(node, operator.plan.alone(stores.capacity(node)));
    });
  },
});
