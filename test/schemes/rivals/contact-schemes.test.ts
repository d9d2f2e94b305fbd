import { describe, expect, it } from 'vitest';
import { CentralLocations, nodeMetric, QueryPopularity } from '../../../src/schemes/rivals/nclcc/central-locations.js';
import { ReachableDemand } from '../../../src/schemes/rivals/pncc/reachable-demand.js';
import { cachingMembers, communityCentrality } from '../../../src/schemes/rivals/dac/dac.js';
import { properNodes } from '../../../src/schemes/rivals/pncc/pncc.js';
import { sharedCopy } from '../../../src/timeline/column.js';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

/** Path weights from a symmetric table given as [i, j, p]. */
function pathsOf(count, pairs) {
  const rows = Array.from({ length: count }, (_, i) =>
    pairs.flatMap(([a, b, p]) => (a === i ? [[b, p]] : b === i ? [[a, p]] : [])),
  );
  const index = [0];
  for (const row of rows) index.push(index.at(-1) + row.length);
  return {
    nodes: Int32Array.from(rows.keys()),
    index,
    target: rows.flat().map(([j]) => j),
    weight: Float64Array.from(rows.flat(), ([, p]) => p),
  };
}

/** A pair meets `times` times in training, for `seconds` each. */
const trained = (a, b, times, seconds = 2) => Array.from({ length: times }, (_, i) => [a, b, 10 * i, 10 * i + seconds]);
const TRAINING = {
  'Cache.training': 100,
  'Forwarding.mode': 'shortest-path',
  'Forwarding.transfer': 'instant',
  'Request.ttl': 5,
};
/** Requests of one node, a second apart. */
const asks = (time, node, items) => items.map((item, i) => [time + i, node, item]);

// Nodes 0, 1 and 2 are close, and so are 3 and 4.
const twoGroups = pathsOf(5, [
  [0, 1, 0.9],
  [0, 2, 0.8],
  [1, 2, 0.7],
  [3, 4, 0.5],
]);

describe('pncc', () => {
  it('spreads its nodes out, where a plain ranking would bunch them', () => {
    // The first gains are 2.7, 2.6, 2.5, 1.5 and 1.5. After node 0, they are 0.24, 0.27, 1.5 and 1.5.
    expect(properNodes(twoGroups, new Float64Array(5), 5, () => true)).toEqual([0, 3, 4, 2, 1]);
    expect(properNodes(twoGroups, new Float64Array(5), 2, (node) => node !== 0)).toEqual([1, 3]);
  });

  it('weighs nodes and items by who has asked for what', () => {
    const requests = [[], [7], [7, 7, 8], [], [8, 8, 8, 8]];
    const demand = new ReachableDemand(twoGroups, (node) => requests[node]);
    expect(demand.at(0, 7)).toBeCloseTo(0.9 + 2 * 0.8, 12);
    expect([demand.at(2, 8), demand.at(3, 8), demand.at(3, 7)]).toEqual([1, 2, 0]);
    // The first gains are 3.3, 3.1, 3.7, 2 and 4.
    expect(properNodes(twoGroups, demand.rates, 2, () => true)).toEqual([4, 2]);
  });

  it('evicts by the demand that it can reach, once a ranking has seen requests', async () => {
    // Node 2 asks for item 2 before it meets node 1, which has itself heard more requests for item 1.
    const contacts = [
      [0, 1, 1],
      [1, 2, 30],
    ];
    const requests = [[2, 1, 1], ...asks(10, 2, [2, 2, 2, 2]), [70, 1, 1], [71, 1, 2]];
    const set = { ...TRAINING, 'Cache.training': 0, 'Cache.size': 1000, 'PNCC.horizon': 600 };
    expect((await replayed(timelineOf({ nodes: 3, contacts }), { strategy: 'pncc', requests, set })).held[1]).toEqual([
      2,
    ]);
  });

  it('stores only at the chosen nodes, and keeps what they are asked for most', async () => {
    const contacts = [...trained(2, 1, 5), ...trained(2, 3, 5), [0, 1, 101], [1, 2, 101], [2, 3, 101]];
    const { held } = await replayed(timelineOf({ nodes: 4, contacts }), {
      strategy: 'pncc',
      requests: asks(110, 3, [1, 1, 1, 2, 2, 3]),
      set: { ...TRAINING, 'Cache.nodeRatio': 0.3, 'Cache.size': 2000 },
    });
    expect(held).toEqual([[], [], [1, 2], []]);
  });

  it('ranks again when other vehicles have come', async () => {
    const contacts = [...trained(1, 2, 5), [0, 3, 210], [3, 4, 210], [3, 5, 210]];
    const timeline = timelineOf({ nodes: 6, contacts });
    timeline.nodes.presentFrom = sharedCopy(Float64Array, [0, 0, 0, 200, 200, 200]);
    timeline.nodes.presentUntil = sharedCopy(Float64Array, [Infinity, 150, 150, Infinity, Infinity, Infinity]);
    const set = { ...TRAINING, 'Cache.nodeRatio': 0.2 };
    const { held } = await replayed(timeline, { strategy: 'pncc', requests: [[400, 4, 1]], set });
    expect(held).toEqual([[], [], [], [1], [], []]);
  });

  it('learns as it goes where there is no training', async () => {
    const contacts = [
      [0, 3, 10],
      [1, 3, 10],
      [2, 3, 10],
    ];
    const set = { ...TRAINING, 'Cache.training': 0, 'Cache.nodeRatio': 0.3 };
    const heldAt = async (end) =>
      (await replayed(timelineOf({ nodes: 4, contacts, end }), { strategy: 'pncc', requests: [[70, 1, 1]], set })).held;
    expect(await heldAt(100)).toEqual([[], [], [], [1]]);
    // The next ranking favours the one node that asks, and the copy is handed over with the role.
    expect(await heldAt(200)).toEqual([[], [1], [], []]);
  });
});

describe('dac', () => {
  it('discounts contacts that are too short for an item, and counts only the community', () => {
    // Node 0 meets 1 (λT = 1, a whole item), 2 (λT = 2, a quarter of one) and the outsider 3.
    const rates = {
      index: [0, 3, 4, 5, 6],
      peer: [1, 2, 3, 0, 0, 0],
      rate: [1, 2, 9, 1, 2, 9],
      bytes: [400, 25, 900, 400, 25, 900],
    };
    const [whole, quarter] = [1 - Math.exp(-1), (1 - Math.exp(-2)) / 4];
    expect([...communityCentrality(rates, Int32Array.of(0, 0, 0, 3), 1, 100)]).toEqual(
      [(whole + quarter) / 2, whole / 2, quarter / 2, 0].map((value) => expect.closeTo(value, 12)),
    );
  });

  it("gives each community's share of the caches to its most central members", () => {
    const centrality = [0.5, 0.9, 0.8, 0.7, 0.1, 0.2];
    expect(cachingMembers([0, 1, 2, 3, 4, 5], [0, 0, 0, 0, 4, 4], centrality, 3)).toEqual([1, 2, 5]);
  });

  // Node 1 is the hub of the community {1, 2, 3}.
  const community = [...trained(1, 2, 5), ...trained(1, 3, 5)];
  const run = (contacts, requests, set) =>
    replayed(timelineOf({ nodes: 5, contacts: [...community, ...contacts] }), {
      strategy: 'dac',
      requests: [...requests, [900, 4, 9]],
      set: { ...TRAINING, ...set },
    });

  it('copies towards the more central member, and neither back nor across communities', async () => {
    const contacts = [
      [0, 1, 101, 150],
      [0, 2, 101, 150],
      [0, 4, 101, 150],
      [1, 2, 200, 210],
      [1, 4, 200, 210],
    ];
    const { held } = await run(contacts, [
      [110, 1, 1],
      [111, 2, 2],
      [112, 4, 3],
    ]);
    expect(held).toEqual([[], [1, 2], [2], [], [3]]);
  });

  it('copies over a contact that began before the two were ranked', async () => {
    // With no training, the ranking at 60 s is the first to see that node 1 is the hub.
    const contacts = [
      [0, 2, 1, 5],
      [1, 2, 10],
      [1, 3, 10],
    ];
    const set = { ...TRAINING, 'Cache.training': 0 };
    const { held } = await replayed(timelineOf({ nodes: 4, contacts }), {
      strategy: 'dac',
      requests: [
        [2, 2, 1],
        [900, 3, 9],
      ],
      set,
    });
    expect(held).toEqual([[], [1], [1], []]);
  });

  it('copies the most requested items first, while the contact lasts', async () => {
    // An item takes a second. Node 1 asks while it is alone, and then meets node 2 for 2.5 s.
    const requests = [...asks(110, 2, [1, 2, 3, 4]), ...asks(150, 1, [4, 4, 4, 2, 2, 3])];
    const { held } = await run(
      [
        [0, 2, 101, 140],
        [1, 2, 200, 202.5],
      ],
      requests,
      { 'Forwarding.transfer': 'whole' },
    );
    expect(held[1]).toEqual([2, 4]);
  });

  it('copies into a full store only what is requested more than something in it', async () => {
    const contacts = [
      [0, 1, 101, 140],
      [0, 2, 101, 140],
      [1, 2, 200, 210],
    ];
    const requests = [...asks(110, 1, [1, 1, 1, 2]), ...asks(120, 2, [3, 4]), ...asks(150, 1, [3, 4, 4])];
    const { held, bytes_sent } = await run(contacts, requests, { 'Cache.size': 2000 });
    expect(held[1]).toEqual([1, 4]);
    expect(bytes_sent).toBe(5000);
  });
});

describe('nclcc', () => {
  it('rates a node by its mean path weight', () => {
    expect([...nodeMetric(twoGroups)]).toEqual([1.7, 1.6, 1.5, 0.5, 0.5].map((sum) => expect.closeTo(sum / 4, 12)));
  });

  it('puts each node in the location of its nearest centre', () => {
    const locations = new CentralLocations(5, 2);
    locations.place(twoGroups, [1, 0]);
    expect([0, 1, 2, 3].map((node) => locations.nearestTo(node))).toEqual([1, 0, 1, -1]);
  });

  it('estimates popularity from the rate of queries', () => {
    const popularity = new QueryPopularity();
    popularity.add(7, 100, 50);
    popularity.add(7, 100, 50);
    expect([popularity.of(7), popularity.of(900)]).toEqual([0, 0]);
    popularity.add(7, 400, 50);
    expect(popularity.of(7)).toBeCloseTo(1 - Math.exp(-(3 / 300) * 50), 12);
  });

  // Node 1 is the centre; 2 is near it, and 3 is near 2. Node 4 may not cache.
  const chain = [...trained(1, 4, 9), ...trained(1, 5, 9), ...trained(1, 2, 5), ...trained(2, 3, 2)];
  const run = (contacts, requests, set) =>
    replayed(timelineOf({ nodes: 6, contacts: [...chain, ...contacts] }), {
      strategy: 'nclcc',
      requests: [...requests, [900, 5, 9]],
      set: { ...TRAINING, 'NCLCC.centres': 1, 'NCLCC.keepCopies': false, 'Cache.hosts': '1-3', ...set },
    });

  it("relays a source's copy to the centre, and never away from it", async () => {
    const contacts = [
      [0, 4, 101, 120],
      [0, 3, 150, 151],
      [3, 2, 200, 201],
      [3, 2, 250, 251],
      [2, 1, 300, 301],
    ];
    const { held, bytes_sent } = await run(contacts, [[110, 4, 1]]);
    expect(held).toEqual([[], [1], [], [], [], []]);
    expect(bytes_sent).toBe(4000);
    const kept = await run(contacts, [[110, 4, 1]], { 'NCLCC.keepCopies': true });
    expect(kept.held).toEqual([[], [1], [1], [1], [], []]);
  });

  it('pools two stores: the nearer node gets the most popular items, and the other the rest', async () => {
    const contacts = [
      [0, 1, 101, 150],
      [0, 2, 101, 150],
      [1, 2, 200, 210],
    ];
    // w falls from item 3 (asked for a second apart) to item 1 (10 s apart) and item 2 (once).
    const requests = [
      [110, 1, 1],
      [111, 1, 2],
      [120, 2, 1],
      [130, 2, 3],
      [131, 2, 3],
      [140, 1, 1],
    ];
    const { held } = await run(contacts, requests, { 'Cache.size': 2000 });
    expect(held.slice(1, 3)).toEqual([[1, 3], [2]]);
  });

  it('keeps a copy for good when the next node is full of better ones', async () => {
    const contacts = [
      [0, 1, 101, 150],
      [0, 2, 101, 150],
      [1, 2, 200, 210],
    ];
    const { held } = await run(contacts, [...asks(110, 1, [1, 1]), [120, 2, 2]], { 'Cache.size': 1000 });
    expect(held.slice(1, 3)).toEqual([[1], [2]]);
  });
});
