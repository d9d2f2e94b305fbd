import { describe, expect, it } from 'vitest';
import { dpc } from '../../../src/schemes/rivals/dpc.js';
import { storeChance } from '../../support/store-chance.js';
import { timelineOf } from '../../support/timeline.js';

describe('dpc', () => {
  // Origin 0 ─ relay 1 ─ requester 2; the relay also has 3, which is linked to the requester, as are 4 and 5.
  // prettier-ignore
  const contacts = [[0, 1], [1, 2], [1, 3], [2, 3], [2, 4], [2, 5]];
  // prettier-ignore
  const heading = (degrees) => [[0, 0, 0], [1000, Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]];
  const tracks = [0, 120, 60, 0, 0, 0].map(heading);
  // Only the relay caches. The requests for item 2 come before the origin does.
  // prettier-ignore
  const requests = [[1, 2, 2], [3, 2, 2], [20, 2, 1]];
  function chance(more, parts = { tracks }) {
    const set = { 'Forwarding.transfer': 'instant', 'Request.ttl': 1, 'Cache.hosts': 1, 'Content.count': 2, ...more };
    const timeline = timelineOf({ nodes: 6, contacts: contacts.with(0, [0, 1, 10]), ...parts });
    return storeChance(dpc, timeline, { requests, set }, 1);
  }
  const importance = (3 / 4 + 2 / 3) / 2;
  const motion = { 'DPC.weights': '0, 0, 1' };

  it.each([
    ['demand', { 'DPC.weights': '1, 0, 0' }, 1 / 2],
    ['importance', { 'DPC.weights': '0, 1, 0' }, importance],
    ['motion', motion, 3 / 4],
    ['the opposite sign', { ...motion, 'DPC.heading': 'together' }, 1 / 4],
    ['provider and consumer', { ...motion, 'DPC.pair': 'provider-consumer' }, 1 / 4],
    ['all three', {}, (1 / 2 + importance + 3 / 4) / 3],
  ])('stores with the probability worked by hand for %s', async (_, set, expected) => {
    expect(await chance(set)).toBeCloseTo(expected, 3);
  });

  it('takes M as a half where a node stands still, or there are no positions', async () => {
    expect(await chance(motion, { tracks: tracks.with(0, [[0, 0, 0]]) })).toBe(0.5);
    expect(await chance(motion, {})).toBe(0.5);
  });

  it('leaves fixed nodes out', async () => {
    const groups = [{ name: 'car' }, { name: 'parked', role: 'parked' }];
    expect(await chance({}, { groups, group: [0, 1, 0, 0, 0, 0] })).toBe(0);
  });
});
