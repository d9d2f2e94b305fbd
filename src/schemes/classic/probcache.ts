/**
 * ProbCache (Psaras, Chai, Pavlou, "Probabilistic In-Network Caching for Information-Centric Networks", ICN 2012).
 *
 *     P = R / (T_tw · N_x) · (x / c)
 *
 * c is the path's length, x the hops from the server, N_x this cache's size, and R the size of all caches from here to
 * the requester. The journal version (IEEE TPDS 2014) raises x / c to the power c. Where Data returns by another path
 * than the Interest took, x is capped at c, and R is never less than N_x.
 */
import { BYTES, signal, signalHop } from '../toolkit/signals.js';
import { defineStrategy } from '../../plugin/index.js';

export function cacheWeight(x: number, c: number, form: '2012' | '2014'): number {
  return (Math.min(x, c) / c) ** (form === '2014' ? c : 1);
}

export function timesIn(remaining: number, own: number, window: number): number {
  return Math.max(remaining, own) / (window * own);
}

export const probcache = defineStrategy({
  name: 'probcache',
  summary: 'Stores with a probability that grows towards the requester, and with the room left on the path.',
  namespace: 'ProbCache',
  parameters: {
    window: { default: 10, above: 0, chosenBy: 'paper', help: 'The target time window, T_tw.' },
    form: { default: '2012', options: ['2012', '2014'], chosenBy: 'waycache', help: 'Which published formula to use.' },
  },
  create({ view, control, params, random, field }) {
    const remaining = field();
    const sizeAt = (node: number): number => (view.nodes.isCaching(node) ? view.stores.capacity(node) : 0);
    return {
      onInterest(interest) {
        if (!interest.hit) interest.fields[remaining] += sizeAt(interest.node);
      },
      // An Interest carries R and c, and Data x too.
      onRunEnd: () => signal(control, view.totals.interestsSent * (BYTES.number + BYTES.small)),
      onData(data) {
        signalHop(control, data, BYTES.number + 2 * BYTES.small);
        const own = sizeAt(data.node);
        if (own === 0) return;
        const weight = cacheWeight(data.hops, data.interestHops, params.form);
        if (random.chance(timesIn(data.fields[remaining], own, params.window) * weight)) control.store(data);
        data.fields[remaining] -= own;
      },
    };
  },
});
