/** `waycache/toolkit`: what a plug-in may borrow from the built-in schemes. All of it keeps working in later releases. */
import type { View } from '../plugin/index.js';
import { betweenness, closeness, degree, eigenvector } from './toolkit/graph/centrality.js';
import { Component } from './toolkit/graph/component.js';

export { coinLike } from './coin.js';
export { contactRates, type ContactRates } from './toolkit/contacts/contact-rates.js';
export { CopyHeap } from './toolkit/copies/copy-heap.js';
export { RequestCounts } from './toolkit/request-counts.js';

export { betw } from './classic/betw.js';
export { cadd } from './rivals/cadd.js';
export { cbc } from './cbc/cbc.js';
export { ccmp } from './ccmp/ccmp.js';
export { ccsamp } from './ccsamp/ccsamp.js';
export { cspc } from './cspc/cspc.js';
export { dac } from './rivals/dac/dac.js';
export { dpc } from './rivals/dpc.js';
export { egobetw } from './classic/egobetw.js';
export { fogBetweenness, fogCloseness, fogDegree, fogEigenvector } from './cbc/rivals/fog-centralities.js';
export { fogLru } from './cbc/rivals/fog-lru.js';
export { lcd } from './classic/lcd.js';
export { lce, unlimited } from './classic/lce.js';
export { ldcc } from './rivals/ldcc/ldcc.js';
export { nclcc } from './rivals/nclcc/nclcc.js';
export { noFog } from './cbc/rivals/no-fog.js';
export { none } from './classic/none.js';
export { pccmpv } from './pccmpv/pccmpv.js';
export { pncc } from './rivals/pncc/pncc.js';
export { prob } from './classic/prob.js';
export { staticFill as static } from './classic/static.js';
export { probcache } from './classic/probcache.js';
export { oracle } from './references/oracle.js';
export { belady } from './references/belady.js';
export { arc } from './eviction/arc.js';
export { lfuAging } from './eviction/lfu-aging.js';
export { s3fifo } from './eviction/s3fifo.js';
export { sieve } from './eviction/sieve.js';
export { thompson } from './classic/thompson.js';
export { fifo } from './eviction/fifo.js';
export { lfu } from './eviction/lfu.js';
export { lru } from './eviction/lru.js';
export { popularity } from './ccmp/popularity.js';
export { ppccr } from './cspc/ppccr.js';
export { ppcr } from './cspc/ppcr.js';
export { random } from './eviction/random.js';
export { socialPopularity } from './ccsamp/social-popularity.js';

export { directDelivery, epidemic, firstContact, passive } from '../one/routing/routers/flooding.js';
export { life } from '../one/routing/routers/life.js';
export { maxProp, maxPropWithEstimation } from '../one/routing/routers/maxprop.js';
export { epidemicOracle } from '../one/routing/routers/oracle.js';
export { prophet, prophetV2, prophetWithEstimation } from '../one/routing/routers/prophet.js';
export { sprayAndWait } from '../one/routing/routers/spray-and-wait.js';
export { wave } from '../one/routing/routers/wave.js';

const CENTRALITIES = { degree, closeness, betweenness, eigenvector };

/** Each node's centrality within its component of the contacts that are up now, indexed by node. A lone node has 0. */
export function centrality(view: View, kind: keyof typeof CENTRALITIES): Float64Array {
  if (!Object.hasOwn(CENTRALITIES, kind)) {
    throw new RangeError(`centrality() takes one of ${Object.keys(CENTRALITIES).join(', ')}, not ${kind}`);
  }
  const scores = new Float64Array(view.nodes.count);
  const component = new Component(view.graph, view.nodes.count);
  component.forEach(
    (node) => view.nodes.isPresent(node),
    () => {
      if (component.size === 1) return;
      CENTRALITIES[kind](component).forEach((score, vertex) => (scores[component.nodes[vertex]] = score));
    },
  );
  return scores;
}
