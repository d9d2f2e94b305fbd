import { describe, expect, it } from 'vitest';
import { pccmpv } from '../../../src/schemes/pccmpv/pccmpv.js';
import { replayed } from '../../support/replay.js';
import { avenue } from '../../support/roads.js';
import { timelineOf } from '../../support/timeline.js';

const groups = [{ name: 'car' }, { name: 'rsu', role: 'rsu' }, { name: 'parked', role: 'parked' }];
const [CAR, RSU, PARKED] = [0, 1, 2];
const ROUTED = {
  'Cache.training': 0,
  'Forwarding.mode': 'shortest-path',
  'Forwarding.transfer': 'instant',
  'Request.ttl': 5,
};
const asks = (time, node, items) => items.map((item, i) => [time + i, node, item]);

describe('cadd', () => {
  // The origin, two spots and a car in a row; car 4 hangs off spot 1.
  const row = [
    [0, 1],
    [1, 2],
    [2, 3],
    [1, 4],
  ];
  const run = (requests, set, group = [RSU, RSU, RSU, CAR, CAR], contacts = row) =>
    replayed(timelineOf({ nodes: 5, contacts, groups, group }), {
      strategy: 'cadd',
      requests,
      set: { ...ROUTED, ...set },
    });

  it('stores a reply at the spot with the most Interests, and of equals at the one nearer the requester', async () => {
    const { held, form } = await run([
      [1, 3, 1],
      [2, 4, 2],
      [3, 3, 3],
    ]);
    expect(held).toEqual([[], [2, 3], [1], [], []]);
    expect(form).toBe('');
  });

  it('does not count the answering spot as a candidate', async () => {
    const { held } = await run([
      [1, 4, 1],
      [2, 3, 1],
    ]);
    expect(held).toEqual([[], [1], [1], [], []]);
  });

  it('sends an evicted item to the least central spot', async () => {
    const requests = [
      [1, 4, 1],
      [2, 3, 2],
    ];
    expect((await run(requests, { 'Cache.size': 1000 })).held).toEqual([[], [2], [1], [], []]);
    expect((await run(requests, { 'Cache.size': 1000, 'CADD.secondChance': false })).held).toEqual([
      [],
      [2],
      [],
      [],
      [],
    ]);
  });

  it('sends on a newcomer that is less popular than all it holds, which the second spot may refuse', async () => {
    const { held, evictions } = await run([...asks(1, 4, [1, 1]), ...asks(5, 3, [2, 3])], { 'Cache.size': 1000 });
    expect(held).toEqual([[], [1], [2], [], []]);
    expect(evictions).toBe(0);
  });

  it('gets a copy to the marked spot when the reply comes another way', async () => {
    // The Interest goes 3, 1, 4, 0. The reply goes 0, 3, and the copy then goes 3, 2, 1.
    const contacts = [
      [3, 1, 0, 2],
      [1, 4, 3, 4],
      [4, 0, 5, 6],
      [0, 3, 7, 9],
      [3, 2, 7, 9],
      [2, 1, 7, 9],
    ];
    const set = { 'Forwarding.mode': 'flood', 'Request.ttl': 50 };
    const { held } = await run([[1, 3, 1]], set, [RSU, RSU, CAR, CAR, CAR], contacts);
    expect(held).toEqual([[], [1], [], [], []]);
  });

  it('falls back on parked vehicles, and then on moving ones, which its row says', async () => {
    const parked = await run([[1, 3, 1]], {}, [RSU, PARKED, CAR, CAR, CAR]);
    expect([parked.held, parked.form]).toEqual([[[], [1], [], [], []], '']);
    const moving = await run([[1, 3, 1]], {}, [RSU, CAR, CAR, CAR, CAR]);
    expect([moving.held, moving.form]).toEqual([[[], [], [], [1], []], 'with moving nodes as caching spots']);
  });
});

describe('pccmpv', () => {
  // Five segments of 100 m, with the origin on the first.
  const roads = avenue(100, 200, 300, 400, 500);
  const standing = (role, x) => ({ role, track: [[0, x, 0]] });
  const run = (nodes, contacts, requests, set) => {
    const all = [standing(RSU, 50), ...nodes];
    const timeline = timelineOf({
      nodes: all.length,
      contacts,
      roads,
      groups,
      group: all.map(({ role }) => role),
      tracks: all.map(({ track }) => track),
    });
    return replayed(timeline, { strategy: 'pccmpv', requests, set: { ...ROUTED, ...set } });
  };

  // The only traffic is a car on segment 2, so S = {2}, and for an empty M Eq. 5 gives 0, 0.475, 0.85, 0.625 and 0.3.
  const car = standing(CAR, 250);

  it.each([
    [150, 0.4, [1]],
    [150, 0.48, []],
    [450, 0.4, []],
    [450, 0.29, [1]],
  ])('lets a head at %i m cache by Eq. 5, with a threshold of %f', async (x, threshold, expected) => {
    const set = { 'PCCMPV.threshold': threshold };
    const { held } = await run(
      [standing(PARKED, x), car],
      [
        [0, 1],
        [1, 2],
      ],
      [[1, 2, 1]],
      set,
    );
    expect(held[1]).toEqual(expected);
  });

  it('keeps one copy in a cluster, at the member with the most room, even two hops from the head', async () => {
    const cluster = [210, 240, 290].map((x) => standing(PARKED, x));
    const contacts = [
      [0, 1],
      [1, 2],
      [2, 3],
      [1, 4],
    ];
    const { held } = await run([...cluster, car], contacts, asks(1, 4, [1, 2, 3, 2, 3]), { 'Cache.hosts': '1-3' });
    expect(held).toEqual([[], [1], [2], [3], []]);
  });

  // Once segment 2 has the item, S is empty, and segment 1 gets 0.4 + 0.3 × 0.5 = 0.55, and segment 3 the same.
  const twoHeads = [standing(PARKED, 250), standing(PARKED, 350), car, car];
  const choosy = { 'PCCMPV.threshold': 0.6, 'Cache.hosts': '1-2' };

  it('tells later heads on the path through the caching status field', async () => {
    const { held } = await run(
      twoHeads,
      [
        [0, 1],
        [1, 4],
        [4, 2],
        [2, 3],
      ],
      [[1, 3, 1]],
      choosy,
    );
    expect(held.slice(1, 3)).toEqual([[1], []]);
  });

  it('decides otherwise when a passing vehicle has brought news of a cluster nearby', async () => {
    const apart = [
      [0, 1],
      [1, 3, 0, 10],
      [0, 2],
      [2, 4, 700],
    ];
    const requests = [
      [1, 3, 1],
      [710, 4, 1],
    ];
    expect((await run(twoHeads, apart, requests, choosy)).held.slice(1, 3)).toEqual([[1], [1]]);
    expect((await run(twoHeads, [...apart, [2, 3, 20, 21]], requests, choosy)).held.slice(1, 3)).toEqual([[1], []]);
    const expiring = { ...choosy, 'Content.lifetime': 600 };
    expect((await run(twoHeads, [...apart, [2, 3, 20, 21]], requests, expiring)).held[2]).toEqual([1]);
  });

  it('hands a copy to the best neighbour alone', async () => {
    // Node 3 scores less than 1 for a drive over unequal segments; node 4 stays on one, which scores 1.
    const driver = {
      role: CAR,
      track: [
        [0, 50, 0],
        [40, 450, 0],
      ],
    };
    const nodes = [standing(PARKED, 450), car, driver, car];
    const contacts = [
      [0, 2],
      [2, 3],
      [2, 4],
    ];
    expect((await run(nodes, contacts, [[1, 2, 1]])).held).toEqual([[], [], [1], [], [1]]);
    expect((await run(nodes, contacts, [[1, 2, 1]], { 'PCCMPV.handOver': false })).held).toEqual([[], [], [1], [], []]);
  });

  it('does not cache in a vehicle whose route has the item already', async () => {
    const { held } = await run(
      [standing(PARKED, 210), car],
      [
        [0, 1],
        [1, 2],
      ],
      [[1, 2, 1]],
    );
    expect(held).toEqual([[], [1], []]);
  });

  it('replaces by LFU at a parked vehicle and by LRU at a moving one', async () => {
    const items = [1, 1, 1, 2, 3];
    const [nodes, contacts] = [
      [standing(PARKED, 350), car],
      [
        [0, 1],
        [1, 2],
      ],
    ];
    const only = (node) => ({ 'Cache.hosts': node, 'Cache.size': 2000 });
    expect((await run(nodes, contacts, asks(1, 2, items), only(1))).held[1]).toEqual([1, 3]);
    expect((await run(nodes, contacts, asks(1, 2, items), only(2))).held[2]).toEqual([2, 3]);
  });

  it('refuses weights that do not sum to 1', () => {
    const weights = { segmentWeights: [0.3, 0.4, 0.3], trajectoryWeights: [0.4, 0.3, 0.3] };
    expect(pccmpv.check(weights)).toBeUndefined();
    expect(pccmpv.check({ ...weights, trajectoryWeights: [0.5, 0.3, 0.3] })).toMatch(/trajectoryWeights must sum to 1/);
  });
});
