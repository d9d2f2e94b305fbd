/**
 * Betw: Chai, He, Psaras and Pavlou, "Cache 'Less for More' in Information-centric Networks" (2012). Betweenness is
 * that of the contact graph when the Interest passes; in a large component that changes, it is estimated.
 */
import { LiveBetweenness } from './live-betweenness.js';
import { defineStrategy } from '../../plugin/index.js';
import { storeAtMostCentral } from './most-central.js';

/** A graph that has not changed since requests began is scored only once, so it can be exact up to this many nodes. */
const FIXED_SOURCES = 10_000;

export const betw = defineStrategy({
  name: 'betw',
  summary: 'One copy, at the cache of highest betweenness that the Interest passed.',
  namespace: 'Betw',
  parameters: {
    sources: {
      default: 256,
      min: 1,
      whole: true,
      chosenBy: 'waycache',
      help: 'A changing component with more nodes than this is estimated from this many sources.',
    },
    refresh: { default: 10, min: 0, chosenBy: 'waycache', help: 'Seconds for which such an estimate stands.' },
  },
  create(context) {
    const { view, params, random } = context;
    const fixed = new LiveBetweenness(view, random, { ...params, sources: Math.max(params.sources, FIXED_SOURCES) });
    const changing = new LiveBetweenness(view, random, params);
    let firstVersion = NaN;
    return {
      ...storeAtMostCentral(context, (node) => (view.graph.version() === firstVersion ? fixed : changing).of(node)),
      afterTraining() {
        firstVersion = view.graph.version();
      },
    };
  },
});
