import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runBatch } from '../../src/experiment/one-batch/batch.js';
import { playLinks } from '../../src/one/radio/links.js';
import { Moment } from '../../src/one/radio/traffic.js';
import { Network } from '../../src/one/routing/network.js';
import { planNetwork } from '../../src/one/routing/plan.js';
import { ROUTERS } from '../../src/one/routing/routers/index.js';
import { Predictions } from '../../src/one/routing/routers/predictions.js';
import { prophet } from '../../src/one/routing/routers/prophet.js';
import { buildWorld } from '../../src/one/world.js';
import { root, scratch, waycache } from '../support/cli.js';
import { BASE, settingsOf } from './support.js';

const TRAFFIC = {
  'Group.nrofHosts': 5,
  'Scenario.nrofHostGroups': 2,
  'Events.nrof': 1,
  'Events1.class': 'MessageEventGenerator',
  'Events1.interval': '0, 9',
  'Events1.size': '50k, 900k',
  'Events1.hosts': '0, 10',
  'Events1.prefix': 'M',
};

async function messageEvents(settings, routers, stepwise) {
  const world = await buildWorld(settings, () => {});
  const moment = new Moment();
  const traffic = new Network(planNetwork(world, routers, {}), moment, undefined);
  const lines = [];
  const note = (event) => [event, (message, host) => lines.push(`${moment.time} ${event} ${message.id} ${host?.name}`)];
  traffic.listeners.push(Object.fromEntries(['created', 'started', 'aborted', 'transferred', 'deleted'].map(note)));
  playLinks(world, () => {}, { moment, traffic, stepwise });
  return lines;
}

test('skipping idle turns gives what taking every turn does', async () => {
  const scenario = fc.record({
    'MovementModel.rngSeed': fc.nat(),
    'Scenario.updateInterval': fc.constantFrom(0.3, 1),
    'Group.speed': fc.constantFrom('0.2, 1', '5, 10'),
    'radio.transmitRange': fc.constantFrom(60, 120),
    'Group.bufferSize': fc.constantFrom('800k', '3M'),
    'Group.msgTtl': fc.constantFrom('', 2),
    'Group.sendQueue': fc.constantFrom(1, 2),
    'Group.deleteDelivered': fc.boolean(),
    'Group.immunityTime': fc.constantFrom(7, 40),
  });
  const base = settingsOf(TRAFFIC);
  const agrees = async (values, first, second, mixed) => {
    const routers = [first, mixed ? second : first];
    const restless = new Map(routers.map((router) => [router, { ...router, steady: false }]));
    const skipping = await messageEvents(base.with(values), routers, false);
    expect(skipping.length).toBeGreaterThan(50);
    expect(skipping).toEqual(
      await messageEvents(
        base.with(values),
        routers.map((it) => restless.get(it)),
        true,
      ),
    );
  };
  const router = fc.constantFrom(...ROUTERS);
  await fc.assert(fc.asyncProperty(scenario, router, router, fc.boolean(), agrees), { seed: 1, numRuns: 100 });
});

test('PRoPHET sends the same whether or not it remembers a look that failed', async () => {
  const scenario = fc.record({
    'MovementModel.rngSeed': fc.nat(),
    'Group.speed': fc.constantFrom('0.2, 1', '5, 10'),
    'radio.transmitRange': fc.constantFrom(60, 120),
    'Group.bufferSize': fc.constantFrom('800k', '30M'),
    'Group.msgTtl': fc.constantFrom('', 2),
    'Group.deleteDelivered': fc.boolean(),
    // The last makes every value underflow within the run.
    'ProphetRouter.gamma': fc.constantFrom(0.98, 1, 1e-60),
  });
  // Hosts that answer offers themselves are not taken to be predictable.
  const admit = (host, message) => host.admit(message);
  const forgetful = { ...prophet, create: (context) => ({ ...prophet.create(context), admit }) };
  const base = settingsOf(TRAFFIC);
  const agrees = async (values) => {
    const eventsOf = (router) => messageEvents(base.with(values), [router, router], false);
    expect(await eventsOf(prophet)).toEqual(await eventsOf(forgetful));
  };
  await fc.assert(fc.asyncProperty(scenario, agrees), { seed: 1, numRuns: 30 });
});

test('ageing that is put off rounds as ageing at every look does', () => {
  const ageing = (units) => 0.98 ** units;
  const table = new Predictions(30, ageing, 1);
  let values = Array.from({ length: 30 }, (_, address) => (address % 3 === 0 ? 0 : 1 / (address + 2)));
  values.forEach((value, address) => value > 0 && table.set(address, value));
  let time = 0;
  for (let look = 1; look <= 700; look++) {
    const next = time + (look % 7) / 10;
    values = values.map((value) => value * ageing(next - time));
    table.age((time = next));
  }
  expect([...table.at(time)]).toEqual(values);
});

async function reportOf(report, values, events) {
  const output = join(scratch(), 'report.txt');
  const scripted = { 'Scenario.simulateConnections': false, 'Events.nrof': 1, 'Events1.filePath': 'e.txt' };
  const lines = Object.entries({ 'Group.router': 'EpidemicRouter', ...(events && scripted), ...values });
  const files = { 'settings.txt': BASE + lines.map((pair) => pair.join(' = ')).join('\n'), 'e.txt': events ?? '' };
  const settings = settingsOf({ 'Report.report1': report, 'Report.output': output }, files);
  await runBatch({ settings, runs: [0], workers: 1, warn() {}, onWritten() {} });
  return readFileSync(output, 'utf8');
}

// Each expected text is the ONE's.
describe('small cases', () => {
  const still = { 'Group.movementModel': 'StationaryMovement', 'Group.nodeLocation': '0, 0', 'Group.nrofHosts': 2 };
  const connectivity = (values, events) => reportOf('ConnectivityONEReport', { ...still, ...values }, events);

  test("a step's link changes come in the ONE's order on request", async () => {
    expect(await connectivity({ 'Group.nrofHosts': 3, 'Report.exactOrder': true })).toBe(
      '1.00 CONN 0 1 up\n1.00 CONN 1 2 up\n1.00 CONN 0 2 up\n',
    );
  });

  test('a battery runs flat by scanning alone', async () => {
    const energy = { initialEnergy: 5, scanEnergy: 1, scanResponseEnergy: 0, transmitEnergy: 0 };
    const values = Object.fromEntries(Object.entries(energy).map(([key, value]) => [`Group.${key}`, value]));
    expect(await connectivity(values)).toBe('1.00 CONN 0 1 up\n6.00 CONN 0 1 down\n');
  });

  test.each(['500 C M1 0 1 10\n400 C M2 0 1 10', '500 CONN 0 2 up'])(
    'events after the end do no harm',
    async (late) => {
      const text = await connectivity({ 'Group.bufferSize': '1,000k' }, `1 CONN 0 1 up\n5 CONN 0 1 down\n${late}`);
      expect(text).toBe('1.00 CONN 0 1 up\n5.00 CONN 0 1 down\n');
    },
  );

  test.each([
    ['1 DR M1 0', /e.txt:1: p0 does not hold M1/],
    ['1 C M1 0 1 5\n2 DE M1 0 1', /e.txt:2: p0 is not sending M1 to p1/],
  ])('an event that cannot be done is blamed', async (events, message) => {
    await expect(reportOf('MessageStatsReport', {}, events)).rejects.toThrow(message);
  });
});

describe('a plug-in', () => {
  const one = (source, ...args) => {
    const lines = Object.entries({ ...TRAFFIC, 'Group.router': 'mine.ts', 'Report.report1': 'EventLogReport' });
    const cwd = scratch({ 's.txt': BASE + lines.map((pair) => pair.join(' = ')).join('\n'), 'mine.ts': source });
    const ran = waycache(['one', 's.txt', ...args], { cwd });
    return { ...ran, log: ran.status === 0 && readFileSync(join(cwd, ran.stdout.trim()), 'utf8') };
  };
  const plugin = (rest) =>
    `import { defineRouter } from 'waycache';\nexport default defineRouter({ name: 'mine',\n${rest} });`;

  test("the docs' example is Epidemic without a limit, and direct delivery with a limit of one hop", () => {
    const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(root, 'docs/routers.md'), 'utf8'));
    const stock = (name) => one('', '--set', `Group.router=${name}`).log;
    expect(one(example, '--set', 'HopLimit.hops=99')).toMatchObject({ stderr: '', log: stock('EpidemicRouter') });
    expect(one(example, '--set', 'HopLimit.hops=1').log).toBe(stock('DirectDeliveryRouter'));
  });

  test('can ask where hosts are', () => {
    const check =
      'const [p, q] = [host.place(), link.peerOf(host).place()]; console.error(Math.hypot(p.x - q.x, p.y - q.y));';
    const ran = one(plugin(`needs: ['positions'], create: () => ({ onLinkUp(host, link) { ${check} } })`));
    const distances = ran.stderr.trim().split('\n').map(Number);
    expect(Math.max(...distances)).toBeLessThanOrEqual(50);
    expect(Math.max(...distances)).toBeGreaterThan(45);
  });

  test.each([
    ['create: () => ({ onRecieved() {} })', /mine.ts: .* no hook onRecieved; did you mean onReceived/],
    ['create: () => ({ send(host) { host.nothing(); } })', /mine.ts:3: the router failed: host.nothing is not/],
    ['create: () => ({ admit: () => true, send: (host) => host.deliver() })', /mine.ts:3: .* admit\(\) must return/],
    ["steady: 'yes', create: () => ({})", /mine.ts: this is not a router plug-in: steady/],
  ])('is blamed for its faults: %s', (rest, message) => {
    expect(one(plugin(rest))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
