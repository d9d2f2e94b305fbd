import { describe, expect, it } from 'vitest';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

const instant = { 'Forwarding.transfer': 'instant', 'Content.count': 5, 'Request.ttl': 1 };
/** A track that stands at each [time, x] until just before the next. */
const hopping = (...stops) =>
  stops.flatMap(([time, x], i) => [
    [time, x, 250],
    [(stops[i + 1]?.[0] ?? 1e4) - 1, x, 250],
  ]);

describe('ldcc', () => {
  it('moves the role each term to whoever will stay in a hot region, unless roles are sticky', async () => {
    // The hot region is around x = 250. Vehicle 1 leaves it at 1030, and vehicle 2 comes.
    const tracks = [hopping([0, 250]), hopping([0, 250], [1030, 1750]), hopping([0, 1750], [1030, 250])];
    // prettier-ignore
    const timeline = timelineOf({ nodes: 3, contacts: [[0, 1], [0, 2]], tracks, end: 2000 });
    // prettier-ignore
    const requests = [[1050, 1, 1], [1052, 2, 1], [1070, 1, 2], [1080, 1, 1]];
    const set = { ...instant, 'Cache.training': 1000, 'Cache.nodeRatio': 0.5 };
    const heldWith = async (more) =>
      (await replayed(timeline, { strategy: 'ldcc', requests, set: { ...set, ...more } })).held;
    expect(await heldWith({})).toEqual([[], [1, 2], []]);
    expect(await heldWith({ 'LDCC.sticky': false })).toEqual([[], [], [1, 2]]);
    expect(await heldWith({ 'LDCC.sticky': false, 'Cache.formerCaches': 'serving' })).toEqual([[], [1], [2]]);
  });

  // Vehicle 2 holds two items. It reaches origin 0 directly, except from 100 to 110, when it goes through 1.
  async function kept(requests, track = hopping([0, 250])) {
    // prettier-ignore
    const contacts = [[0, 2, 0, 100], [0, 1], [1, 2, 100, 110], [0, 2, 110]];
    const timeline = timelineOf({ nodes: 3, contacts, tracks: [hopping([0, 0]), hopping([0, 0]), track] });
    const set = { ...instant, 'Cache.hosts': 2, 'Cache.size': 2000 };
    const asked = requests.map(([time, item]) => [time, 2, item]);
    return (await replayed(timeline, { strategy: 'ldcc', requests: asked, set })).held[2];
  }

  // prettier-ignore
  it.each([
    ['the least requested', [[10, 1], [12, 1], [14, 2], [16, 3]], [1, 3]],
    ['the newcomer, if it is worth least', [[10, 1], [12, 1], [14, 2], [16, 2], [18, 3]], [1, 2]],
    ['what came from nearer', [[105, 1], [120, 2], [130, 3]], [1, 3]],
    ['the least recently used of equals', [[10, 1], [12, 2], [14, 3]], [2, 3]],
  ])('gives up %s', async (_, requests, expected) => {
    expect(await kept(requests)).toEqual(expected);
  });

  it('gives up what was asked for in a place that it has left', async () => {
    // prettier-ignore
    const requests = [[10, 1], [12, 1], [14, 1], [300, 2], [310, 3]];
    expect(await kept(requests, hopping([0, 250], [200, 1750]))).toEqual([2, 3]);
  });
});
