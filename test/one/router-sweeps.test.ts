import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { runBatch } from '../../src/experiment/one-batch/batch.js';
import { planSweep } from '../../src/experiment/sweep.js';
import { defineRouter, loadTimeline, run } from '../../src/index.js';
import { drawLoad } from '../../src/one/replay/default-load.js';
import { ROUTERS } from '../../src/one/routing/routers/index.js';
import { readSettings } from '../../src/settings/parse.js';
import { Settings } from '../../src/settings/settings.js';
import { root, scratch, waycache } from '../support/cli.js';

const caseFile = (name) => join(root, 'test/one/router-cases', `${name}.txt`);
const stock = (name) => ROUTERS.find((router) => router.name === name);
const CONTACTS = 'a,b,start,end\nann,bob,1010,1020\nbob,cy,1030,1030\nbob,cy,1050,1060\nann,cy,1090,1100\n';

test.each([
  ['spray-binary', 'SprayAndWaitRouter'],
  ['energy', 'EpidemicRouter'],
  ['passive', 'PassiveRouter'],
])("seed 1 of %s is the ONE's own run", async (name, router) => {
  const output = join(scratch(), 'stats.txt');
  const settings = readSettings([caseFile(name)]).with({ 'Report.nrofReports': 1, 'Report.output': output });
  await runBatch({ settings, runs: [0], workers: 1, warn() {}, onWritten() {} });
  const { rows, warnings } = await run({ inputs: [caseFile(name)], routers: [stock(router)], seeds: 2 });
  const reported = [...readFileSync(output, 'utf8').matchAll(/^(\w+): (.*)$/gm)].slice(1);
  expect(Object.keys(rows[0].metrics)).toEqual(reported.map(([, figure]) => figure));
  for (const [, figure, text] of reported) {
    if (text === 'NaN') expect(rows[0].metrics[figure]).toBeNull();
    else expect(rows[0].metrics[figure]).toBeCloseTo(Number(text), 3);
  }
  if (name === 'passive') expect(warnings.join()).toMatch(/no generator draws the messages/);
  else expect(rows[1].metrics.latency_avg).not.toBe(rows[0].metrics.latency_avg);
});

test('on a trace, a message takes the contacts that are long enough for it', async () => {
  const folder = scratch({ 'contacts.csv': CONTACTS, 'messages.txt': '5 C M1 0 2 3000\n' });
  const set = { 'Trace.rate': 1000, 'Events.nrof': 1, 'Events1.filePath': join(folder, 'messages.txt') };
  const routers = ['EpidemicRouter', 'DirectDeliveryRouter'].map(stock);
  const { rows } = await run({ inputs: [join(folder, 'contacts.csv')], set, routers });
  // The trace starts at 1010, so the message is made at 1015. It takes 3 s a hop, which the instant at 1030 lacks.
  expect(rows[0]).toMatchObject({
    router: 'EpidemicRouter',
    metrics: { aborted: 1, latency_avg: 38, hopcount_avg: 2 },
  });
  expect(rows[1].metrics).toMatchObject({ started: 1, latency_avg: 78, hopcount_avg: 1 });
});

test('the default load runs between nodes that are both there', async () => {
  const timeline = await loadTimeline(join(root, 'traces/grid.fcd.xml.gz'), { set: { 'Trace.end': 200 } });
  const { presenceIndex, presentFrom, presentUntil } = timeline.nodes;
  const events = drawLoad(timeline, Settings.of({ 'Events1.interval': '0.5, 1.5', 'Events1.size': 10 }), 1);
  expect(events.length).toBeGreaterThan(150);
  const isThere = (node, time) =>
    presentFrom[presenceIndex[node]] <= time && time < presentUntil[presenceIndex[node + 1] - 1];
  const isSound = ({ time, message: { from, to } }) =>
    from !== to && [from, to].every((node) => isThere(node, timeline.start + time));
  expect(events.filter((event) => !isSound(event))).toEqual([]);
});

test('a router sees the places of a trace, and one without them is refused', async () => {
  const gaps = [];
  const onLinkUp = (host, link) => {
    const [here, there] = [host.place(), link.peerOf(host).place()];
    gaps.push(Math.hypot(here.x - there.x, here.y - there.y));
  };
  const routers = [defineRouter({ name: 'near', needs: ['positions'], create: () => ({ onLinkUp }) })];
  await run({ inputs: [join(root, 'traces/grid.fcd.xml.gz')], set: { 'Trace.end': 100, 'Trace.range': 40 }, routers });
  expect(Math.max(...gaps)).toBeGreaterThan(35);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(40);
  const contacts = join(scratch({ 'contacts.csv': CONTACTS }), 'contacts.csv');
  await expect(run({ inputs: [contacts], routers })).rejects.toThrow(/near needs/);
});

test("the keys of routers share one timeline, and a router's own keys bear on it alone", async () => {
  const vary = { 'Group.bufferSize': '1M,2M', 'SprayAndWaitRouter.nrofCopies': '2,4,8' };
  const { timelines } = await planSweep(
    { inputs: [caseFile('direct')], routers: ['epidemic', 'spray-and-wait'], vary },
    [],
    () => {},
  );
  expect(timelines.map(({ runs }) => runs.length)).toEqual([2 + 6]);
});

test('a sweep of routers and a plug-in runs in shards, merges and resumes', () => {
  const source = "export default { name: 'mine', create: () => ({ send: (host) => host.deliver() }) };";
  const cwd = scratch({ 'contacts.csv': CONTACTS, 'mine.mjs': source });
  const sweep =
    'sweep contacts.csv --router direct-delivery,./mine.mjs --vary Events1.size=1k,2M --seeds 2 --out out --workers 1'.split(
      ' ',
    );
  for (const shard of ['1/2', '2/2']) expect(waycache([...sweep, '--shard', shard], { cwd }).status).toBe(0);
  expect(waycache(['report', 'out', '--no-figures'], { cwd }).stdout).toMatch(/^router +delivered +delivery_prob/);
  const rows = parse(readFileSync(join(cwd, 'out/results.csv')), { columns: true });
  expect(Object.keys(rows[0]).slice(0, 4)).toEqual(['router', 'seed', 'Events1.size', 'created']);
  const figuresOf = (name) => rows.filter(({ router }) => router === name).map((row) => ({ ...row, router: '' }));
  expect(figuresOf('mine')).toHaveLength(4);
  expect(figuresOf('mine')).toEqual(figuresOf('DirectDeliveryRouter'));
  expect(Number(rows[0].delivered)).toBeGreaterThan(0);
  expect(waycache([...sweep, '--dry-run'], { cwd }).stdout).toMatch(/Routers .*\n[^]*0 runs; 8 done already/);
});

test.each([
  [{ routers: ['Epidemc'] }, /no router Epidemc.*did you mean EpidemicRouter/],
  [{ routers: ['epidemic'], strategies: ['lce'] }, /in place of --strategy/],
  [{ routers: ['epidemic'], vary: { 'Cache.size': '1,2' } }, /Cache.size.*changes nothing/],
])('refusal %#', async (design, message) => {
  await expect(planSweep({ inputs: [caseFile('direct')], ...design }, [], () => {})).rejects.toThrow(message);
});
