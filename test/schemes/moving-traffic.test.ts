import { describe, expect, it } from 'vitest';
import { sharedCopy } from '../../src/timeline/column.js';
import { Random } from '../../src/util/random.js';
import { replayed } from '../support/replay.js';
import { gridRoads } from '../support/roads.js';
import { timelineOf } from '../support/timeline.js';

/** An origin, 15 parked vehicles, and 60 cars that each cross a grid in 60 s and leave; one enters every 5 s. */
function traffic() {
  const random = new Random(1, 'traffic');
  const street = () => 100 * random.below(4);
  const fixed = Array.from({ length: 16 }, () => [[0, random.between(0, 300), street()]]);
  const cars = Array.from({ length: 60 }, (_, car) => {
    const [x, y] = [street(), street()];
    return car % 2
      ? [
          [5 * car, 0, y],
          [5 * car + 60, 300, y],
        ]
      : [
          [5 * car, x, 300],
          [5 * car + 60, x, 0],
        ];
  });
  const tracks = [...fixed, ...cars];
  const placeAt = ([[from, x, y], last], time) => {
    if (!last) return [x, y];
    const share = (time - from) / 60;
    return share >= 0 && share < 1 ? [x + share * (last[1] - x), y + share * (last[2] - y)] : [NaN, NaN];
  };
  const contacts = [];
  const open = new Map();
  for (let time = 0; time < 360; time += 5) {
    const places = tracks.map((track) => placeAt(track, time));
    for (const [a, [x, y]] of places.entries()) {
      for (let b = a + 1; b < places.length; b++) {
        if (!(Math.hypot(x - places[b][0], y - places[b][1]) <= 90)) continue;
        if (open.get(`${a} ${b}`)?.[3] !== time) open.set(`${a} ${b}`, (contacts[contacts.length] = [a, b, time]));
        open.get(`${a} ${b}`)[3] = time + 5;
      }
    }
  }
  const groups = [{ name: 'rsu', role: 'rsu' }, { name: 'parked', role: 'parked' }, { name: 'car' }];
  const group = tracks.map((track, node) => (node === 0 ? 0 : track.length));
  const roads = gridRoads(4, 100);
  const timeline = timelineOf({ nodes: tracks.length, contacts, rate: 5000, tracks, groups, group, roads, end: 360 });
  timeline.nodes.presentFrom = sharedCopy(
    Float64Array,
    tracks.map(([[from]]) => from),
  );
  timeline.nodes.presentUntil = sharedCopy(
    Float64Array,
    tracks.map(([, last]) => last?.[0] ?? Infinity),
  );
  return timeline;
}

describe.each(['pccmpv', 'cadd', 'dac', 'nclcc', 'pncc'])('%s, where vehicles come and go', (strategy) => {
  const timeline = traffic();
  const workload = { 'Content.count': 30, 'Cache.size': 4000, 'Request.interval': '5, 15', 'Request.ttl': 20 };

  it.each([
    ['flood', { 'Cache.training': 0, 'Cache.nodeRatio': 0.5 }],
    ['geographic', { 'Forwarding.transfer': 'whole', 'Forwarding.relays': 'fixed-first', 'Content.lifetime': 100 }],
    ['shortest-path', { 'Forwarding.transfer': 'resume', 'Content.size': '500, 5000' }],
    ['nearest-copy', { 'Content.origins': '0, 3, 20, 40', 'Content.spread': 'divided' }],
    ['flood', {}, 'fifo'],
  ])('serves other nodes from its caches under %s with %j', async (mode, set, replacement) => {
    const settings = { ...workload, 'Forwarding.mode': mode, ...set };
    const { cache_hits, local_hits } = await replayed(timeline, { strategy, replacement, set: settings });
    expect(cache_hits).toBeGreaterThan(local_hits);
  });
});
