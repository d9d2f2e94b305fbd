import { describe, expect, it } from 'vitest';
import { resolveReplay } from '../../src/replay/config.js';
import { replay } from '../../src/replay/replay.js';
import { Settings } from '../../src/settings/settings.js';
import { REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { Random } from '../../src/util/random.js';
import { socialOf } from '../support/social.js';
import { timelineOf } from '../support/timeline.js';

const SCHEMES = ['ccsamp', 'ccmp', 'dpc', 'ldcc'];

/** Two roadside units, and vehicles that each cross a 2 km square in ten minutes, one setting out every 30 s. */
function traffic() {
  const random = new Random(1, 'traffic');
  const point = (time) => [time, random.between(0, 2000), random.between(0, 2000)];
  const trips = Array.from({ length: 40 }, (_, i) => [point(30 * i), point(30 * i + 600)]);
  const tracks = [[[0, 500, 500]], [[0, 1500, 1500]], ...trips];
  const stays = tracks.map(([first, last]) => [first[0], last?.[0] ?? Infinity]);
  const at = ([p, q = p], time) => [1, 2].map((k) => p[k] + ((q[k] - p[k]) * (time - p[0])) / 600);
  const contacts = [];
  for (let time = 0; time < 1800; time += 30) {
    const present = [...tracks.keys()].filter((node) => stays[node][0] <= time && time < stays[node][1]);
    for (const a of present) {
      for (const b of present.filter((node) => node > a)) {
        const [p, q] = [at(tracks[a], time), at(tracks[b], time)];
        if (Math.hypot(p[0] - q[0], p[1] - q[1]) <= 400) contacts.push([a, b, time, time + 30]);
      }
    }
  }
  const timeline = timelineOf({
    nodes: tracks.length,
    contacts,
    tracks,
    end: 1800,
    groups: [{ name: 'car' }, { name: 'rsu' }],
    group: tracks.map((_, node) => Number(node < 2)),
    social: socialOf({ city: tracks.map((_, node) => String(node % 3)) }),
  });
  const [presentFrom, presentUntil] = [0, 1].map((k) => Float64Array.from(stays, (stay) => stay[k]));
  return { ...timeline, nodes: { ...timeline.nodes, presentFrom, presentUntil } };
}
const timeline = traffic();

async function run(name, set, shared = undefined, seed = 1) {
  const settings = Settings.of({
    'Content.origins': 'rsu',
    'Content.count': 20,
    'Content.size': 100,
    'Cache.size': 300,
    'Cache.nodeRatio': 0.5,
    'Request.interval': 100,
    'Request.ttl': 60,
    ...set,
  });
  const strategy = STRATEGIES.find((scheme) => scheme.name === name);
  const replacement = REPLACEMENTS.find((scheme) => scheme.name === (strategy.replacement ?? 'lru'));
  const config = await resolveReplay(timeline, settings, () => {});
  return replay({ timeline, config, settings, strategy, replacement, seed, shared }).metrics;
}

describe.each(SCHEMES)('%s, where vehicles come and go', (name) => {
  it.each(['flood', 'shortest-path', 'nearest-copy', 'geographic'])(
    'has hits under %s with no training',
    async (mode) => {
      expect((await run(name, { 'Forwarding.mode': mode, 'Cache.training': 0 })).cache_hits).toBeGreaterThan(0);
    },
  );

  it('gives the same result from what other runs have shared as on its own', async () => {
    const values = new Map();
    const shared = { get: (key, compute) => (values.has(key) ? values : values.set(key, compute())).get(key) };
    const set = { 'Cache.training': 300 };
    await run(name, { ...set, 'Cache.nodeRatio': 0.2, 'CCSAMP.hotZoneRatio': 1 }, shared, 2);
    expect(await run(name, set, shared)).toEqual(await run(name, set));
  });
});
