import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Spread } from '../../src/replay/forwarding/spread.js';

// Multiples of 8 collide in the smaller tables.
const node = fc.oneof(
  fc.nat(40),
  fc.nat(40).map((n) => 8 * n),
);

test.each([0, 400])('a spread with %i dense rows knows the nodes of its present flood, and no others', (rows) => {
  const floods = fc.array(fc.uniqueArray(node, { maxLength: 60, size: 'max' }), { maxLength: 6 });
  const agrees = fc.property(floods, (all) => {
    const spread = new Spread(rows, new Float64Array(0));
    for (const nodes of all) {
      for (const [i, node] of nodes.entries()) {
        spread.add(node);
        if (i > 0) spread.noteArrival(node, nodes[i - 1]);
      }
      const asked = all.flat();
      expect(asked.map((node) => spread.cameFrom(node))).toEqual(
        asked.map((node) => nodes[nodes.indexOf(node) - 1] ?? -1),
      );
      spread.clear();
    }
  });
  fc.assert(agrees, { seed: 1 });
});
