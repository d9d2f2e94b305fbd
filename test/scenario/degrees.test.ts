import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadTimeline } from '../../src/library.js';
import { zipOf } from '../formats/archives.js';
import { scratch } from '../support/cli.js';

// In UTM zone 32, longitude 9 and latitude 45 are at 500,000 m east and 4,982,950.4 m north.
const UTM = '+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs';
const net = (projection, offset = '-499700.00,-4982900.00') => `<net>
<location netOffset="${offset}" convBoundary="0.00,0.00,600.00,100.00" projParameter="${projection}"/>
<edge id="e" from="p" to="q"><lane id="e_0" speed="10" length="600" shape="0,50 600,50"/>
<lane id="e_1" speed="10" length="300" shape="0,53 600,53"/></edge>
<junction id="p" x="0" y="50"/><junction id="q" x="600" y="50"/></net>`;
const fcd = (...places) => `<!-- <fcd-output.geo value="true"/> --><fcd-export><timestep time="0">
${places.map(([x, y], id) => `<vehicle id="${id}" x="${x}" y="${y}"/>`).join('\n')}</timestep></fcd-export>`;

async function placesOf(trace, files, { keys, onWarning } = {}) {
  const folder = scratch({ trace, ...files });
  const set = Object.fromEntries(Object.keys(files).map((key) => [`Trace.${key}`, join(folder, key)]));
  const { x, y } = (await loadTimeline(join(folder, 'trace'), { set: { ...set, ...keys }, onWarning })).tracks;
  return Array.from(x, (east, at) => `${east.toFixed(1)} ${y[at].toFixed(1)}`);
}

test("a trace in degrees lands on its network's roads", async () => {
  expect(await placesOf(fcd([9, 45]), { network: net(UTM) })).toEqual(['300.0 50.4']);
});

test('SUMO writes metres, less the offset, on a network with no projection, whatever it was asked for', async () => {
  const trace = fcd([10.5, 1.6], [30.5, 1.6]);
  expect(await placesOf(trace, { network: net('!', '50,40') })).toEqual(['60.5 41.6', '80.5 41.6']);
  await expect(placesOf(trace, {})).rejects.toThrow(/trace:3: .*use --coordinates metres$/);
  await expect(placesOf('time,id,lon,lat\n0,a,9,45\n', { network: net('!') })).rejects.toThrow(/has no projection/);
});

test("roadside units come from SUMO's points, by metres, degrees or lanes", async () => {
  const rsus = `<additional><poly id="park" shape="0,0 1,1"/><poi id="r" x="20" y="30"/>
    <poi id="s" lon="9" lat="45"/><poi id="t" lane="e_0" pos="-100"/></additional>`;
  const places = await placesOf('time,id,x,y\n0,a,310,50\n', { network: net(UTM), rsus });
  expect(places).toEqual(['310.0 50.0', '20.0 30.0', '300.0 50.4', '500.0 50.0']);
});

test("roadside units in degrees share the trace's projection, and are refused where there is none", async () => {
  for (const rsus of ['name,lat,lon\nr,45.0001,9.0001\n', '9.0001 45.0001\n']) {
    const [vehicle, unit] = await placesOf(fcd([9.0001, 45.0001]), { rsus });
    expect([vehicle, unit]).toEqual(['7.9 11.1', '7.9 11.1']);
  }
  await expect(placesOf('time,id,x,y\n0,a,500,0\n', { rsus: 'lon,lat\n9,45\n' })).rejects.toThrow(/are in degrees/);
});

const CAR = 'time,id,x,y\n0,a,310,50\n';

test("netconvert's simple projection is followed", async () => {
  // SUMO 1.15 wrote these degrees for a vehicle at 5.10, -1.60.
  const network = net('-', '-643996.05,-5556800.00');
  expect(await placesOf(fcd([9.00006857, 49.9999856]), { network })).toEqual(['5.1 -1.6']);
});

test.each([
  ['a point beside its lane', '<add><poi id="r" lane="e_0" pos="60" posLat="-40"/></add>', '60.0 10.0'],
  ["a point by its own lane's length", '<add><poi id="r" lane="e_1" pos="60" posLat="2"/></add>', '120.0 55.0'],
  [
    'a bus stop at its middle',
    '<additional><busStop id="r" lane="e_0" startPos="10" endPos="30"/></additional>',
    '20.0 50.0',
  ],
  ['a node that netconvert moved', '<nodes><node id="r" x="-50" y="10"/></nodes>', '0.0 50.0'],
  ['a node that it wrote', '<nodes><location netOffset="50,40"/><node id="r" x="0" y="50"/></nodes>', '0.0 50.0'],
])('%s stands where SUMO has it', async (_, rsus, place) => {
  expect((await placesOf(CAR, { network: net('!', '50,40'), rsus }))[1]).toBe(place);
});

test('a SUMO file with no places is told which elements are read', async () => {
  await expect(placesOf(CAR, { rsus: '<additional><vType id="bus"/></additional>' })).rejects.toThrow(
    /no <poi>.*<busStop>/,
  );
});

const STOPS = 'stop_id,stop_name,stop_lat,stop_lon,location_type\nS,"Market, north",45.001,9.002,0\nT,Stairs,,,3\n';

test.each([
  ['with three decimals', 'x,y\n9.002,45.001\n'],
  ['with the latitude first', '45.00100,9.00200\n'],
  ["as GTFS's stops", STOPS],
  ['as a whole GTFS feed', zipOf({ 'agency.txt': 'agency_id\n1\n', 'stops.txt': STOPS })],
  ['under names of their own', 'nr,breite,laenge,hoehe\nS,45.001,9.002,7\n', { 'Trace.siteColumns': 'id,lat,lon' }],
])('places in degrees are projected %s', async (_, rsus, keys) => {
  expect((await placesOf(fcd([9.0001, 45.0001]), { rsus }, { keys })).slice(1)).toEqual(['157.7 111.1']);
});

test('places in metres stay so beside a trace in degrees, and a heap of them draws a warning', async () => {
  expect((await placesOf(fcd([9.0001, 45.0001]), { rsus: '20,30\n60,70\n' })).slice(1)).toEqual([
    '20.0 30.0',
    '60.0 70.0',
  ]);
  const warnings = [];
  await placesOf(CAR, { rsus: '9.002,45.001\n9.004,45.003\n' }, { onWarning: (text) => warnings.push(text) });
  expect(warnings[0]).toMatch(/all 2 places are in one spot.*lon and lat/);
});
