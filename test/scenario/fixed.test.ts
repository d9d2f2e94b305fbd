import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildTimeline } from '../../src/scenario/index.js';
import { Settings } from '../../src/settings/settings.js';
import { isPresent } from '../../src/timeline/presence.js';
import { Motion } from '../../src/timeline/track-reader.js';
import { readTracks } from '../../src/timeline/tracks.js';
import { root, scratch } from '../support/cli.js';

const build = (values, warn = () => {}) => buildTimeline(Settings.of(values), warn);
const grid = { 'Trace.file': join(root, 'traces/grid.fcd.xml.gz'), 'Trace.end': 150 };
const roleOf = ({ nodes }, node) => nodes.groups[nodes.group[node]].role;

function placesOf(timeline, role) {
  const [reader, motion] = [readTracks(timeline), new Motion()];
  return [...timeline.nodes.ids.keys()]
    .filter((node) => roleOf(timeline, node) === role)
    .map((node) => reader.locate(node, timeline.start, motion) && { ...motion });
}

/** Compares the added nodes' contacts with a test of every pair at every step. */
function expectBruteForce(timeline, range, rsuRange) {
  const { nodes, contacts, start, end, step } = timeline;
  const added = [...nodes.ids.keys()].filter((node) => ['rsu', 'parked'].includes(roleOf(timeline, node)));
  const [reader, motions] = [readTracks(timeline), nodes.ids.map(() => new Motion())];
  const [expected, since] = [[], new Map()];
  for (let time = start; time <= end; time += step) {
    const here = motions.map((motion, node) => isPresent(nodes, node, time) && reader.locate(node, time, motion));
    for (const b of added) {
      for (let a = 0; a < b; a++) {
        const squared = (motions[a].x - motions[b].x) ** 2 + (motions[a].y - motions[b].y) ** 2;
        const up = here[a] && squared <= (roleOf(timeline, b) === 'rsu' ? rsuRange : range) ** 2;
        const pair = a * 1e4 + b;
        if (up && !since.has(pair)) since.set(pair, time);
        if (up || !since.has(pair)) continue;
        expected.push(`${pair} ${since.get(pair)} ${time}`);
        since.delete(pair);
      }
    }
  }
  for (const [pair, from] of since) expected.push(`${pair} ${from} Infinity`);
  const rows = [...contacts.a.keys()].filter((row) => contacts.b[row] >= added[0]);
  const found = rows.map((i) => `${contacts.a[i] * 1e4 + contacts.b[i]} ${contacts.start[i]} ${contacts.end[i]}`);
  expect(found.sort()).toEqual(expected.sort());
  expect(contacts.start.every((time, row) => row === 0 || contacts.start[row - 1] <= time)).toBe(true);
  return found.length;
}

test('added nodes meet the vehicles of a SUMO trace as a brute-force count says, and change nothing else', async () => {
  const plain = await build(grid);
  const timeline = await build({ ...grid, 'Trace.rsus': 4, 'Trace.parked': 25, 'Trace.rsuRange': 250 });
  const added = expectBruteForce(timeline, 100, 250);
  expect(added).toBeGreaterThan(100);
  expect(timeline.contacts.a.length).toBe(plain.contacts.a.length + added);
  expect(timeline.nodes.ids.slice(-5)).toEqual(['parked24', 'rsu0', 'rsu1', 'rsu2', 'rsu3']);
});

test('so they do with hosts on trips, for any seed, step and range', async () => {
  const scenario = {
    'Scenario.endTime': 600,
    'Scenario.nrofHostGroups': 1,
    'MovementModel.worldSize': '600, 400',
    'radio.type': 'SimpleBroadcastInterface',
    'radio.transmitSpeed': '250k',
    'Group.groupID': 'p',
    'Group.nrofHosts': 5,
    'Group.movementModel': 'RandomWaypoint',
    'Group.speed': '1, 20',
    'Group.waitTime': '0, 40',
    'Group.nrofInterfaces': 1,
    'Group.interface1': 'radio',
    'Trace.rsus': 3,
    'Trace.parked': 4,
  };
  const cases = fc.tuple(fc.nat(1000), fc.constantFrom(0.5, 1, 4), fc.integer({ min: 10, max: 150 }));
  const property = fc.asyncProperty(cases, async ([seed, step, range]) => {
    const varied = { 'MovementModel.rngSeed': seed, 'Scenario.updateInterval': step, 'radio.transmitRange': range };
    const timeline = await build({ ...scenario, ...varied, 'Trace.rsuRange': range * 2 });
    expect(timeline.tracks.kind).toBe('trips');
    expect(expectBruteForce(timeline, range, range * 2)).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

const standing = (places) =>
  `time,id,x,y\n${[0, 1, 2].flatMap((time) => places.map(([x, y], id) => `${time},${id},${x},${y}\n`)).join('')}`;

test('roadside units go to the busiest places that are not yet covered', async () => {
  const crowds = [0, 1, 2, 3, 5000, 5001, 9000].map((x) => [x, 0]);
  const folder = scratch({ 'trace.csv': standing(crowds) });
  const timeline = await build({ 'Trace.file': join(folder, 'trace.csv'), 'Trace.rsus': 2, 'Trace.rsuRate': '5M' });
  expect(placesOf(timeline, 'rsu').map(({ x }) => Math.round(x / 100))).toEqual([0, 50]);
  expect(timeline.contacts.links.map(({ rate }) => rate)).toEqual([750_000, 5e6]);
});

test('parked vehicles are spaced evenly along the roads', async () => {
  const folder = scratch({ 'trace.csv': standing([[0, 0]]), 'map.wkt': 'LINESTRING (0 0, 100 0, 100 100)' });
  const files = { 'Trace.file': join(folder, 'trace.csv'), 'Trace.network': join(folder, 'map.wkt') };
  const places = placesOf(await build({ ...files, 'Trace.parked': 5 }), 'parked');
  // 200 m each way: one every 80 m, from 40 m on.
  expect(places.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`)).toEqual([
    '40 0',
    '100 20',
    '100 100',
    '100 20',
    '40 0',
  ]);
});

test.each([
  ['base stations', 'ID x y\r\nA 10 0\r\nB 20.5 5\r\n', ['A', 'B']],
  ['no header', 'A 10 0\nB 20.5 5\n', ['A', 'B']],
  ['no ids', '10,0\n20.5,5\n', ['rsu0', 'rsu1']],
  ['another order, with decimal commas', 'Y;X;Name\n0;10;A\n5;20,5;B\n', ['A', 'B']],
  ['ids that vehicles have', 'id,x,y\n0,10,0\n1,20.5,5\n', ['rsu0', 'rsu1']],
])('a file of sites: %s', async (_, sites, ids) => {
  const folder = scratch({ 'trace.csv': standing([[0, 0]]), sites });
  const timeline = await build({ 'Trace.file': join(folder, 'trace.csv'), 'Trace.rsus': join(folder, 'sites') });
  expect(timeline.nodes.ids.slice(1)).toEqual(ids);
  expect(placesOf(timeline, 'rsu').flatMap(({ x, y }) => [x, y])).toEqual([10, 0, 20.5, 5]);
});

test('bad sites are refused with their line, and distant ones get a warning', async () => {
  const folder = scratch({
    'trace.csv': standing([[0, 0]]),
    'contacts.csv': 'a,b,start,end\n1,2,0,5\n',
    bad: 'x,y\n1,2\n3,north\n',
    summed: 'id,x,y\na,1,2\nTotal,1,2\n',
    far: 'x,y\n1e6,1e6\n',
  });
  const trace = { 'Trace.file': join(folder, 'trace.csv') };
  await expect(build({ ...trace, 'Trace.rsus': join(folder, 'bad') })).rejects.toThrow(/bad:3: .*north/);
  await expect(build({ ...trace, 'Trace.rsus': join(folder, 'summed') })).rejects.toThrow(/summed:3: .*totals/);
  await expect(build({ ...trace, 'Trace.rsus': 2.5 })).rejects.toThrow(/whole number/);
  await expect(build({ 'Trace.file': join(folder, 'contacts.csv'), 'Trace.rsus': 1 })).rejects.toThrow(/contacts only/);
  const { warnings } = await build({ ...trace, 'Trace.rsus': join(folder, 'far') });
  expect(warnings.join()).toMatch(/no node comes within 100 m/);
});
