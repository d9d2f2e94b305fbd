import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { convert } from '../../src/convert/index.js';
import { loadTimeline, replay } from '../../src/library.js';
import { buildTimeline, openScenario } from '../../src/scenario/index.js';
import { Motion } from '../../src/timeline/track-reader.js';
import { readTracks } from '../../src/timeline/tracks.js';
import { root, scratch, waycache } from '../support/cli.js';
import { contactsOf, converted, fileOf, read } from './support.js';

const POSITIONS = 'time,id,x,y\n5,car,-50,0\n5,=bus,0,0\n6,car,500,0\n6,=bus,0,0\n7,car,30,0\n7,=bus,0,0\n';
const CONTACTS = 'a,b,start,end\n1,2,10,20\n2,3,15.5,15.5\n';
const SAMPLE = join(root, 'traces/formats/sumo-csv.txt');
const quiet = () => {};

test('the command reads standard input and writes standard output', () => {
  const ran = waycache(['convert', '-', '--to', 'contacts-csv', '--range', '40'], { input: gzipSync(POSITIONS) });
  expect([ran.status, ran.stdout]).toEqual([0, "a,b,start,end\n'=bus,car,7,7\n"]);
  expect(ran.stderr).toMatch(/lost in contacts-csv: positions/);
});

test('the command refuses a bad row with exit 2 and no output, or skips it', () => {
  const args = ['convert', '-', '--to', 'cologne'];
  const input = `${POSITIONS}8,car,oops,0\n0,car,0,0\n`;
  const refused = waycache(args, { input });
  expect([refused.status, refused.stdout]).toEqual([2, '']);
  expect(refused.stderr).toMatch(/^waycache: standard input:8: x is "oops"/);
  expect(waycache([...args, '--skip-bad-rows'], { input }).stdout).toMatch(/^0 car 0 0 0\n5 /);
});

test('new ids are mapped beside the output, and ids that fit are kept', async () => {
  const folder = scratch();
  const { out, text } = await converted(fileOf(POSITIONS), 'one-events', { folder });
  expect(text).toBe('5 CONN 0 1 up\n6 CONN 0 1 down\n7 CONN 0 1 up\n');
  expect(readFileSync(`${out}.map.csv`, 'utf8')).toBe("kind,written,original\nnode,0,'=bus\nnode,1,car\n");

  const kept = await converted(fileOf('time,id,x,y\n0,1,500,0\n1,0,700,0\n'), 'ns2', { folder });
  expect(kept.text).toMatch(/\$node_\(1\) set X_ 500[^]*\$node_\(0\) set X_ 700/);
  expect(readdirSync(folder)).toEqual(['out']);
});

test('a projection is mapped, and a header that comes last is gzipped with the rest', async () => {
  const { out, files } = await converted(fileOf('time,id,lon,lat\n0,a,7,51\n'), 'one-movement', { name: 'out.gz' });
  expect(gunzipSync(readFileSync(out)).toString()).toBe('0 0 0 0 0 0\n0 a 0 0\n');
  expect(readFileSync(files[1], 'utf8')).toMatch(/longitude,0,7\nlatitude,0,51/);
});

test('waypoints stay waypoints', async () => {
  const line = '0 500 0 2.5 510 0 600.25 510 0 700 0 0\n';
  const { out } = await converted(fileOf(line), 'ns2');
  expect((await converted(out, 'bonnmotion')).text).toBe(line);
});

test('positions are refused from a trace of contacts', async () => {
  await expect(converted(fileOf(CONTACTS), 'ns2')).rejects.toThrow(/only who met whom/);
});

test('a failed conversion leaves the old output, and no input is overwritten', async () => {
  const folder = scratch({ out: 'old', bad: `${POSITIONS}8,car\n`, good: POSITIONS, 'x.map.csv': POSITIONS });
  linkSync(join(folder, 'good'), join(folder, 'alias'));
  const attempt = (input, name) => converted(join(folder, input), 'ns2', { folder, name });
  await expect(attempt('bad', 'out')).rejects.toThrow(/bad:8/);
  await expect(attempt('bad', 'new/out')).rejects.toThrow(/bad:8/);
  await expect(attempt('good', 'alias')).rejects.toThrow(/never overwritten/);
  await expect(attempt('x.map.csv', 'x')).rejects.toThrow(/never overwritten/);
  expect(readdirSync(folder).sort()).toEqual(['alias', 'bad', 'good', 'out', 'x.map.csv']);
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('old');
});

test('the graph at one instant is exported', async () => {
  const contacts = fileOf(CONTACTS);
  expect((await converted(contacts, 'edge-list', { at: 15.5 })).text).toBe('1 2\n2 3\n');
  expect((await converted(contacts, 'edge-list', { at: 20 })).text).toBe('');
  await expect(converted(contacts, 'edge-list', { at: 0 })).rejects.toThrow(/runs from 10 to 20/);

  const { text } = await converted(fileOf(POSITIONS.replaceAll('car', '<a&b>')), 'graphml', { at: 5 });
  const { graph } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(text).graphml;
  expect(graph.node.map(({ id, data }) => [id, data[1]['#text']])).toEqual([
    ['<a&b>', -50],
    ['=bus', 0],
  ]);
  expect(graph.edge).toMatchObject({ source: '<a&b>', target: '=bus' });
});

test("a run's requests are exported, and Request.file on them gives the same results", () => {
  const folder = scratch();
  const common = [SAMPLE, '--end', '350', '--set', 'Content.count=20', '--set', 'Request.interval=3'];
  // With Request.file there is no training by default, so the two would be measured over different times.
  common.push('--set', 'Cache.training=0');
  const file = join(folder, 'requests.csv');
  expect(waycache(['convert', ...common, '--to', 'requests-csv', '-o', file]).status).toBe(0);
  const resultsOf = (name, ...more) => {
    waycache(['run', ...common, ...more, '--strategy', 'lce', '--no-figures', '--out', join(folder, name)]);
    return readFileSync(join(folder, name, 'results.csv'), 'utf8');
  };
  expect(readFileSync(file, 'utf8').split('\n').length).toBeGreaterThan(50);
  expect(resultsOf('listed', '--set', `Request.file=${file}`)).toBe(resultsOf('generated'));
});

const WAYPOINT_SCENARIO = `Scenario.endTime = 60
Scenario.updateInterval = 0.5
Scenario.nrofHostGroups = 1
Group.groupID = n
Group.nrofHosts = 8
Group.movementModel = RandomWaypoint
Group.speed = 5, 9
Group.waitTime = 0, 5
Group.nrofInterfaces = 1
Group.interface1 = bt
bt.type = SimpleBroadcastInterface
bt.transmitRange = 60
bt.transmitSpeed = 250k
MovementModel.worldSize = 300, 300
MovementModel.warmup = 0
`;

test.each(['positions-csv', 'ns2'])("a simulated scenario's trips are written as %s", async (to) => {
  const settings = await openScenario([fileOf(WAYPOINT_SCENARIO)], { 'Trace.start': 1, 'Trace.sample': 0.9 }, quiet);
  const simulated = await buildTimeline(settings, quiet);
  const out = join(scratch(), 'out');
  await convert(settings, { to, out }, quiet);
  const back = await read(out, { range: 60, step: 0.5 });
  const rename = (id) => (to === 'ns2' ? simulated.nodes.ids[id] : id);
  expect(simulated.contacts.a.length).toBeGreaterThan(5);
  expect(contactsOf(back, rename)).toEqual(contactsOf(simulated));
  // A trip is one order, not one for each of its steps.
  if (to === 'ns2') expect(readFileSync(out, 'utf8').match(/setdest/g).length).toBeLessThan(100);
});

describe.each([
  ['positions', () => SAMPLE, true],
  ['negative positions', () => fileOf(POSITIONS), true],
  ['contacts', () => fileOf(CONTACTS), false],
])('a scenario exported from %s', (_, source, byPositions) => {
  async function exported() {
    const file = source();
    const { out, text, files } = await converted(file, 'one-scenario', { name: 'a földer' });
    expect(text).toContain(`Scenario.simulateConnections = ${byPositions}`);
    const origin = Number(/time,0,(.*)/.exec(readFileSync(join(out, 'map.csv'), 'utf8'))[1]);
    const { contacts } = await read(file);
    const events = Array.from(contacts.a).flatMap((a, row) =>
      [`${contacts.start[row] - origin} up`, `${contacts.end[row] - origin} down`]
        .filter((event) => !event.startsWith('Infinity'))
        .map((event) => `${a} ${contacts.b[row]} ${event}`),
    );
    return { out, settingsFile: files[0], events: events.sort() };
  }
  function reported(out) {
    const lines = readFileSync(join(out, 'reports/trace_ConnectivityONEReport.txt'), 'utf8').trim().split(/\r?\n/);
    return lines.map((line) => line.replace(/(\S+) CONN (\d+ \d+)/, (_, time, pair) => `${pair} ${+time}`)).sort();
  }

  test('gives the same contacts in `waycache one`', async () => {
    const { out, settingsFile, events } = await exported();
    expect(waycache(['one', settingsFile]).status).toBe(0);
    expect(reported(out)).toEqual(events);
  });

  test.runIf(process.env.ONE_HOME)('gives the same contacts in the ONE', async () => {
    const { out, settingsFile, events } = await exported();
    const env = { ...process.env, LC_ALL: 'C.UTF-8' };
    spawnSync('java', ['-cp', 'target', 'core.DTNSim', '-b', '1', settingsFile], { cwd: process.env.ONE_HOME, env });
    expect(reported(out)).toEqual(events);
  });
});

test("a scenario replaces its own folder, but not someone else's settings", async () => {
  const folder = scratch({ 'theirs/settings.txt': 'Scenario.name = mine' });
  const file = fileOf(CONTACTS);
  await expect(converted(file, 'one-scenario', { folder, name: 'theirs' })).rejects.toThrow(/did not write/);
  await converted(fileOf(POSITIONS), 'one-scenario', { folder });
  expect((await converted(file, 'one-scenario', { folder })).text).toContain('StationaryMovement');
});

const EXPORTER = join(process.env.SUMO_HOME ?? '/usr/share/sumo', 'tools/traceExporter.py');

test.runIf(existsSync(EXPORTER))("SUMO's traceExporter.py reads our FCD, and we read its ns-2", async () => {
  const { out } = await converted(SAMPLE, 'sumo-fcd', { name: 'fcd.xml', keys: { end: 305 } });
  const args = [
    '--fcd-input',
    out,
    '--ns2mobility-output',
    `${out}.tcl`,
    '--ns2activity-output',
    `${out}.tcl.activity`,
  ];
  expect(spawnSync('python3', [EXPORTER, ...args]).status).toBe(0);
  const [ours, theirs] = [await read(out), await read(`${out}.tcl`)];
  expect(readFileSync(`${out}.tcl`, 'utf8').match(/setdest/g)).toHaveLength(ours.tracks.x.length);
  expect(theirs.nodes.ids).toHaveLength(ours.nodes.ids.length);
  expect(Math.min(...theirs.nodes.presentFrom)).toBe(300);
});

test.each(['positions-csv', 'timeline', 'ns2'])(
  'Trace.shift moves every position in %s, and the mapping says so',
  async (to) => {
    const source = fileOf('time,id,x,y\n0,0,-200.1,0\n1,0,-190,-5\n');
    const { out, files } = await converted(source, to, { keys: { shift: '200.3,5' } });
    const { x, y } = (await read(out)).tracks;
    expect([[...x], [...y]]).toEqual([
      [expect.closeTo(0.2, 9), expect.closeTo(10.3, 3)],
      [5, expect.closeTo(0, 3)],
    ]);
    expect(readFileSync(files.at(-1), 'utf8')).toBe('kind,written,original\nx,0,-200.3\ny,0,-5\n');
  },
);

describe('a timeline file', () => {
  const DEMAND = { 'Content.origins': 'car', 'Content.count': 5, 'Request.interval': 0.2 };
  const APART = 'time,id,x,y\n0,car,200,0\n0,bus,250,0\n30,car,200,0\n30,bus,290,0\n';
  const metricsOf = async (file, set = {}) =>
    (await replay(await loadTimeline(file, { set: { ...DEMAND, ...set } }), { strategy: 'lce' })).metrics;

  test.each([{ rates: '90k,30k' }, { rate: '60k' }])('keeps %o, and that it was given', async (keys) => {
    const source = fileOf(APART);
    const [[name, value]] = Object.entries(keys);
    const direct = await metricsOf(source, { [`Trace.${name}`]: value });
    const { out } = await converted(source, 'timeline', { keys });
    expect(await metricsOf(out)).toEqual(direct);
    expect(direct).not.toEqual(await metricsOf(source));
    expect(await metricsOf(out, { 'Trace.rate': '1M' })).toEqual(await metricsOf(source, { 'Trace.rate': '1M' }));
    expect((await converted(out, 'contacts-csv')).warnings).toMatch(/lost in contacts-csv: .*rates/);
  });
});

test("Trace.shift moves a simulation's trips and roads alike", async () => {
  const load = (set) => loadTimeline(join(root, 'configs/city.txt'), { set: { 'Scenario.endTime': 60, ...set } });
  const [plain, shifted] = [await load(), await load({ 'Trace.shift': '100,-7' })];
  const placesIn = (timeline) => {
    const [reader, motion] = [readTracks(timeline), new Motion()];
    const nodes = timeline.nodes.ids.flatMap((_, node) =>
      reader.locate(node, 50, motion) ? [motion.x, motion.y] : [],
    );
    return [...nodes, timeline.roads.shapeX[0], timeline.roads.shapeY[0]];
  };
  expect(placesIn(shifted)).toEqual(placesIn(plain).map((value, at) => expect.closeTo(value + (at % 2 ? -7 : 100), 3)));
});
