import { describe, expect, it } from 'vitest';
import { buildTimeline } from '../../src/scenario/index.js';
import { Settings } from '../../src/settings/settings.js';
import { REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { Random } from '../../src/util/random.js';
import { root, scratch } from '../support/cli.js';
import { replayed } from '../support/replay.js';

const FORK = 150;
const END = 240;
const MODES = ['flood', 'shortest-path', 'nearest-copy', 'geographic'];
const TRANSFERS = ['instant', 'whole', 'resume'];
const EVERYTHING = {
  ...{
    'Content.origins': 'cloud',
    'Content.count': 30,
    'Cloud.peerDelay': 0.01,
    'Cloud.after': 8,
    'Request.interval': 15,
  },
  ...{ 'Request.shuffle': true, 'Request.drift': 200, 'Request.taste': 0.3, 'Request.tasteBy': 'place' },
  ...{ 'Forwarding.aggregate': true, 'Forwarding.overhear': true, 'Forwarding.loss': 0.05, 'Forwarding.retries': 1 },
  'Forwarding.transfer': 'shared',
};

/** Cars that wander over a street grid of 400 m. Up to FORK they do the same for any `future`. */
function wanderers(future) {
  const rows = ['time,id,x,y'];
  for (let car = 0; car < 24; car++) {
    let random = new Random(car, 'past');
    const at = [100 * random.below(5), 100 * random.below(5)];
    let [axis, sign, leaves] = [0, 1, END];
    for (let time = car % 4 === 3 ? car * 4 : 0; time <= leaves; time++) {
      rows.push(`${time},car${car},${at[0]},${at[1]}`);
      if (time === FORK + 1) random = new Random(car, future);
      if (time === FORK + 1 && random.chance(0.3)) leaves = FORK + 2 + random.below(40);
      if (at[0] % 100 === 0 && at[1] % 100 === 0) [axis, sign] = [random.below(2), random.chance(0.5) ? 1 : -1];
      if (at[axis] + sign < 0 || at[axis] + sign > 400) sign = -sign;
      at[axis] += 10 * sign;
    }
  }
  return rows.join('\n');
}

const lines = [0, 100, 200, 300, 400];
const streets = lines.flatMap((a) => [lines.map((b) => `${a} ${b}`), lines.map((b) => `${b} ${a}`)]);
const built = new Map();

function town(future) {
  if (built.has(future)) return built.get(future);
  const folder = scratch({
    'cars.csv': wanderers(future),
    'roads.wkt': streets.map((points) => `LINESTRING (${points.join(', ')})`).join('\n'),
    'rsus.csv': 'id,x,y\nr0,0,0\nr1,200,200\nr2,300,100\nr3,100,300',
  });
  const settings = Settings.of({
    'Trace.file': `${folder}/cars.csv`,
    'Trace.range': 110,
    'Trace.rate': 4000,
    'Trace.network': `${folder}/roads.wkt`,
    'Trace.rsus': `${folder}/rsus.csv`,
    'Trace.parked': 12,
    'Trace.social': `${root}/traces/social.csv`,
  });
  built.set(
    future,
    buildTimeline(settings, () => {}),
  );
  return built.get(future);
}

// The requests are fixed, so that only the trace differs between the two futures.
const asking = new Random(1, 'requests');
const requests = Array.from({ length: 250 }, (_, i) => [
  70.3 + i * 0.6,
  `car${asking.below(24)}`,
  1 + Math.floor(30 * asking.next() ** 3),
]);
const common = {
  'Content.origins': 'r0',
  'Content.size': '500, 1500',
  'Cache.size': 4000,
  'Cache.training': 70,
  'Cache.nodeRatio': 0.7,
  'Request.ttl': 15,
};

/** Replays, and returns every action of the strategy and the state of every store after each. */
async function actions(future, strategy, replacement, set) {
  const log = [];
  const recording = {
    ...strategy,
    create(context) {
      const { view, control } = context;
      const logged =
        (name, act) =>
        (...args) => {
          const result = act(...args);
          const [node, ...rest] = args.map((arg) => arg.node ?? (typeof arg === 'number' ? arg : 0));
          const held = Array.from({ length: view.stores.count(node) }, (_, i) =>
            view.stores.itemOf(view.stores.copyAt(node, i)),
          );
          const bytes = held.reduce((sum, item) => sum + view.catalogue.size(item), 0);
          log.push({
            time: view.now,
            text: `${name} ${node} ${rest} [${held}]`,
            excess: bytes - view.stores.capacity(node),
          });
          return result;
        };
      const { store, push, drop } = control;
      return strategy.create({
        ...context,
        control: { ...control, store: logged('store', store), push: logged('push', push), drop: logged('drop', drop) },
        foresight: () => ({
          ...context.foresight(),
          prefetch: logged('prefetch', context.foresight().prefetch),
          // What a scheme declares about the future is held fixed: the popularity, and no route beyond the fork.
          popularity: (item) => 1 / item,
          locate: (node, into, time) => time <= FORK && context.foresight().locate(node, into, time),
        }),
      });
    },
  };
  const outcome = await replayed(await town(future), {
    strategy: recording,
    replacement,
    requests,
    set: { ...common, ...set },
  });
  return { log, outcome };
}

const cases = [
  ...STRATEGIES.map((strategy) => [strategy.name, strategy, undefined]),
  ...REPLACEMENTS.map((policy) => [`lce with ${policy.name}`, STRATEGIES.find(({ name }) => name === 'lce'), policy]),
].map((row, index) => [...row, index]);

describe.each(cases)('%s', (name, strategy, replacement, index) => {
  const settingsFor = (mode) => ({
    'Forwarding.mode': MODES[mode % 4],
    'Forwarding.transfer': TRANSFERS[(index + mode) % 3],
  });

  it('runs under every forwarding mode, and never overfills a store', async () => {
    for (const mode of MODES.keys()) {
      const { log, outcome } = await actions('one future', strategy, replacement, settingsFor(mode));
      expect(outcome.satisfied).toBeGreaterThan(0);
      expect(log.length > 0).toBe(name !== 'none');
      expect(log.filter(({ excess }) => excess > 0)).toEqual([]);
    }
  });

  it('runs with the cloud and every feature of the network and the demand', async () => {
    const set = { ...settingsFor(index), ...EVERYTHING, ...(index % 2 && { 'Forwarding.mode': 'flood-interest' }) };
    const outcome = await replayed(await town('one future'), { strategy, replacement, set: { ...common, ...set } });
    expect(outcome.cache_hits > 0).toBe(name !== 'none');
    expect(outcome.backhaul_bytes).toBeGreaterThan(0);
  });

  if (name === 'none' || name === 'oracle' || replacement?.reference) return;
  it('decides the same until the trace changes', async () => {
    let mode = index;
    const decisions = async (future, when) =>
      (await actions(future, strategy, replacement, settingsFor(mode))).log
        .filter(({ time }) => when(time))
        .map(({ time, text }) => `${time} ${text}`);
    let before = await decisions('one future', (time) => time <= FORK);
    // Under some modes a scheme has nothing to decide that early.
    while (before.length === 0 && ++mode < index + MODES.length)
      before = await decisions('one future', (time) => time <= FORK);
    expect(before.length).toBeGreaterThan(0);
    expect(await decisions('another future', (time) => time <= FORK)).toEqual(before);
  });
});

it('the two futures differ, and a scheme that peeks is caught', async () => {
  const peeker = {
    name: 'peeker',
    assumes: 'it may cheat',
    create: ({ view, control, foresight }) => ({
      onData: (data) => foresight().locate(data.node, {}, view.now + 60) && control.store(data),
    }),
  };
  const early = async (future) => {
    const times = [];
    const spy = {
      ...peeker,
      create: (context) => peeker.create({ ...context, control: { store: () => times.push(context.view.now) } }),
    };
    await replayed(await town(future), { strategy: spy, requests, set: common });
    return times.filter((time) => time <= FORK);
  };
  expect(await early('one future')).not.toEqual(await early('another future'));
  await expect(
    replayed(await town('one future'), { strategy: { ...peeker, assumes: undefined }, requests, set: common }),
  ).rejects.toThrow(/assumes/);
});
