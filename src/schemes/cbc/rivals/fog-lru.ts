/**
 * The non-centrality rival in the CBC paper (section IV-A): "caching greedily popular content at all nodes in the fog",
 * under LRU. Each slot begins with the most popular items in every store, and passing Data then displaces them.
 */
import { defineStrategy } from '../../../plugin/index.js';
import { lce } from '../../classic/lce.js';
import { FogOperator } from '../fog-operator.js';
import { FOG_SCHEME } from '../parameters.js';

export const fogLru = defineStrategy({
  ...FOG_SCHEME,
  name: 'fog-lru',
  summary: 'Every cache starts each slot with the most popular items, and stores all passing Data.',
  parameters: {
    ...FOG_SCHEME.parameters,
    lruFilled: {
      default: true,
      chosenBy: 'waycache',
      help: 'Whether the operator fills the stores of fog-lru. If not, they start empty.',
    },
  },
  create(context) {
    const { view, control, params } = context;
    if (!params.lruFilled) return lce.create(context);
    const operator = new FogOperator(context);
    return {
      ...operator.eachSlot((fog) => {
        for (const node of fog) operator.fill(node, operator.plan.alone(view.stores.capacity(node)));
      }),
      onData(data) {
        const isNew = !view.stores.holds(data.node, data.item);
        if (control.store(data) && isNew) operator.noteChange(data.node, data.item);
      },
      onEvict: (node, item) => operator.noteChange(node, item),
    };
  },
});
