import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explainRun } from '../../src/explain/index.js';
import { DATA } from '../../src/explain/playback/model.js';
import { Recording } from '../../src/explain/playback/recording.js';
import { Window } from '../../src/explain/playback/window.js';
import { requestRoute } from '../../src/explain/player/route.js';
import { resolveReplay } from '../../src/replay/config.js';
import { replay } from '../../src/replay/replay.js';
import { lce } from '../../src/schemes/classic/lce.js';
import { lru } from '../../src/schemes/eviction/lru.js';
import { STRATEGIES } from '../../src/schemes/registry.js';
import { Settings } from '../../src/settings/settings.js';
import { Random } from '../../src/util/random.js';
import { root, scratch, waycache } from '../support/cli.js';
import { timelineOf } from '../support/timeline.js';

const explain = ({ config, strategy, replacement, ...job }, recording) =>
  explainRun({ ...job, setup: config, schemes: [strategy, replacement] }, recording);

const quickstart = join(root, 'configs/quickstart.txt');

/** The metrics, worked out again from a row for each request. */
function tally(rows) {
  const count = (...outcomes) => rows.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const satisfied = count('local', 'cache', 'origin');
  const mean = (name) => (satisfied ? rows.reduce((sum, row) => sum + (Number(row[name]) || 0), 0) / satisfied : 0);
  return {
    requests: rows.length,
    satisfied,
    cache_hits: count('local', 'cache'),
    local_hits: count('local'),
    origin_hits: count('origin'),
    abandoned: count('left'),
    mean_delay: expect.closeTo(mean('delay'), 6),
    mean_hops: expect.closeTo(mean('hops'), 9),
  };
}

function numbers(row) {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value)]));
}

test("for every built-in strategy, the CSV adds up to the strategy's row in run", () => {
  const cwd = scratch();
  const common = [quickstart, '--strategy', 'all', '--set', 'Trace.end=220'];
  expect(waycache(['run', ...common, '--out', 'run', '--no-figures', '--workers', '1'], { cwd }).status).toBe(0);
  const explained = waycache(['explain', ...common, '--csv', 'all.csv', '--html', 'all.html'], { cwd });
  expect(explained.status, explained.stderr).toBe(0);
  const [results, requests] = ['run/results.csv', 'all.csv'].map((name) =>
    parse(readFileSync(join(cwd, name)), { columns: true }),
  );
  expect(Object.keys(requests[0]).join()).toBe('strategy,request,time,node,content,outcome,server,delay,hops');
  expect(results).toHaveLength(STRATEGIES.length + 1);
  for (const row of results) {
    const name = row.strategy === 'lce' && row.replacement === 'lfu' ? 'lce/lfu' : row.strategy;
    expect(numbers(row), name).toMatchObject(tally(requests.filter(({ strategy }) => strategy === name)));
  }
});

function randomTimeline(seed) {
  const random = new Random(seed, 'test');
  const stays = Array.from({ length: 8 }, (_, node) => [[0, node < 5 ? Infinity : 60 + random.below(100)]]);
  const contacts = stays.flatMap((_, b) =>
    stays.slice(0, b).flatMap((_, a) =>
      [0, 50, 100, 150].flatMap((slot) => {
        const start = slot + random.below(25);
        const end = Math.min(start + 1 + random.below(24), stays[a][0][1], stays[b][0][1]);
        return start < end && random.chance(0.6) ? [[a, b, start, end]] : [];
      }),
    ),
  );
  const tracks = stays.map(() => [0, 200].map((time) => [time, random.below(500), random.below(500)]));
  return timelineOf({ nodes: 8, contacts, stays, tracks, end: 200 });
}

async function jobOf(timeline, set, rest = {}) {
  const settings = Settings.of({ 'Content.origins': 0, 'Content.size': 1000, ...set });
  const config = await resolveReplay(timeline, settings, () => {});
  return { timeline, config, settings, strategy: lce, replacement: lru, seed: 1, ...rest };
}

test('on any network, taking notes changes nothing, the outcomes add up, and each route is whole', async () => {
  const network = fc.record({
    'Forwarding.mode': fc.constantFrom('flood', 'flood-interest', 'shortest-path', 'nearest-copy', 'geographic'),
    'Forwarding.transfer': fc.constantFrom('instant', 'whole', 'resume', 'shared'),
    'Forwarding.aggregate': fc.boolean(),
    'Forwarding.overhear': fc.boolean(),
    'Forwarding.loss': fc.constantFrom(0, 0.2),
    'Forwarding.retries': fc.constantFrom(0, 2),
    'Cache.nodeRatio': fc.constantFrom(0.5, 1),
  });
  const cloud = { 'Content.origins': 'cloud', 'Cloud.gateways': '0, 1', 'Cloud.peerDelay': 0.05, 'Cloud.after': 9 };
  const demand = { 'Content.count': 12, 'Cache.size': 2000, 'Request.interval': '3, 9', 'Request.ttl': 12 };
  const names = ['local', 'cache', 'origin', 'left', 'no-holder', 'reply-lost'];
  const seen = new Set();
  const property = fc.asyncProperty(fc.nat(), network, fc.boolean(), async (seed, keys, hasCloud) => {
    const job = await jobOf(randomTimeline(seed), { ...demand, 'Cache.warmup': 20, ...keys, ...(hasCloud && cloud) });
    const recording = new Recording(new Window(0, 200));
    const { outcome, records } = await explain(job, recording);
    expect(outcome).toEqual(replay(job));
    const rows = Array.from(records.outcome, (code, id) => ({
      outcome: names[code],
      delay: records.delay[id],
      hops: records.hops[id],
    }));
    expect(numbers(outcome.metrics)).toMatchObject(tally(rows.slice(records.firstMeasured)));
    for (const row of rows) seen.add(row.outcome);

    const { journeys } = recording.finish(records, 1);
    expect(journeys.id).toHaveLength(rows.length);
    // Otherwise a request may get Data that set out for another, or meet its own from an earlier attempt.
    if (keys['Forwarding.aggregate'] || keys['Forwarding.retries'] || keys['Forwarding.mode'] === 'flood-interest')
      return;
    for (const id of journeys.id.filter((one) => records.outcome[one] < 3)) {
      const route = requestRoute(journeys, id);
      const { kind, from, to } = journeys.steps;
      expect([from[route[0]], to[route.at(-1)]]).toEqual([records.node[id], records.node[id]]);
      expect(route.filter((step) => kind[step] === DATA)).toHaveLength(records.hops[id]);
    }
  });
  await fc.assert(property, { seed: 20, numRuns: 150 });
  expect(seen.size).toBe(names.length);
});

test('copies are counted from when they enter a store until they leave', async () => {
  // Node 1 has room for two. Item 1 is used at 20 s; item 2 is evicted unused at 40 s; item 3 is left, unused.
  const file = join(scratch({ 'r.csv': 'time,node,content\n0,1,1\n10,1,2\n20,1,1\n40,1,3\n' }), 'r.csv');
  const set = { 'Request.file': file, 'Cache.size': 2000, 'Forwarding.hopDelay': 0, 'Forwarding.transfer': 'instant' };
  const job = await jobOf(timelineOf({ nodes: 2, contacts: [[0, 1]] }), set);
  const { copies, meanFill } = await explain(job);
  expect(copies).toEqual({ held: 3, unused: 2, unusedAtEnd: 1, refused: 0, removed: 1, secondsHeld: 30 });
  expect(meanFill).toBeCloseTo(0.99, 2);
  const replacement = { name: 'keeps', create: () => ({ victim: (_, newcomer) => newcomer }) };
  expect((await explain({ ...job, replacement })).copies).toMatchObject({ held: 2, unused: 1, refused: 1, removed: 0 });
});

test('two strategies are set side by side, with their own numbers, for any seed', () => {
  const cwd = scratch({
    'mine.mjs': `export default { name: 'mine', create: () => ({ onRunEnd: () => ({ answer: 42 }) }) };`,
  });
  const common = [quickstart, '--strategy', 'lce,./mine.mjs', '--set', 'Trace.end=260'];
  const { stdout } = waycache(['explain', ...common, '--seed', '2', '--csv', 'two.csv'], { cwd });
  const rows = parse(readFileSync(join(cwd, 'two.csv')), { columns: true });
  const [ours, theirs] = ['lce', 'mine'].map((name) => rows.filter(({ strategy }) => strategy === name));
  const parted = ours.filter((row, i) => row.outcome !== theirs[i].outcome);
  const lost = ours.filter((row, i) => row.outcome === 'cache' && theirs[i].outcome === 'origin');
  expect(stdout).toContain(`the same ${ours.length} requests, and ${parted.length} ended differently`);
  expect(stdout).toMatch(new RegExp(`cache +origin +${lost.length} .* request ${lost[0].request}\n`));
  expect(stdout).toMatch(/answer +– +42\n/);

  waycache(['run', ...common, '--seeds', '2', '--out', 'run', '--no-figures', '--workers', '1'], { cwd });
  const results = parse(readFileSync(join(cwd, 'run/results.csv')), { columns: true });
  expect(numbers(results.find((row) => row.strategy === 'lce' && row.seed === '2'))).toMatchObject(tally(ours));
  expect(results.map(({ answer }) => answer)).toEqual(['', '', '42', '42']);
});

test.each([
  [['--end', '50'], /--end: this chooses the window of --html.*--set Trace.end=50/],
  [['--html', 'a.html', '--start', '9000'], /--start: this is too late: the run lasts from 0 s to 100 s/],
  [['--html', 'a.html', '--start', '50', '--end', '40'], /--end: this must come after --start/],
  [['--csv', 'trace.csv'], /trace.csv: this is an input/],
  [['--strategy', 'pccmpv'], /pccmpv needs/],
  [['--strategy', './broken.mjs'], /broken failed: oops \(.*broken.mjs:2\)/],
])('%j is refused', (flags, message) => {
  const cwd = scratch({ 'trace.csv': 'a,b,start,end\nx,y,0,100\n' });
  writeFileSync(join(cwd, 'broken.mjs'), `export default { name: 'broken',\ncreate() { throw new Error('oops'); } };`);
  const { status, stderr } = waycache(['explain', 'trace.csv', ...flags], { cwd });
  expect(stderr).toMatch(message);
  expect(status).toBeGreaterThan(0);
});

test("a strategy's trial is no part of the run that is explained", async () => {
  const file = join(scratch({ 'r.csv': 'time,node,content\n0,1,1\n10,1,1\n20,1,1\n' }), 'r.csv');
  const job = await jobOf(timelineOf({ nodes: 2, contacts: [[0, 1]] }), { 'Request.file': file, 'Cache.size': 2000 });
  const strategy = {
    name: 'late',
    assumes: 'a trial',
    create: ({ control, foresight }) => ({
      afterTraining: () => void foresight().trial({ name: 'idle', create: () => ({}) }),
      onData: (data) => control.store(data),
    }),
  };
  const recording = new Recording(new Window(0, 200));
  const { records } = await explain({ ...job, strategy }, recording);
  // From the origin, then twice from its own store.
  expect([...records.outcome]).toEqual([2, 0, 0]);
  expect(recording.finish(records, 1).journeys.id).toHaveLength(3);
});
