/**
 * Leave Copy Down (Laoutaris, Syntila, Stavrakakis, "Meta algorithms for hierarchical Web caches", IPCCC 2004).
 * Each hit adds a copy one cache nearer the requester, but never at the requester.
 */
import { BYTES, signal, signalHop } from '../toolkit/signals.js';
import { defineStrategy } from '../../plugin/index.js';

export const lcd = defineStrategy({
  name: 'lcd',
  summary: 'Leave copy down: only the first cache after the server stores the item.',
  create({ view, control, field }) {
    const copied = field();
    signal(control, 0);
    return {
      onData(data) {
        signalHop(control, data, BYTES.small);
        if (data.fields[copied] || data.node === data.requester || !view.nodes.isCaching(data.node)) return;
        data.fields[copied] = 1;
        control.store(data);
      },
    };
  },
});
