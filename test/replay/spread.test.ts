import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Spread } from '../../src/replay/forwarding/spread.js';

// Multiples of 8 collide in the smaller tables.
const node = fc.oneof(
  fc.nat(40),
  fc.nat(40).map((n) => 8 * n),
);

test('a spread that is used again knows the nodes of its present flood, and no others', () => {
  const floods = fc.array(fc.uniqueArray(node, { maxLength: 60, size: 'max' }), { maxLength: 6 });
  const agrees = fc.property(floods, (all) => {
    const spread = new Spread();
    for (const nodes of all) {
      for (const [from, node] of nodes.entries()) {
        spread.add(node);
        spread.noteArrival({ node, from });
      }
      const asked = all.flat();
      expect(asked.map((node) => spread.cameFrom(node))).toEqual(asked.map((node) => nodes.indexOf(node)));
      spread.clear();
    }
  });
  fc.assert(agrees, { seed: 1 });
});
