import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSumoNet } from '../../src/formats/sumo-net.js';
import { buildTimeline } from '../../src/scenario/index.js';
import { readRoads } from '../../src/scenario/network.js';
import { Settings } from '../../src/settings/settings.js';
import { root, scratch } from '../support/cli.js';

const NET = `<?xml version="1.0"?>
<net>
  <edge id=":b_0" function="internal"><lane id=":b_0_0" speed="5" length="1" shape="9,0 10,0"/></edge>
  <edge id="a&amp;b" from="a" to="b">
    <lane id="0" speed="2.8" length="30" shape="0,-3 30,-3"/>
    <lane id="1" speed="13.9" length="30" shape="0,-1,5 10,-1,5 30,-1,5"/>
  </edge>
  <junction id="a" type="dead_end" x="0" y="0"/>
  <junction id=":b_1" type="internal" x="1" y="1"/>
  <junction id="b" type="priority" x="30" y="0"/>
</net>`;

test('a SUMO network gives a segment for each edge outside the junctions', () => {
  const { ids, from, to, length, speedLimit, shapeX, junctionX } = parseSumoNet(NET, 'net.xml');
  expect([ids, from, to, length, speedLimit, shapeX, junctionX].map((column) => [...column])).toEqual([
    ['a&b'],
    [0],
    [1],
    [30],
    [13.9],
    [0, 10, 30],
    [0, 30],
  ]);
});

test.each([
  [NET.slice(0, 300), /net\.xml:\d+: the network is cut short/],
  [NET.replace('to="b"', 'to="c"'), /net\.xml:4: there is no junction c/],
  [NET.replace('to="b"', 'to="c\nd"'), /there is no junction c\\nd$/],
  [NET.replace('13.9', 'fast'), /net\.xml:6: speed="fast" is not a number/],
  ['<routes></routes>', /not a SUMO network/],
  ['<net></net>', /no edges/],
])('a bad network is refused (%#)', (text, message) => {
  expect(() => parseSumoNet(text, 'net.xml')).toThrow(message);
});

test('no entity of a DOCTYPE is expanded', () => {
  const text = NET.replace('<net>', '<!DOCTYPE net [<!ENTITY e "long">]><net>').replace('a&amp;b', '&e;');
  expect(parseSumoNet(text, 'net.xml').ids).toEqual(['&e;']);
});

test('a WKT map is split at its junctions, and a lone loop is kept', async () => {
  const map = 'LINESTRING (0 0, 3 4, 3 10, 3 12)\nLINESTRING (3 10, 4 10)\nLINESTRING (50 0, 53 0, 53 4, 50 0)';
  const roads = await readRoads(join(scratch({ map }), 'map'), () => {});
  expect([...roads.length].sort((a, b) => a - b)).toEqual([1, 1, 2, 2, 11, 11, 12, 12]);
  expect(roads.junctionX).toHaveLength(5);
});

test("the sample network fits the sample trace, and another's gets a warning", async () => {
  const trace = { 'Trace.file': join(root, 'traces/grid.fcd.xml.gz'), 'Trace.end': 60 };
  const withNetwork = (path) => buildTimeline(Settings.of({ ...trace, 'Trace.network': path }), () => {});
  const { roads, tracks, warnings } = await withNetwork(join(root, 'traces/grid.net.xml.gz'));
  expect(tracks.segmentIds.filter((id) => !id.startsWith(':') && !roads.ids.includes(id))).toEqual([]);
  expect(warnings).toEqual([]);
  expect((await withNetwork(join(scratch({ NET }), 'NET'))).warnings.join()).toMatch(/may not be this trace's network/);
});
