// Each short cut, against the long way round.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Course } from '../../src/contacts/course.js';
import { Cruise } from '../../src/contacts/cruise.js';
import { Clock } from '../../src/one/clock.js';
import { Navigator } from '../../src/one/movement/map/navigator.js';
import { ALL_LAYERS, StreetMap } from '../../src/one/movement/map/street-map.js';
import { linkChanges, settingsOf } from './support.js';

const seeded = (numRuns) => ({ seed: 1, numRuns });
const interval = fc.constantFrom(0.1, 0.25, 0.3, 0.7, 1, 3);

test('the clock shows what adding the interval over and over gives', () => {
  const agrees = (step, warmup, end) => {
    const times = [];
    let time = -warmup;
    for (; warmup > 0 && time < -step; time += step) times.push(time);
    if (warmup > 0) times.push(time);
    for (time = 0; time < end; time += step) times.push(time);
    times.push(time);
    const clock = new Clock(step, warmup, end);
    expect(clock.last).toBe(times.length - 1);
    const wrong = (at, state) =>
      clock.timeOf(state) !== at ||
      clock.firstStateAt(at) !== state ||
      (at >= 0 && clock.firstStateAt(at + 1e-9) !== state + 1);
    expect(times.findIndex(wrong)).toBe(-1);
  };
  fc.assert(fc.property(interval, fc.constantFrom(0, 0.05, 100, 333.3), fc.nat(3000), agrees), seeded(40));
});

test('a cruise arrives in the step in which a walker does, ties included', () => {
  const point = fc.tuple(fc.nat(6), fc.nat(2));
  const agrees = (points, speed, step) => {
    const course = new Course();
    for (const [x, y] of points) course.add(x * 30, y * 40);
    const cruise = new Cruise(course, { x: 0, y: 0, target: 0 }, speed, step, 0, 1e6);
    let steps = 0;
    for (const walker = cruise.walker(); walker.target < course.count; steps++) walker.step();
    expect(cruise.steps).toBe(steps);
  };
  fc.assert(
    fc.property(fc.array(point, { minLength: 1 }), fc.constantFrom(1, 2, 3.7, 10), interval, agrees),
    seeded(300),
  );
});

/** Streets every 50 m, with a bend halfway along each block. */
const GRID = [0, 50, 100, 150, 200]
  .flatMap((a) => [(b) => `${a} ${b}`, (b) => `${b} ${a}`])
  .map((point) => `LINESTRING (${Array.from({ length: 9 }, (_, i) => point(i * 25))})\n`)
  .join('');

test('A* and kept trees settle ties as a plain search does', () => {
  const map = new StreetMap([settingsOf({}, { 'map.wkt': GRID }).path('MapBasedMovement.mapFile1')], () => {});
  const nodes = [...map.x.keys()];
  const shared = new Navigator(map, ALL_LAYERS, () => {});
  for (const from of nodes) {
    const distance = nodes.map((node) => (node === from ? 0 : Infinity));
    const paths = nodes.map(() => [from]);
    for (const open = [...nodes]; open.length > 0;) {
      const node = open.sort((a, b) => distance[b] - distance[a] || map.y[b] - map.y[a] || map.x[b] - map.x[a]).pop();
      for (const next of map.neighbours(node)) {
        const through = distance[node] + map.distance(node, next);
        if (through < distance[next]) [distance[next], paths[next]] = [through, [...paths[node], next]];
      }
    }
    expect(nodes.map((to) => shared.path(from, to))).toEqual(paths);
    expect(nodes.map((to) => new Navigator(map, ALL_LAYERS, () => {}).path(from, to))).toEqual(paths);
  }
});

test('solving for contacts gives what stepping every host does, and on request in the same order', async () => {
  const scenario = fc.record({
    'MovementModel.rngSeed': fc.nat(),
    'MovementModel.warmup': fc.constantFrom(0, 20.05),
    'Scenario.updateInterval': interval,
    'Scenario.nrofHostGroups': fc.constant(2),
    'Group.movementModel': fc.constantFrom('RandomWaypoint', 'MapBasedMovement', 'ShortestPathMapBasedMovement'),
    'Group.speed': fc.constantFrom('10, 10', '2, 2', '0, 40'),
    'Group.waitTime': fc.constantFrom('0, 0', '0, 30'),
    'Group1.activePeriods': fc.constantFrom('', '20, 7'),
    'Group1.net.activePeriods': fc.constantFrom('', '', '9, 4'),
    'Group2.net.activeTimes': fc.constantFrom('', '', '0, 30, 52, 90, 140.5, 250'),
    'radio.hubs': fc.constantFrom('', '', '0, 7-8'),
    'Events.nrof': fc.nat(1),
    'Optimization.cellSizeMult': fc.constantFrom(1, 1, 2, 5),
  });
  const events = { 'Events1.class': 'MessageEventGenerator', 'Events1.interval': '0, 5', 'Events1.size': 1 };
  const base = settingsOf({ ...events, 'Events1.hosts': '0, 5', 'Events1.prefix': 'M' }, { 'map.wkt': GRID });
  const agrees = async (values) => {
    const settings = base.with(values);
    const stepped = await linkChanges(settings, { stepwise: true });
    expect(stepped.length).toBeGreaterThan(0);
    expect(await linkChanges(settings, { inOnesOrder: true })).toEqual(stepped);
    const withoutMakers = (changes) => changes.map((change) => change.replace(/ \d+$/, '')).sort();
    expect(withoutMakers(await linkChanges(settings))).toEqual(withoutMakers(stepped));
  };
  await fc.assert(fc.asyncProperty(scenario, agrees), seeded(50));
});
