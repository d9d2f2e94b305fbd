import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadTimeline } from '../../src/library.js';
import { scratch } from '../support/cli.js';

// In UTM zone 32, longitude 9 and latitude 45 are at 500,000 m east and 4,982,950.4 m north.
const UTM = '+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs';
const net = (projection) => `<net>
<location netOffset="-499700.00,-4982900.00" convBoundary="0.00,0.00,600.00,100.00" projParameter="${projection}"/>
<edge id="e" from="p" to="q"><lane id="e_0" speed="10" length="600" shape="0,50 600,50"/></edge>
<junction id="p" x="0" y="50"/><junction id="q" x="600" y="50"/></net>`;
const fcd = (...places) => `<!-- <fcd-output.geo value="true"/> --><fcd-export><timestep time="0">
${places.map(([x, y], id) => `<vehicle id="${id}" x="${x}" y="${y}"/>`).join('\n')}</timestep></fcd-export>`;

async function placesOf(trace, files) {
  const folder = scratch({ trace, ...files });
  const set = Object.fromEntries(Object.keys(files).map((key) => [`Trace.${key}`, join(folder, key)]));
  const { x, y } = (await loadTimeline(join(folder, 'trace'), { set })).tracks;
  return Array.from(x, (east, at) => `${east.toFixed(1)} ${y[at].toFixed(1)}`);
}

test("a trace in degrees lands on its network's roads", async () => {
  expect(await placesOf(fcd([9, 45]), { network: net(UTM) })).toEqual(['300.0 50.4']);
});

test('SUMO writes metres on a network with no projection, whatever it was asked for', async () => {
  const trace = fcd([10.5, 1.6], [30.5, 1.6]);
  expect(await placesOf(trace, { network: net('!') })).toEqual(['10.5 1.6', '30.5 1.6']);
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
