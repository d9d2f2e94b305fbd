import { describe, expect, it } from 'vitest';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

const groups = [{ name: 'car' }, { name: 'rsu' }];
const instant = { 'Forwarding.transfer': 'instant', 'Content.count': 5 };

describe('ccmp', () => {
  // Unit 0 stands in the one hot region, and unit 5 far from it. Vehicle 1 stays away, 2 comes for the last third of
  // training, and 3 and 4 are there throughout.
  // prettier-ignore
  const tracks = [[[0, 500, 500]], [[0, 2500, 500]], [[0, 1500, 500], [1999, 1500, 500], [2000, 500, 500]], [[0, 500, 500]], [[0, 500, 500]], [[0, 3500, 500]]];
  function run(contacts, requests, set) {
    const timeline = timelineOf({ nodes: 6, groups, group: [1, 0, 0, 0, 0, 1], contacts, tracks, end: 3100 });
    const common = { ...instant, 'Content.origins': '0, 5', 'Cache.training': 3000, 'CCMP.threshold': 1.5 };
    return replayed(timeline, { strategy: 'ccmp', requests, set: { ...common, ...set } });
  }
  const star = [1, 2, 3, 4].map((node) => [0, node]);
  const unanswered = [[3100, 1, 1]];
  const counts = ({ held }) => held.slice(1, 5).map((items) => items.length);

  it.each([
    [0.25, [0, 0, 1, 0]],
    [0.5, [0, 0, 1, 1]],
    [0.75, [0, 1, 1, 1]],
  ])('gives a share of %d of the caches to the longest sojourns (Algorithm 3)', async (ratio, expected) => {
    const requests = [1, 2, 3, 4].map((node) => [3000 + node, node, 1]);
    expect(counts(await run(star, requests, { 'Cache.nodeRatio': ratio, 'CCMP.push': false }))).toEqual(expected);
  });

  it('pushes from hot units only, to caching nodes only, until they are full, and pays for it', async () => {
    // prettier-ignore
    const contacts = [[0, 1, 0, 3050], [0, 2], [0, 3, 3010], [5, 4]];
    const set = { 'Cache.nodeRatio': 0.75, 'Cache.size': 3000, 'Forwarding.transfer': 'whole' };
    const outcome = await run(contacts, unanswered, set);
    expect(counts(outcome)).toEqual([0, 3, 3, 0]);
    expect(outcome.bytes_sent).toBe(6000);
  });

  it('pushes again when the catalogue is renewed', async () => {
    const outcome = await run([[0, 3]], unanswered, { 'Content.lifetime': 60, 'Request.ttl': 1 });
    expect(outcome.bytes_sent).toBe(2 * 5000);
  });

  it('passes on what a hot unit receives from elsewhere', async () => {
    // prettier-ignore
    const contacts = [[5, 0], [0, 1], [0, 2]];
    const set = { 'Content.origins': 5, 'Forwarding.mode': 'shortest-path' };
    expect(counts(await run(contacts, [[3001, 1, 1]], set))).toEqual([1, 1, 0, 0]);
  });
});

describe('popularity (Eq. 5 and 6, Algorithm 4)', () => {
  // Origin 0 serves vehicle 1, which holds two items. Vehicle 3 asks roadside unit 2, which is an origin too.
  async function kept(requests, meetings = [], more = {}) {
    const contacts = [[0, 1], [2, 3], ...meetings.map((span) => [1, 2, ...span])];
    const timeline = timelineOf({ nodes: 4, contacts, end: 1e7, groups, group: [0, 0, 1, 0] });
    const set = { ...instant, 'Content.origins': '0, 2', 'Cache.hosts': 1, 'Cache.size': 2000, 'Request.ttl': 1 };
    return (await replayed(timeline, { replacement: 'popularity', requests, set: { ...set, ...more } })).held[1];
  }
  const asks = (node, from, items) => items.map((item, i) => [from + 2 * i, node, item]);

  it('counts Interests and deliveries, and lets them decay', async () => {
    // Items 1 and 2 have 3β and 4β; a newcomer has 2β, which 3β falls to in ln 1.5 / λ = 811 s.
    const early = asks(1, 0, [1, 1, 2, 2, 2]);
    expect(await kept([...early, [805, 1, 3]])).toEqual([1, 2]);
    expect(await kept([...early, [817, 1, 3]])).toEqual([2, 3]);
  });

  it('remembers an item that it refused', async () => {
    expect(await kept(asks(1, 0, [1, 1, 2, 2, 2, 3, 3]))).toEqual([2, 3]);
  });

  it("blends in the roadside units' count at each meeting", async () => {
    // Its own counts are 2β and 5β, and the units' β and 0. One blend gives 1.3β and 1.5β; two give 1.09β and 0.45β.
    const requests = [...asks(1, 0, [1, 2, 2, 2, 2]), [10, 3, 1], [50, 1, 3]];
    expect(await kept(requests, [[20, 21]])).toEqual([2, 3]);
    // prettier-ignore
    expect(await kept(requests, [[20, 21], [30, 31]])).toEqual([1, 3]);
  });

  it('blends the item of a packet that it handles in range of a unit', async () => {
    // The units have 9β for item 3. Blended, it outweighs the 3β of item 1; at its own 2β it does not.
    const requests = [...asks(3, 0, Array(9).fill(3)), ...asks(1, 20, [1, 1, 2, 2, 2]), [50, 1, 3]];
    const set = { 'CCMP.alpha': 0.8 };
    expect(await kept(requests, [[40, 60]], set)).toEqual([2, 3]);
    expect(await kept(requests, [[40, 45]], set)).toEqual([1, 2]);
  });

  it('works the same after weeks', async () => {
    const early = asks(1, 9e6, [1, 1, 2, 2, 2]);
    expect(await kept([[0, 1, 4], ...early, [9e6 + 805, 1, 3]])).toEqual([1, 2]);
  });
});
