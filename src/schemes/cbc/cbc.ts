/**
 * CBC: Khan, Westphal and Ghamri-Doudane, "A Content-based Centrality Metric for Collaborative Caching in
 * Information-Centric Fogs" (2017). A fog is the caching nodes of one component. Departures: docs/schemes/cbc.md.
 */
import { defineStrategy } from '../../plugin/index.js';
import { FOG_SCHEME, FogOperator } from './fog-operator.js';

export const cbc = defineStrategy({
  ...FOG_SCHEME,
  name: 'cbc',
  summary: 'Fogs share out the popular items, in order of content-based centrality.',
  create(context) {
    const operator = new FogOperator(context);
    return operator.collaborate((fog) => operator.contentScores(fog));
  },
});
