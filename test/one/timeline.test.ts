import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { CruiseQueues } from '../../src/contacts/cruise-queues.js';
import { scenarioFiles, simulateScenario } from '../../src/one/scenario.js';
import { buildWorld } from '../../src/one/world.js';
import { readSettings } from '../../src/settings/parse.js';
import { readTimelineFile } from '../../src/timeline/file.js';
import { Motion } from '../../src/timeline/track-reader.js';
import { readTracks } from '../../src/timeline/tracks.js';
import { root } from '../support/cli.js';
import { randomScenario } from './random-scenario.js';
import { BASE, settingsOf } from './support.js';

const quiet = () => {};
const city = readSettings([join(root, 'configs/city.txt')]);

test.each([1, 6, 9, 10, 11, 14, 15, 16])('tracks pass through the stepwise places, in scenario %i', async (seed) => {
  const settings = settingsOf({ 'Scenario.endTime': 900, 'Events.nrof': 0 }, randomScenario(seed).files);
  const { planner, clock, nodes } = await buildWorld(settings, quiet);
  const runs = new CruiseQueues(planner.startingPlaces);
  planner.listeners.push((host, run) => runs.add(host, run));
  planner.planUntil(clock.last);

  const reader = readTracks(await simulateScenario(settings, quiet));
  const motion = new Motion();
  const states = clock.last - clock.zero;
  let worst = 0;
  for (let i = 0; i < 400; i++) {
    // Forwards at first, then all over.
    const state = clock.zero + 1 + (i < 200 ? Math.floor((i * states) / 200) : (i * 7919) % states);
    for (const host of nodes.ids.keys()) {
      const run = runs.at(host, state);
      // A hair early, since a host in a trace may jump as the next step begins.
      reader.locate(host, clock.timeOf(state) - 1e-7, motion);
      worst = Math.max(worst, Math.hypot(motion.x - run.exactly(state, 0), motion.y - run.exactly(state, 1)));
    }
  }
  expect(worst).toBeLessThan(0.01);
});

test('a host on the map has a velocity and a directed road', async () => {
  const settings = settingsOf(
    { 'Group.movementModel': 'MapRouteMovement', 'Group.nrofHosts': 1 },
    {
      'settings.txt': `${BASE}Group1.routeFile = route.wkt\nGroup.routeType = 1\nGroup.routeFirstStop = 0\nGroup1.speed = 10, 10`,
      'route.wkt': 'LINESTRING (100 0, 200 0)',
    },
  );
  const timeline = await simulateScenario(settings, quiet);
  const { roads } = timeline;
  expect([...roads.length].map(Math.round).sort()).toEqual([283, 283, 400, 400, 400, 400]);

  const motion = new Motion();
  const startOfRoad = () => [roads.junctionX[roads.from[motion.segment]], roads.junctionY[roads.from[motion.segment]]];
  readTracks(timeline).locate(0, 4, motion);
  expect([motion.x, motion.y, motion.vx, motion.vy, ...startOfRoad()]).toEqual([140, 200, 10, 0, 0, 200]);
  readTracks(timeline).locate(0, 12, motion);
  expect([motion.x, motion.y, motion.vx, motion.vy, ...startOfRoad()]).toEqual([180, 200, -10, 0, 200, 0]);
});

test("groups and links carry the replay's defaults", async () => {
  const values = { 'Group.bufferSize': '5M', 'Group.msgTtl': 300, 'Group.nrofHosts': 2 };
  const { nodes, contacts } = await simulateScenario(settingsOf(values), quiet);
  expect(nodes.ids).toEqual(['p0', 'p1']);
  expect(nodes.groups).toEqual([{ name: 'p', number: 1, bufferSize: 5e6, ttl: 18_000 }]);
  expect(contacts.links).toEqual([{ name: 'radio', rate: 250_000, range: 50 }]);
});

test('hubs keep just the contacts that have one of them at an end', async () => {
  const contactsOf = async (values) => {
    const { a, b, start, end } = (await simulateScenario(settingsOf(values), quiet)).contacts;
    return [...a.keys()].map((i) => [a[i], b[i], start[i], end[i]]);
  };
  const [all, kept] = [await contactsOf({}), await contactsOf({ 'radio.hubs': '2' })];
  expect(kept).toEqual(all.filter(([a, b]) => a === 2 || b === 2));
  expect(kept.length).toBeGreaterThan(0);
  expect(kept.length).toBeLessThan(all.length);
});

test('the city has the hosts that it says, and names its files', async () => {
  const { nodes } = await simulateScenario(city.with({ 'Scenario.endTime': 10 }), expect.unreachable);
  const count = (name) => nodes.group.filter((group) => nodes.groups[group].name === name).length;
  expect(['bus', 'taxi', 'rsu', 'person'].map(count)).toEqual([100, 120, 30, 85]);
  const files = scenarioFiles(city).map((file) => basename(file));
  expect(files).toHaveLength(22);
  expect(files).toEqual(expect.arrayContaining(['city-streets.wkt', 'city-crosstown-buses.wkt', 'city-e-spots.wkt']));
});

test('trips stored in version 1 of the timeline file still open', async () => {
  // Host 0 goes from (100, 200) by the corner (200, 200) to (200, 0) at 10 m/s; host 1 stands at (150, 190).
  const reader = readTracks(await readTimelineFile(join(root, 'test/fixtures/trips-v1.timeline')));
  const motion = new Motion();
  const at = (node, time) => reader.locate(node, time, motion) && [motion.x, motion.y, motion.vx, motion.vy];
  expect([at(0, 15), at(0, 5), at(1, 20)]).toEqual([
    [200, 150, 0, -10],
    [150, 200, 10, 0],
    [150, 190, 0, 0],
  ]);
});
