import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convert, loadTimeline, replay } from '../../src/library.js';
import { zipOf } from '../formats/archives.js';
import { scratch } from '../support/cli.js';

const CHAIN = 'a,b,start,end\n1,2,0,1000\n2,3,0,1000\n3,4,0,1000\n';
const COMMON = { 'Content.origins': 1, 'Cache.size': '100%' };

/** The rows that a run would ask for, and the warnings. */
async function requestsOf(log, set = {}, trace = CHAIN) {
  const folder = scratch({ trace, log });
  const [out, warnings] = [join(folder, 'out'), []];
  const all = { ...COMMON, 'Request.file': join(folder, 'log'), ...set };
  const inputs = [join(folder, 'trace')];
  const files = await convert({ inputs, set: all, to: 'requests-csv', out, onWarning: (text) => warnings.push(text) });
  const [rows, map] = files.map((file) => readFileSync(file, 'utf8').trim().split('\n').slice(1));
  return { rows, map, warnings: warnings.join('\n') };
}

test.each([
  ['user,video,ts\n3,2,10\n4,1,20\n', {}],
  ['userId,movieId,rating,timestamp\n4,1,2.5,20\n3,2,4.0,10\n', {}],
  ['# client;time (ms);item\n3;10000;2\n4;20000;1\n', {}],
  ['3\t2\t4\t10\n4\t1\t5\t20\n', { 'Request.columns': 'node,content,-,time' }],
  ['wer,was,wann\n3,2,10\n4,1,20\n', { 'Request.columns': 'node,content,time' }],
  ['user,time,node,content\n7,10,3,2\n7,20,4,1\n', {}],
  [zipOf({ 'ml/tags.csv': 'x', 'ml/ratings.csv': 'time,node,content\n10,3,2\n20,4,1\n' }), {}],
])('columns are read by their names, in any order (%#)', async (log, set) => {
  expect((await requestsOf(log, set)).rows).toEqual(['10,3,2', '20,4,1']);
});

test.each([
  ['wer,was,wann\n3,2,10\n', /log:1: .*needs time, node, content.*Request.columns/],
  ['3,2,4,10\n', /log:1: there is no header.*Request.columns/],
  ['time,node,content\n10,alice,1\n', /log:2: there is no node "alice".*Request.fit/],
  ['time,node,content,size\n10,3,1,-5\n', /log:2: the size cannot be -5/],
])('what is unclear is refused with the key that settles it (%#)', async (log, cause) => {
  await expect(requestsOf(log)).rejects.toThrow(cause);
});

/** The rows, with each item under the name that the log has for it. */
function named({ rows, map }) {
  const names = new Map(map.map((line) => line.split(',').slice(1)));
  return rows.map((row) => row.replace(/\d+$/, (item) => names.get(item)));
}

test('contents may be any text', async () => {
  const rows = ['10,3,7', '20,3,/clip/a', '30,4,/clip/a'];
  expect(named(await requestsOf(`time,node,url\n${rows.join('\n')}`))).toEqual(rows);
});

test('a log that counts its items from 0 is renumbered, unless Content.count says how they count', async () => {
  const log = 'time,node,content\n10,3,0\n20,3,5\n';
  expect(named(await requestsOf(log))).toEqual(['10,3,0', '20,3,5']);
  await expect(requestsOf(log, { 'Content.count': 9 })).rejects.toThrow(/log:2: content must be a whole number from 1/);
});

/** Item i is asked for 600 / i times, and first at time i: its id gives both away. */
const TELLING = Array.from({ length: 200 }, (_, i) => i + 1).flatMap((id) =>
  Array.from({ length: Math.ceil(600 / id) }, (_, turn) => `${id + turn},3,${id}`),
);
const logOf = (rows) => `time,node,content\n${rows.join('\n')}`;

test.each([{ 'Request.fit': true }, { 'Request.shuffle': true }, { 'Request.fit': true, 'Content.count': 2000 }])(
  "an item's number says nothing of its popularity or its first request, with %o",
  async (set) => {
    const { map } = await requestsOf(logOf(TELLING), set);
    const count = set['Content.count'] ?? 200;
    const pairs = map.map((line) => line.split(',').slice(1).map(Number));
    const correlation =
      pairs.reduce((sum, [number, id]) => sum + 12 * (number / count - 0.5) * (id / 200 - 0.5), 0) / 200;
    // Three standard errors of a correlation among 200.
    expect(Math.abs(correlation)).toBeLessThan(3 / Math.sqrt(200));
    expect(pairs.filter(([number]) => number <= count / 2)).toHaveLength(100);
    const once = Array.from({ length: 200 }, (_, i) => `${i},4,${200 - i}`);
    expect((await requestsOf(logOf(once), set)).map).toEqual(map);
  },
);

test.each([{ 'Request.fit': true }, { 'Request.shuffle': true }])(
  'spans share out a log, and number its items alike, with %o',
  async (set) => {
    const log = logOf(['100,3,a', '400,3,b', '799,4,a', '800,4,c', '950,3,b', '1100,3,d']);
    const part = (span) => requestsOf(log, { ...set, 'Request.span': span }, CHAIN.replaceAll('1000', '2000'));
    const [early, late] = [await part('0, 0.7'), await part('0.7, 1')];
    const itemsIn = (requests) => named(requests).map((row) => row.at(-1));
    expect([itemsIn(early).join(''), itemsIn(late).join('')]).toEqual(['aba', 'cbd']);
    expect(early.map).toEqual(late.map);
    await expect(part('0.1, 0.2')).rejects.toThrow(/Request.span = 0.1, 0.2: no request/);
    await expect(part('0.7')).rejects.toThrow(/such as 0, 0.7/);
  },
);

test("a strategy reads the log's names, and knows a user only once they have asked", async () => {
  const folder = scratch({ CHAIN, log: 'user,movieId,time\nann,Up,0\nbob,Jaws,5\n' });
  const seen = [];
  const strategy = {
    name: 'reader',
    create: ({ view: { nodes, catalogue } }) => ({
      afterTraining: () => void seen.push(nodes.users(1).join()),
      onInterest: ({ node, item, hops }) =>
        hops === 0 && seen.push(`${nodes.users(node).join()} ${catalogue.name(item)}`),
    }),
  };
  const set = { ...COMMON, 'Request.file': join(folder, 'log'), 'Request.fit': true, 'Request.hosts': 2 };
  await replay(await loadTimeline(join(folder, 'CHAIN')), { strategy, set });
  expect(seen).toEqual(['', 'ann Up', 'ann,bob Jaws']);
});

test('items have the sizes that the log gives, unless Content.size is set', async () => {
  const log = 'time,node,content,size (kB)\n10,3,1,1\n20,3,2,3\n';
  const folder = scratch({ CHAIN, log });
  const set = { ...COMMON, 'Request.file': join(folder, 'log') };
  const { metrics } = await replay(await loadTimeline(join(folder, 'CHAIN')), { strategy: 'none', set });
  // Each item travels two hops.
  expect(metrics.bytes_sent).toBe(8000);
  expect((await requestsOf(log, { 'Content.size': 5 })).warnings).toMatch(/sizes are not used/);
});

const RATINGS = 'userId,movieId,timestamp\nann,900,1000000\nbob,900,1000100\ncy,5,1000200\nann,900,1000400\n';

test('a fitted log spans the time after training, and each user has a requester of their own', async () => {
  const rows = named(await requestsOf(RATINGS, { 'Request.fit': true })).map((row) => row.split(','));
  expect(rows.map(([time, , item]) => `${time} ${item}`)).toEqual(['100 900', '325 900', '550 5', '1000 900']);
  const nodes = rows.map(([, node]) => node);
  expect([nodes.slice(0, 3).sort(), nodes[3]]).toEqual([['2', '3', '4'], nodes[0]]);
});

test('a user whose vehicle has left moves to one that is there', async () => {
  const steps = Array.from(
    { length: 11 },
    (_, time) => `${time},1,500,0\n${time},${time < 5 ? 'early' : 'late'},500,0\n`,
  );
  const set = { 'Request.fit': true, 'Cache.training': 0 };
  const rows = named(await requestsOf(RATINGS, set, `time,id,x,y\n${steps.join('')}`));
  expect(rows).toEqual(['0,early,900', '2.5,early,900', '5,late,5', '10,late,900']);
});
