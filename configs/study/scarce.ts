import { defineStrategy } from 'waycache';

/** Keeps passing Data only if no neighbour has a copy. */
export default defineStrategy({
  name: 'scarce',
  create({ view, control }) {
    const neighbours = new Int32Array(view.nodes.count);
    return {
      onData(data) {
        const count = view.graph.neighbours(data.node, neighbours);
        for (let i = 0; i < count; i++) if (view.stores.holds(neighbours[i], data.item)) return;
        control.store(data);
      },
    };
  },
});
