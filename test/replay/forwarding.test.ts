import { describe, expect, it } from 'vitest';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

// Items have 1000 bytes and links carry 100 a second, so a transfer takes 10 s. A hop of an Interest takes 1 ms.
const graph = (nodes, contacts, more = {}) => timelineOf({ nodes, contacts, rate: 100, ...more });
const still = (...places) => places.map(([x, y]) => [[0, x, y]]);
const run = (timeline, mode, transfer, requests, { set, ...more } = {}) =>
  replayed(timeline, { requests, ...more, set: { 'Forwarding.mode': mode, 'Forwarding.transfer': transfer, ...set } });

describe.each(['flood', 'shortest-path', 'nearest-copy', 'geographic'])('%s', (mode) => {
  // 0 – 1 – 2 – 3
  const line = graph(
    4,
    [
      [0, 1],
      [1, 2],
      [2, 3],
    ],
    { tracks: still([0, 0], [1, 0], [2, 0], [3, 0]) },
  );
  const broken = graph(
    2,
    [
      [0, 1, 0, 5],
      [0, 1, 20, 40],
    ],
    { tracks: still([0, 0], [1, 0]) },
  );

  it.each([
    ['instant', 0.006],
    ['whole', 30.003],
    ['resume', 30.003],
  ])('crosses three hops under %s', async (transfer, delay) => {
    expect(await run(line, mode, transfer, [[1, 3, 1]])).toMatchObject({
      satisfied: 1,
      origin_hits: 1,
      mean_delay: delay,
      mean_hops: 3,
      bytes_sent: 3000,
      lookup_hit_ratio: 0,
      held: [[], [1], [1], [1]],
    });
  });

  it('starts again after a break under whole', async () => {
    // 3.999 s are lost. A flood still carries the Data; the routed modes must first ask again.
    const delay = mode === 'flood' || mode === 'geographic' ? 29 : 29.001;
    expect(await run(broken, mode, 'whole', [[1, 1, 1]])).toMatchObject({
      mean_delay: delay,
      aborted_transfers: 1,
      bytes_sent: 1400,
    });
  });

  it('sends only the rest after a break under resume', async () => {
    const delay = mode === 'flood' || mode === 'geographic' ? 25.001 : 25.002;
    expect(await run(broken, mode, 'resume', [[1, 1, 1]])).toMatchObject({
      mean_delay: delay,
      aborted_transfers: 1,
      bytes_sent: 1000,
    });
  });

  it('serves one transfer at a time', async () => {
    const star = graph(
      3,
      [
        [0, 1],
        [0, 2],
      ],
      { tracks: still([0, 0], [1, 0], [-1, 0]) },
    );
    const { p50_delay, p95_delay } = await run(star, mode, 'whole', [
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect([p50_delay, p95_delay]).toEqual([10.001, 19.001]);
  });

  it('answers from a cache on the way, and from the own store', async () => {
    const requests = [
      [1, 2, 1],
      [2, 3, 1],
      [3, 3, 1],
    ];
    expect(await run(line, mode, 'instant', requests)).toMatchObject({
      origin_hits: 1,
      cache_hits: 2,
      local_hits: 1,
      mean_hops: 1,
    });
  });

  it('gives up when the lifetime ends', async () => {
    const outcome = await run(line, mode, 'whole', [[1, 3, 1]], { set: { 'Request.ttl': 25 } });
    expect(outcome).toMatchObject({
      satisfied: 0,
      reply_delivery_ratio: 0,
      aborted_transfers: 1,
      mean_delay: null,
      hit_share: null,
    });
  });

  it('keeps to the hop limit', async () => {
    const within = async (limit) =>
      (await run(line, mode, 'instant', [[1, 3, 1]], { set: { 'Forwarding.hopLimit': limit } })).satisfied;
    expect([await within(2), await within(3)]).toEqual([0, 1]);
  });

  it('loses the reply at a relay that discards', async () => {
    const set = { 'Forwarding.discard': 1 };
    expect(
      await run(
        line,
        mode,
        'instant',
        [
          [1, 3, 1],
          [2, 1, 2],
        ],
        { set },
      ),
    ).toMatchObject({ satisfied: 1, held: [[], [2], [], []] });
  });
});

describe('flood', () => {
  // Node 1 takes the Interest to the origin; node 2 brings the Data back.
  const ferry = graph(4, [
    [3, 1, 5, 6],
    [1, 0, 10, 11],
    [0, 2, 20, 21],
    [2, 3, 30, 31],
  ]);

  it('stores and carries, and returns by another path', async () => {
    expect(await run(ferry, 'flood', 'instant', [[1, 3, 1]])).toMatchObject({
      mean_delay: 29.001,
      mean_hops: 2,
      bytes_sent: 3000,
    });
  });

  it('delivers where a routed mode never has a path', async () => {
    expect((await run(ferry, 'shortest-path', 'instant', [[1, 3, 1]])).diagnosis).toMatch(
      /no Interest reached a holder/,
    );
  });

  it('keeps the order of events where a scheme acts in the middle of a wave', async () => {
    // Node 1 asks 2, 3 and 4, of which 2 leads to 5 and 3 to 6. Node 3 is the origin of another item.
    const star = graph(7, [
      [1, 2],
      [1, 3],
      [1, 4],
      [2, 5],
      [3, 6],
    ]);
    const seen = [];
    const create = ({ control, field }) => {
      const trail = field();
      return {
        onInterest({ node, fields }) {
          fields[trail] = 10 * fields[trail] + node;
          seen.push(fields[trail]);
          if (node !== 3) return;
          control.push(3, 6, 2);
          control.after(0, () => seen.push('timer'));
        },
        onPush: () => seen.push('push'),
      };
    };
    const set = { 'Content.origins': '0,3', 'Content.spread': 'divided', 'Content.count': 2 };
    await run(star, 'flood', 'instant', [[1, 1, 1]], { set, strategy: { name: 'meddling', create } });
    expect(seen).toEqual([1, 12, 13, 'timer', 14, 125, 'push', 136]);
  });

  it('uses a contact of no length for one hop', async () => {
    const scans = graph(2, [
      [0, 1, 10, 10],
      [0, 1, 50, 50],
    ]);
    expect((await run(scans, 'flood', 'instant', [[1, 1, 1]])).mean_delay).toBe(49.001);
  });

  it('lets another holder finish an item under resume', async () => {
    const two = graph(3, [
      [0, 2, 0, 7],
      [1, 2, 20, 25],
    ]);
    const set = { 'Content.origins': '0-1' };
    // 599.9 bytes come from node 0. The Interest reaches node 1 at 20.001, and the rest takes 4.001 s.
    expect((await run(two, 'flood', 'resume', [[1, 2, 1]], { set })).mean_delay).toBe(23.002);
    expect((await run(two, 'flood', 'whole', [[1, 2, 1]], { set })).satisfied).toBe(0);
  });
});

it('nearest-copy leaves the path to the origin, and shortest-path does not', async () => {
  // 0 – 1 – 2 – 3, where only node 3 caches.
  const line = graph(4, [
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
  const requests = [
    [1, 3, 1],
    [2, 2, 1],
  ];
  const set = { 'Cache.hosts': 3 };
  expect(await run(line, 'nearest-copy', 'instant', requests, { set })).toMatchObject({ cache_hits: 1, mean_hops: 2 });
  expect(await run(line, 'shortest-path', 'instant', requests, { set })).toMatchObject({
    cache_hits: 0,
    mean_hops: 2.5,
  });
});

describe('geographic', () => {
  it('carries a packet until a neighbour is nearer the goal', async () => {
    // Node 1 drives from x = 110 to the origin and back; it passes the requester at x = 100 after 10 s.
    const tracks = [
      [[0, 0, 0]],
      [
        [0, 110, 0],
        [10.5, 100, 0],
        [30, 0, 0],
        [50, 100, 0],
      ],
      [[0, 100, 0]],
    ];
    const trip = graph(
      3,
      [
        [1, 2, 0, 15],
        [0, 1, 28, 32],
        [1, 2, 48, 60],
      ],
      { tracks },
    );
    const outcome = await run(trip, 'geographic', 'instant', [[1, 2, 1]], { set: { 'Cache.hosts': 'none' } });
    expect(outcome).toMatchObject({ mean_delay: 47.001, mean_hops: 2 });
  });

  it('prefers a fixed relay if asked to', async () => {
    const diamond = graph(
      4,
      [
        [0, 1],
        [0, 2],
        [1, 3],
        [2, 3],
      ],
      {
        tracks: still([0, 0], [5, 0], [5, 4], [10, 0]),
        groups: [{ name: 'car' }, { name: 'parked', role: 'parked' }],
        group: [0, 0, 1, 0],
      },
    );
    const relays = async (relays) =>
      (await run(diamond, 'geographic', 'instant', [[1, 3, 1]], { set: { 'Forwarding.relays': relays } })).held;
    expect(await relays('any')).toEqual([[], [1], [], [1]]);
    expect(await relays('fixed-first')).toEqual([[], [], [1], [1]]);
  });
});
