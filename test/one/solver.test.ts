import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Course } from '../../src/contacts/course.js';
import { CruiseQueues } from '../../src/contacts/cruise-queues.js';
import { Cruise } from '../../src/contacts/cruise.js';
import { findTripContacts } from '../../src/contacts/trip-contacts.js';
import { Random } from '../../src/util/random.js';
import { root, scratch } from '../support/cli.js';

/** Hosts on whole metres with whole speeds, so that many pairs are at exactly the range. A third of them stand still. */
function crowd(count, side, steps) {
  const random = new Random(count, 'crowd');
  const anywhere = () => ({ x: random.below(side) - side / 2, y: random.below(side) });
  const places = Array.from({ length: count }, anywhere);
  const queues = new CruiseQueues(places);
  const walkers = places.map(({ x, y }, host) => {
    if (host % 3 === 0) return { x, y, step() {} };
    const goal = anywhere();
    const course = new Course().add(goal.x, y).add(goal.x, goal.y).add(x, y);
    const cruise = new Cruise(course, { x, y, target: 0 }, 1 + random.below(9), 1, 0, steps);
    queues.add(host, cruise);
    return cruise.walker();
  });
  return { queues, walkers };
}

/** Compares every pair in every state. */
function byWalking(walkers, channels, steps) {
  const changes = [];
  let before = new Set();
  for (let state = 1; state <= steps; state++) {
    for (const walker of walkers) walker.step();
    const now = new Set();
    channels.forEach(({ range, hosts, hubs }, channel) => {
      const [x, y] = ['x', 'y'].map((axis) => Float64Array.from(hosts, (host) => walkers[host][axis]));
      for (let i = 0; i < hosts.length; i++) {
        for (let j = i + 1; j < hosts.length; j++) {
          if (range === 0 || Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) > range) continue;
          if (!hubs || hubs[hosts[i]] || hubs[hosts[j]]) now.add(`${hosts[i]} ${hosts[j]} ${channel}`);
        }
      }
    });
    const add = (link, up) => changes.push([state, up, ...link.split(' ').map(Number)]);
    for (const link of before) if (!now.has(link)) add(link, 0);
    for (const link of now) if (!before.has(link)) add(link, 1);
    before = now;
  }
  return changes.sort((p, q) => p.map((value, i) => value - q[i]).find(Boolean)).map((change) => change.join());
}

test.each([
  { count: 1, side: 10, steps: 5, hubCount: 1 },
  { count: 61, side: 200, steps: 150, hubCount: 0 },
  { count: 150, side: 400, steps: 100, hubCount: 33 },
  { count: 600, side: 1000, steps: 20, hubCount: 300 },
  { count: 5000, side: 2000, steps: 3, hubCount: 5 },
])('the solver finds the changes of $count hosts with $hubCount hubs, in order', ({ count, side, steps, hubCount }) => {
  const { queues, walkers } = crowd(count, side, steps);
  const everyone = walkers.map((_, host) => host);
  const channels = [
    { range: 10, hosts: everyone.filter((host) => host % 5 > 0) },
    { range: 0, hosts: everyone.slice(0, 50) },
    { range: 25, hosts: everyone, hubs: Uint8Array.from(everyone, (host) => Number((host * 7) % count < hubCount)) },
  ];
  const found = [];
  const note = (state, a, b, channel, up) => found.push([state, Number(up), a, b, channel].join());
  findTripContacts(queues, channels, [1, steps], () => {}, note);
  expect(found).toEqual(byWalking(walkers, channels, steps));
  expect(found.length > 0).toBe(count > 1);
});

test('the solver takes 300,000 hosts', () => {
  // In a row, with a wider gap after every second one.
  const places = Array.from({ length: 300_000 }, (_, host) => ({ x: 20 * host - 15 * (host % 2), y: 0 }));
  const lower = [];
  const note = (state, a, b) => lower.push(b === a + 1 ? a : NaN);
  findTripContacts(new CruiseQueues(places), [{ range: 10, hosts: [...places.keys()] }], [1, 2], () => {}, note);
  expect([lower.length, lower.findIndex((a, i) => a !== 2 * i)]).toEqual([150_000, -1]);
});

test.runIf(process.platform === 'linux')('the command finds contacts where the address space is limited', () => {
  const command = [process.execPath, join(root, 'bin/waycache.js'), 'one', join(root, 'test/one/cases/city.txt')];
  const limited = ['-c', 'ulimit -v 6000000 && exec "$@"', 'sh', ...command, '--set', 'Scenario.endTime=100'];
  const { status, stdout, stderr } = spawnSync('sh', limited, { cwd: scratch({}), encoding: 'utf8' });
  expect({ status, stdout, stderr }).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('ConnectivityONEReport'),
  });
});
