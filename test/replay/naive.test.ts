import { describe, expect, it } from 'vitest';
import { DENSE_NODES } from '../../src/replay/forwarding/flood-tables.js';
import { lce } from '../../src/schemes/classic/lce.js';
import { DENSE_PAIRS } from '../../src/util/pair-table.js';
import { Random } from '../../src/util/random.js';
import { replayed, watched } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';
import { simulate } from './naive.js';

const CASES = Number(process.env.WAYCACHE_NAIVE_CASES ?? 30);
const END = 200;

/** Times and rates are drawn from a continuum, so that unrelated things do not happen at one instant. */
function drawScenario(mode, transfer, seed) {
  const random = new Random(seed, `${mode} ${transfer}`);
  const sometimes = (chance, value) => (random.chance(chance) ? value : undefined);
  const nodes = 5 + random.below(4);
  const everyone = Array.from({ length: nodes }, (_, node) => node);
  const density = random.between(0.3, 0.8);
  const contacts = everyone.flatMap((b) =>
    everyone.slice(0, b).flatMap((a) => {
      const own = [];
      for (let start = random.between(0, 20); start < 70 && random.chance(density); start += random.between(1, 15)) {
        own.push({ a, b, start, end: (start += random.between(0.3, 25)), rate: random.between(300, 3000) });
      }
      return own;
    }),
  );
  const hasOrigins = random.chance(0.9);
  const sources = hasOrigins ? [0, 1].slice(0, 1 + random.below(2)) : [];
  const cloud = sometimes(hasOrigins ? 0.3 : 0, {
    delay: random.between(0.1, 2),
    peerDelay: sometimes(0.5, random.between(0.01, 0.1)),
    after: sometimes(0.4, random.between(1, 12)),
    capacity: sometimes(0.4, random.between(100, 2000)),
  });
  const fixed = [0, 1, 2];
  const requests = Array.from({ length: 25 }, () => [
    random.between(5, 60),
    1 + random.below(nodes - 1),
    1 + random.below(4),
  ]);
  const caches = everyone.filter((node) => (cloud || !sources.includes(node)) && (node === 3 || random.chance(0.7)));
  return {
    ...{ mode, transfer, nodes, sources, cloud, fixed, end: END, size: 1000 },
    contacts: contacts.sort((p, q) => p.start - q.start),
    requests: requests.sort(([p], [q]) => p - q),
    tracks: everyone.map((node) => ({
      from: [random.between(0, 500), random.between(0, 500)],
      speed: fixed.includes(node) ? [0, 0] : [random.between(-8, 8), random.between(-8, 8)],
    })),
    caches,
    prefetched: hasOrigins ? [] : caches.map((node) => [node, 1 + random.below(4)]),
    askOwnStore: random.chance(0.7),
    storeOwn: random.chance(0.7),
    slots: 1 + random.below(3),
    ttl: random.between(4, 25),
    hopDelay: random.between(0.01, 0.4),
    hopLimit: sometimes(0.35, 1 + random.below(3)),
    lifetime: sometimes(0.3, random.between(5, 30)),
    retries: sometimes(0.2, 1 + random.below(2)),
    pushes: random.chance(0.4),
    aggregate: random.chance(0.25),
    overhear: random.chance(0.2),
    askNeighbours: mode !== 'geographic' || random.chance(0.7),
    fixedFirst: random.chance(0.3),
  };
}

const lceWithPushes = {
  name: 'pushing',
  create({ view, control }) {
    const around = new Int32Array(view.nodes.count);
    const lacks = (node, item) => !view.stores.holds(node, item) && !view.catalogue.isOrigin(node, item);
    function keep(packet) {
      const { node, item } = packet;
      const isNew = lacks(node, item);
      if (!control.store(packet) || !isNew) return;
      const to = around
        .subarray(0, view.graph.neighbours(node, around))
        .find((peer) => peer > node && lacks(peer, item));
      if (to !== undefined) control.push(node, to, item);
    }
    return { onData: keep, onPush: keep };
  },
};

/** For the sparse form of every table, the trace is filled up with nodes that meet nobody, and items that nobody wants. */
function inTheEngine(scenario, form) {
  const { contacts, cloud, fixed, sources } = scenario;
  const nodes = form === 'dense' ? scenario.nodes : DENSE_NODES + 1;
  const tracks = Array.from({ length: nodes }, (_, node) => scenario.tracks[node] ?? scenario.tracks[0]);
  const timeline = timelineOf({
    nodes,
    end: END,
    contacts: contacts.map(({ a, b, start, end }) => [a, b, start, end]),
    tracks: tracks.map(({ from, speed }) => [0, END].map((t) => [t, ...from.map((x, i) => x + speed[i] * t)])),
    groups: [{ name: 'car' }, { name: 'post', role: 'fixed' }],
    group: Uint32Array.from({ length: nodes }, (_, node) => Number(fixed.includes(node))),
  });
  timeline.contacts.link.set(contacts.map((_, i) => i));
  timeline.contacts.links = contacts.map(({ rate }) => ({ name: '', rate }));
  const set = {
    'Content.origins': cloud ? 'cloud' : sources.join() || 'none',
    'Content.count': 4,
    'Request.askOwnStore': scenario.askOwnStore,
    'Cache.storeOwn': scenario.storeOwn,
    'Content.count': form === 'dense' ? undefined : Math.ceil(DENSE_PAIRS / nodes),
    'Content.lifetime': scenario.lifetime,
    'Cloud.gateways': cloud && sources.join(),
    'Cloud.delay': cloud?.delay,
    'Cloud.capacity': cloud?.capacity,
    'Cloud.peerDelay': cloud?.peerDelay,
    'Cloud.after': cloud?.after,
    'Cache.hosts': scenario.caches.join(),
    'Cache.size': scenario.slots * scenario.size,
    'Request.ttl': scenario.ttl,
    'Forwarding.relays': scenario.fixedFirst ? 'fixed-first' : 'any',
  };
  for (const key of ['mode', 'transfer', 'hopDelay', 'hopLimit', 'retries', 'aggregate', 'overhear', 'askNeighbours']) {
    set[`Forwarding.${key}`] = scenario[key];
  }
  const prefilled = watched(
    { ...(scenario.pushes ? lceWithPushes : lce), assumes: 'it is filled' },
    ({ foresight }) => ({
      afterTraining: () => scenario.prefetched.forEach(([node, item]) => foresight().prefetch(node, item)),
    }),
  );
  return replayed(timeline, {
    strategy: prefilled,
    requests: scenario.requests,
    set: Object.fromEntries(Object.entries(set).filter(([, value]) => value !== undefined)),
  });
}

describe.each(['flood', 'flood-interest', 'shortest-path', 'nearest-copy', 'geographic'])('%s', (mode) => {
  it.each(['instant', 'whole', 'resume', 'shared'])('agrees with the naive simulator under %s', async (transfer) => {
    let compared = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const scenario = drawScenario(mode, transfer, seed);
      const { metrics, held, isAmbiguous } = simulate(scenario);
      if (isAmbiguous || scenario.contacts.length === 0) continue;
      compared++;
      const near = Object.entries(metrics).map(([name, value]) => [name, value && expect.closeTo(value, 6)]);
      const features = Object.entries(scenario).filter(([, value]) => value && !Array.isArray(value));
      // Only the stores have two forms in the other modes, so a few cases do for those.
      for (const form of mode.startsWith('flood') || seed < 4 ? ['dense', 'sparse'] : ['dense']) {
        const outcome = await inTheEngine(scenario, form);
        expect(
          { ...outcome, held: outcome.held.slice(0, scenario.nodes) },
          `${form}, seed ${seed}: ${JSON.stringify(Object.fromEntries(features))}`,
        ).toMatchObject({ ...Object.fromEntries(near), held });
      }
    }
    expect(compared).toBeGreaterThan(CASES / 2);
  });
});

it.each([
  ['flood', 'instant'],
  ['flood', 'whole'],
  ['flood-interest', 'instant'],
])('%s under %s agrees too where the live requests need several words of marks', async (mode, transfer) => {
  const random = new Random(1, 'many requests');
  const drawn = drawScenario(mode, transfer, 4);
  const asks = Array.from({ length: 200 }, () => [random.between(5, 60), 1 + random.below(4), 1 + random.below(4)]);
  const scenario = { ...drawn, ttl: 25, aggregate: false, requests: asks.sort(([p], [q]) => p - q) };
  const [dense, sparse] = [await inTheEngine(scenario, 'dense'), await inTheEngine(scenario, 'sparse')];
  expect(sparse.metrics).toEqual(dense.metrics);
  // So many transfers have ties, which the naive simulator leaves open.
  if (transfer === 'whole') return;
  const near = Object.entries(simulate(scenario).metrics).map(([name, value]) => [
    name,
    value && expect.closeTo(value, 6),
  ]);
  expect(dense).toMatchObject(Object.fromEntries(near));
});
