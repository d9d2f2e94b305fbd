import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../src/errors.js';
import { restoreCell } from '../../src/io/csv-text.js';
import { isPresent } from '../../src/timeline/presence.js';
import { Motion } from '../../src/timeline/track-reader.js';
import { readTracks } from '../../src/timeline/tracks.js';
import { Random } from '../../src/util/random.js';
import { root, scratch } from '../support/cli.js';
import { bruteForce, contactsOf, converted, fcdOf, fileOf, read } from './support.js';

const IDS = ['0', '1', '2', '17', 'p3', 'veh0.1', 'a b', 'a_b', 'x,y', 'x;y', '"q"', '=1+1', '<&>', '#7', 'Zoë', "'s"];

/** Steps in which nodes come and go, but one stays, since most formats cannot hold a step with no node. */
const traces = fc
  .record({
    ids: fc.shuffledSubarray(IDS, { minLength: 1, maxLength: 6 }),
    start: fc.constantFrom(0, -7, 25_200),
    length: fc.integer({ min: 2, max: 8 }),
    seed: fc.nat(),
  })
  .map(({ ids, start, length, seed }) => {
    const random = new Random(seed, 'trace');
    const coordinate = () => 1000 + (random.chance(0.5) ? random.below(20_000) / 100 : random.between(0, 200));
    const places = new Map();
    const sample = (id) => {
      if (!places.has(id) || random.chance(0.7)) places.set(id, [coordinate(), coordinate()]);
      return [id, ...places.get(id)];
    };
    const present = () => ids.filter((_, node) => node === 0 || random.chance(0.8));
    return Array.from({ length }, (_, step) => [start + step, present().map(sample)]);
  });

/** Gives a written id's original, by the mapping beside the output. */
function renamer(out) {
  const rows = existsSync(`${out}.map.csv`) ? parse(readFileSync(`${out}.map.csv`)) : [];
  const originals = new Map(rows.map(([, written, original]) => [restoreCell(written), restoreCell(original)]));
  return (id) => originals.get(id) ?? id;
}

function expectPositions(timeline, steps, rename, keepsPresence) {
  const reader = readTracks(timeline);
  const motion = new Motion();
  const ids = timeline.nodes.ids.map(rename);
  for (const [time, samples] of steps) {
    for (const [id, x, y] of samples) {
      reader.locate(ids.indexOf(id), time, motion);
      expect(Math.hypot(motion.x - x, motion.y - y)).toBeLessThan(1e-9);
    }
    const present = ids.filter((_, node) => isPresent(timeline.nodes, node, time));
    if (keepsPresence) expect(present.sort()).toEqual(samples.map(([id]) => id).sort());
  }
}

const POSITION_FORMATS = 'sumo-fcd sumo-csv cologne positions-csv one-movement one-paths ns2 bonnmotion timeline';

test.each(POSITION_FORMATS.split(' '))('random traces come back from %s, streamed or from a timeline', async (to) => {
  const folder = scratch();
  const property = fc.asyncProperty(traces, fc.boolean(), async (steps, viaTimeline) => {
    let source = join(folder, 'source');
    writeFileSync(source, fcdOf(steps));
    if (viaTimeline) source = (await converted(source, 'timeline', { folder, name: 'stored' })).out;
    const { out } = await converted(source, to, { folder });
    const timeline = await read(out);
    expect([timeline.start, timeline.end]).toEqual([steps[0][0], steps.at(-1)[0]]);
    expectPositions(timeline, steps, renamer(out), to !== 'bonnmotion');
    if (to !== 'bonnmotion') expect(contactsOf(timeline, renamer(out))).toEqual(bruteForce(steps, 100));
  });
  await fc.assert(property, { seed: 2, numRuns: 20 });
});

test.each(['one-events', 'haggle', 'contacts-csv'])('random contacts come back from %s', async (to) => {
  const folder = scratch();
  const property = fc.asyncProperty(traces, async (steps) => {
    const last = to === 'one-events' ? Infinity : steps.at(-1)[0];
    const expected = bruteForce(steps, 100).map((line) => line.replace('Infinity', last));
    fc.pre(expected.length > 0);
    writeFileSync(join(folder, 'source'), fcdOf(steps));
    const { out } = await converted(join(folder, 'source'), to, { folder });
    expect(contactsOf(await read(out), renamer(out))).toEqual(expected.sort());
  });
  await fc.assert(property, { seed: 3, numRuns: 20 });
});

const SAMPLES = join(root, 'traces/formats');

test.each(['cologne', 'positions-csv', 'contacts-csv', 'haggle'])(
  'shuffled %s gives the same timeline',
  async (name) => {
    const lines = readFileSync(join(SAMPLES, `${name}.txt`), 'utf8')
      .trim()
      .split('\n');
    const header = lines.splice(0, name.endsWith('csv') ? 1 : 0);
    const shuffled = fileOf([...header, ...new Random(1, name).shuffle(lines)].join('\n'));
    expect(await read(shuffled)).toEqual(await read(join(SAMPLES, `${name}.txt`)));
  },
);

const SPLINTERS = ['\n', '\r', ' ', ',', ';', '"', '<', '>', '&', '#', '-', '.', 'e99', '\0', '\xff', '<!--', '$', '/'];

function mutated(text, random) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(random.chance(0.3) ? 80 : text.length);
    const inserted = [SPLINTERS[random.below(SPLINTERS.length)], text.slice(at - 30, at), ''][random.below(3)];
    text = text.slice(0, at) + inserted + (random.chance(0.1) ? '' : text.slice(at + random.below(4)));
  }
  return Buffer.from(text, 'latin1');
}

const NAMES = readdirSync(SAMPLES).flatMap((name) => name.match(/^.+(?=\.txt$)/) ?? []);
const MUTATIONS = Number(process.env.MUTATIONS ?? 30);

test.each([...NAMES, 'sumo-fcd', 'timeline'])('mutations of %s are read or refused, and never crash', async (name) => {
  const folder = scratch();
  const { out } = await converted(join(SAMPLES, 'sumo-csv.txt'), name, { folder, keys: { end: 303 } });
  const text = readFileSync(out, 'latin1');
  const random = new Random(4, name);
  let refused = 0;
  for (let round = 0; round < MUTATIONS; round++) {
    writeFileSync(out, mutated(text, random));
    const keys = { ...(round % 2 && { format: name }), skipBadRows: round % 3 === 0 };
    try {
      const { contacts, tracks } = await read(out, keys);
      expect(
        contacts.start.every((start, row) => start <= contacts.end[row] && contacts.a[row] < contacts.b[row]),
      ).toBe(true);
      expect(tracks?.x.every(Number.isFinite) ?? true).toBe(true);
    } catch (error) {
      if (!isInputError(error)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
});
