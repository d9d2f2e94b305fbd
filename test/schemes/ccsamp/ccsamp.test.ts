import { describe, expect, it } from 'vitest';
import { ccsamp } from '../../../src/schemes/ccsamp/ccsamp.js';
import { replayed } from '../../support/replay.js';
import { socialOf } from '../../support/social.js';
import { storeChance } from '../../support/store-chance.js';
import { timelineOf } from '../../support/timeline.js';

const groups = [{ name: 'car' }, { name: 'rsu' }];
const instant = { 'Forwarding.transfer': 'instant', 'Content.count': 5 };

describe('ccsamp (Eq. 6)', () => {
  // Roadside unit 0 ─ relay 1 ─ requester 2, with a second unit, 5, far off. The relay met 3 and 4 in training, when
  // they had met each other. So BRC = 3/3 × (1 − 2/6) = 2/3. It is in the denser zone. It shares the requester's
  // country, which all three of those met have, but not its city, which one has: SS = 1 / (1 + 3).
  const parts = {
    nodes: 6,
    groups,
    group: [1, 0, 0, 0, 0, 1],
    // prettier-ignore
    contacts: [[0, 1], [1, 2], [3, 4, 10, 20], [1, 3, 30, 40], [1, 4, 50, 60]],
  };
  const social = socialOf({ country: ['', 'a', 'a', 'a', 'a', ''], city: ['', 'p', 'q', 'p', 'p', ''] });
  const standing = (...xs) => xs.map((x) => [[0, x, 0]]);
  const tracks = standing(0, 10, 20, 30, 40, 5000);
  const run = (set) => ({ requests: [[200, 2, 1]], set: { ...instant, 'Cache.training': 100, ...set } });
  const chance = (set, more = { social, tracks }) =>
    storeChance(ccsamp, timelineOf({ ...parts, ...more }), run(set), 1);

  it.each([
    ['all three factors', {}, 0.6 / 4 + (0.2 * 2) / 3 + 0.2],
    ['alpha alone set', { 'CCSAMP.alpha': 0.4 }, 0.4 / 4 + (0.3 * 2) / 3 + 0.3],
    ['alpha and beta set', { 'CCSAMP.alpha': 0.4, 'CCSAMP.beta': 0.6 }, 0.4 / 4 + (0.6 * 2) / 3],
    ['similarity only', { 'CCSAMP.factors': 'social' }, 1 / 4],
    ['one attribute', { 'CCSAMP.factors': 'social', 'CCSAMP.attributes': 1 }, 1],
    ['centrality only', { 'CCSAMP.factors': 'centrality' }, 2 / 3],
    ['trajectory only', { 'CCSAMP.factors': 'trajectory' }, 1],
    ['no hot zone', { 'CCSAMP.factors': 'trajectory', 'CCSAMP.hotZoneRatio': 0 }, 0],
    ['no factor', { 'CCSAMP.factors': 'none' }, 0.5],
  ])('stores with the probability worked by hand for %s', async (_, set, expected) => {
    expect(await chance(set)).toBeCloseTo(expected, 3);
  });

  it('scales the remaining weights in a reduced form, which it names', async () => {
    expect(await chance({}, { social })).toBeCloseTo(0.75 / 4 + (0.25 * 2) / 3, 3);
    const { form } = await replayed(timelineOf(parts), { ...run(), strategy: 'ccsamp' });
    expect(form).toBe('without social attributes or positions');
  });

  it('foresees a hot zone from a cold one', async () => {
    // The relay is in the other zone at every second observation, and in the cold one when the Data comes.
    const shuttle = Array.from({ length: 101 }, (_, step) => [10 * step, step % 2 ? 10 : 5000, 0]);
    const set = { 'CCSAMP.factors': 'trajectory', 'Cache.training': 200 };
    expect(await chance(set, { tracks: tracks.with(1, shuttle) })).toBeGreaterThan(0.95);
    expect(await chance(set, { tracks: tracks.with(1, [[0, 5000, 0]]) })).toBe(0);
  });

  it('refuses weights that do not sum to 1', async () => {
    const set = { 'CCSAMP.beta': 0.3, 'CCSAMP.gamma': 0.3 };
    await expect(replayed(timelineOf(parts), { ...run(set), strategy: 'ccsamp' })).rejects.toThrow('sum to 1, not 1.2');
  });
});

describe('social-popularity (Eq. 7 and 8)', () => {
  // Cache 1 lies between origin 0 and two requesters: 2 is just like it, and 3 not at all. It holds two items.
  const social = socialOf({ country: ['', 'a', 'a', 'b'] });
  async function kept(requests, group = [1, 0, 0, 0]) {
    // prettier-ignore
    const timeline = timelineOf({ nodes: 4, contacts: [[0, 1], [1, 2], [1, 3]], end: 1e7, social, groups, group });
    const set = { ...instant, 'Cache.hosts': 1, 'Cache.size': 2000, 'Request.ttl': 1 };
    return (await replayed(timeline, { replacement: 'social-popularity', requests, set })).held[1];
  }
  // prettier-ignore
  const then = (time) => [[0, 2, 1], [1000, 3, 2], [time, 3, 3]];

  it('halves the decay of what a like-minded node asked for', async () => {
    // e^(−λt/2) passes e^(−λ(t − 1000)) at t = 2000.
    expect(await kept(then(1990))).toEqual([2, 3]);
    expect(await kept(then(2010))).toEqual([1, 3]);
  });

  it('takes no account of similarity at a fixed node', async () => {
    expect(await kept(then(2010), [1, 1, 0, 0])).toEqual([2, 3]);
  });

  it('adds up requests, and refuses a newcomer that is less popular than all', async () => {
    // Two requests at about 0 fall to the worth of one at ln 2 / λ = 1386 s.
    const twice = [1, 1, 2, 2].map((item, i) => [2 * i, 3, item]);
    expect(await kept([...twice, [1380, 3, 3]])).toEqual([1, 2]);
    expect(await kept([...twice, [1390, 3, 3]])).toEqual([2, 3]);
  });

  it('keeps the order of popularities too small for a number', async () => {
    expect(await kept(then(9e6))).toEqual([1, 3]);
  });
});
