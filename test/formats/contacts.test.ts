import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { Frame } from '../../src/contacts/frame.js';
import { SampledContactFinder } from '../../src/contacts/sampled.js';
import { cutTimeline } from '../../src/formats/index.js';
import { Random } from '../../src/util/random.js';
import { bruteForce, contactsOf, fcdOf, fileOf, GRID, read, readText, settingsFor, staysOf } from './support.js';

/** Nodes that wander on a lattice, so that many distances equal the range, and that come and go. */
function wandering(seed, count, size, length = 12) {
  const random = new Random(seed, 'wandering');
  const places = Array.from({ length: count }, () => [0, 1].map(() => 10 * Math.round(random.between(-size, size))));
  return Array.from({ length }, (_, time) => [
    time,
    places.flatMap((place, node) => {
      for (const axis of [0, 1]) place[axis] += 10 * (random.below(7) - 3);
      return random.chance(0.85) ? [[`n${node}`, ...place]] : [];
    }),
  ]);
}

test('contacts equal a brute-force count on random tracks', () => {
  const sizes = fc.constantFrom(3, 30, 300);
  const property = fc.property(
    fc.nat(),
    fc.nat(90),
    sizes,
    fc.constantFrom(10, 50, 130),
    (seed, count, size, range) => {
      const steps = wandering(seed, count, size);
      const finder = new SampledContactFinder(range);
      const frame = new Frame();
      for (const [time, samples] of steps) {
        frame.reset(time);
        for (const [id, x, y] of samples) frame.add(Number(id.slice(1)), x, y);
        finder.step(frame);
      }
      const nodes = { ids: Array.from({ length: count }, (_, node) => `n${node}`) };
      const contacts = finder.finish({ name: '', rate: 1 });
      expect(contactsOf({ nodes, contacts })).toEqual(bruteForce(steps, range));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("SUMO's own trace reads as fast-xml-parser reads it", async () => {
  const whole = gunzipSync(readFileSync(GRID)).toString();
  const xml = `${whole.slice(0, whole.indexOf('<timestep time="120.00"'))}</fcd-export>`;
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    isArray: (name) => name === 'vehicle',
  });
  const { timestep } = parser.parse(xml)['fcd-export'];
  const steps = timestep.map(({ time, vehicle }) => [Number(time), vehicle.map(({ id, x, y }) => [id, +x, +y])]);
  const timeline = await readText(xml);
  expect(contactsOf(timeline)).toEqual(bruteForce(steps, 100));

  const { nodes, tracks } = timeline;
  const node = nodes.ids.indexOf('v7');
  const expected = timestep.flatMap(({ vehicle }) => vehicle.filter(({ id }) => id === 'v7'));
  const own = (column) => [...column.subarray(tracks.index[node], tracks.index[node + 1])];
  expect(own(tracks.x)).toEqual(expected.map(({ x }) => Number(x)));
  expect(own(tracks.segment).map((road) => `${tracks.segmentIds[road]}_0`)).toEqual(expected.map(({ lane }) => lane));
  expect(nodes.groups[nodes.group[node]].name).toBe(expected[0].type);
});

test('a cut gives the contacts of the samples that it keeps, while streaming and in memory', async () => {
  const steps = wandering(5, 40, 20, 30);
  const file = fileOf(fcdOf(steps));
  const keys = { start: 3.5, end: 20, area: '-150, -100, 200, 120', sample: 0.7 };
  const streamed = await read(file, keys);
  const inside = ([id, x, y]) => streamed.nodes.ids.includes(id) && x >= -150 && x <= 200 && y >= -100 && y <= 120;
  const expected = bruteForce(
    steps.slice(4, 21).map(([time, samples]) => [time, samples.filter(inside)]),
    100,
  );
  expect(expected.length).toBeGreaterThan(50);
  expect(contactsOf(streamed)).toEqual(expected);

  const cut = cutTimeline(await read(file), settingsFor(file, keys));
  expect(contactsOf(cut)).toEqual(expected);
  expect([...cut.contacts.start]).toEqual([...streamed.contacts.start]);
  expect([cut.start, cut.end]).toEqual([4, 20]);
  for (const id of streamed.nodes.ids) expect(staysOf(cut, id)).toEqual(staysOf(streamed, id));
});

test('passing over calm steps changes no contact of long, slow tracks', async () => {
  const random = new Random(8, 'slow');
  const lines = Array.from({ length: 5 }, () =>
    [0, 1500 + random.below(3000), 6000].map((time) => [time, random.below(400), random.below(400)]),
  );
  const steps = Array.from({ length: 6001 }, (_, time) => [
    time,
    lines.map((line, node) => {
      const [[t0, x0, y0], [t1, x1, y1]] = line.slice(time < line[1][0] ? 0 : 1);
      return [`${node}`, x0 + ((x1 - x0) / (t1 - t0)) * (time - t0), y0 + ((y1 - y0) / (t1 - t0)) * (time - t0)];
    }),
  ]);
  const found = contactsOf(await readText(lines.map((line) => line.flat().join(' ')).join('\n')));
  expect(found.length).toBeGreaterThan(3);
  expect(found).toEqual(bruteForce(steps, 100));
  expect(contactsOf(await readText('0.0 0 0 1e8 1e6 0\n0.0 500000.005 0\n'))).toEqual(['0 1 49990001 50010001']);
});

test('a larger sample holds a smaller one, and the seed changes it', async () => {
  const file = fileOf(fcdOf([[0, Array.from({ length: 400 }, (_, node) => [`n${node}`, 500 * node, 0])]]));
  const ids = async (keys) => (await read(file, keys)).nodes.ids;
  const [small, large] = [await ids({ sample: 0.25 }), await ids({ sample: 0.5 })];
  expect([small.length, large.length]).toEqual([100, 200]);
  expect(large).toEqual(expect.arrayContaining(small));
  expect(await ids({ sample: 0.25, sampleSeed: 2 })).not.toEqual(small);
});

test('a cut that leaves nothing says where the trace is', async () => {
  const rows = '100 a 500 0 0\n101 a 510 0 0\n';
  await expect(readText(rows, { end: 50 })).rejects.toThrow(/Trace.end = 50: .*from 100 to 101 s/);
  await expect(readText(rows, { area: '0,0,9,9' })).rejects.toThrow(/x runs from 500 to 510/);
  await expect(readText('a,b,start,end\n1,2,0,5\n', { area: '0,0,9,9' })).rejects.toThrow(/no positions/);
});

const PASSING = 'time,id,x,y\n0,a,0,0\n0,b,500,0\n10,a,0,0\n10,b,-500,0\n';

test('resampling interpolates between steps', async () => {
  expect(contactsOf(await readText(PASSING))).toEqual([]);
  expect(contactsOf(await readText(PASSING, { step: 0.5 }))).toEqual(['a b 4 6.5']);
});

test('nodes that report at different times are absent in between, unless Trace.maxGap bridges that', async () => {
  const rows = 'time,id,x,y\n0,a,0,0\n1,b,300,0\n2,a,0,0\n3,b,200,0\n4,a,0,0\n5,b,0,0\n6,a,0,0\n20,b,0,0\n';
  const plain = await readText(rows);
  expect(contactsOf(plain)).toEqual([]);
  expect(plain.warnings.join()).toMatch(/Trace.maxGap/);
  const bridged = await readText(rows, { maxGap: 5 });
  expect(contactsOf(bridged)).toEqual(['a b 4 6']);
  expect(staysOf(bridged, 'b')).toEqual([
    [1, 6],
    [20, Infinity],
  ]);
  expect(bridged.tracks.x).toHaveLength(8);
});
