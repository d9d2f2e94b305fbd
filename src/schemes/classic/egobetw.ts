/**
 * EgoBetw: Chai, He, Psaras and Pavlou, "Cache 'Less for More' in Information-centric Networks" (2012). Ego betweenness
 * is that of the contact graph when the Interest passes. Unlike in Icarus, it is not normalised.
 */
import { EgoNetwork } from '../toolkit/graph/ego.js';
import { defineStrategy } from '../../plugin/index.js';
import { storeAtMostCentral } from './most-central.js';

export const egobetw = defineStrategy({
  name: 'egobetw',
  summary: 'One copy, at the cache of highest ego betweenness that the Interest passed.',
  create(context) {
    const { view } = context;
    const ego = new EgoNetwork(view);
    const value = new Float64Array(view.nodes.count);
    const measuredIn = new Float64Array(view.nodes.count).fill(NaN);
    return storeAtMostCentral(context, (node) => {
      const version = view.graph.version();
      if (measuredIn[node] !== version) value[node] = ego.measure(node).betweenness;
      measuredIn[node] = version;
      return value[node];
    });
  },
});
