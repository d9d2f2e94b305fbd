import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Encounters } from '../../../src/schemes/ccsamp/social/encounters.js';

function contentsOf(encounters) {
  return Array.from({ length: 8 }, (_, node) =>
    [...encounters.recordOf(node).subarray(0, encounters.met[node])].map((p) => [p, encounters.heard(node, p)]),
  );
}

it.each([8, 2000])(
  'records of %i nodes are the same from the history, shared or not, as from each contact',
  (count) => {
    const contact = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(9)).filter(([a, b]) => a !== b);
    const property = fc.property(fc.array(contact, { size: 'max', maxLength: 60 }), (contacts) => {
      contacts.sort((p, q) => p[2] - q[2]);
      let kept;
      for (let run = 0; run < 2; run++) {
        const history = {
          now: 3,
          shared: (_name, _inputs, compute) => (kept ??= compute()),
          pastContacts(visit, since) {
            for (const [a, b, start] of contacts) if (start >= since && start <= history.now) visit(a, b, start);
          },
        };
        const encounters = new Encounters(count, () => true, history);
        encounters.skipTraining();
        for (const now of [3, 4, 4, 7, 9]) {
          history.now = now;
          encounters.catchUp();
          const expected = new Encounters(8, () => true);
          for (const [a, b, start] of contacts) if (start <= now) expected.meet(a, b);
          expect(contentsOf(encounters)).toEqual(contentsOf(expected));
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  },
);
