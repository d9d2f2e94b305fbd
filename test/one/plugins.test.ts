import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runBatch } from '../../src/experiment/one-batch/batch.js';
import { Classes } from '../../src/experiment/one-batch/classes.js';
import { run } from '../../src/experiment/sweep.js';
import { defineRouter } from '../../src/plugin/router.js';
import { readSettings } from '../../src/settings/parse.js';
import { root, scratch, waycache } from '../support/cli.js';
import { BASE } from './support.js';

const TRAFFIC = `${BASE}Group.router = EpidemicRouter
Group.bufferSize = 2M
Group.msgTtl = 3
Events.nrof = 1
Events1.class = MessageEventGenerator
Events1.interval = 3, 9
Events1.size = 200k, 900k
Events1.hosts = 0, 6
Events1.prefix = M
`;
const docs = readFileSync(join(root, 'docs/routers.md'), 'utf8');
const example = (name) => new RegExp(`\`\`\`ts\n(// ${name}\n.*?)\`\`\``, 's').exec(docs)[1];
const plugin = (definer, body) => `import { ${definer} } from 'waycache';\nexport default ${definer}({\n${body} });`;
const report = (body) => plugin('defineReport', `name: 'Mine', ${body}`);
const reports = (...names) =>
  [`Report.nrofReports = ${names.length}`, ...names.map((name, i) => `Report.report${i + 1} = ${name}`)].join('\n');

/** Runs `one` in this process. Returns each file's text under its name, and the warnings. */
async function one(lines, files = {}, { runs = [0], plugins, base = TRAFFIC, onTrace } = {}) {
  const folder = scratch({ 's.txt': base + lines, ...files });
  const settings = readSettings([join(folder, 's.txt')]).with({ 'Report.reportDir': join(folder, 'out') });
  const [written, warnings] = [{}, new Set()];
  const onWritten = (paths) => paths.forEach((path) => (written[basename(path)] = readFileSync(path, 'utf8')));
  const classes = new Classes(plugins && join(folder, plugins));
  await runBatch({ settings, runs, classes, onTrace, workers: 1, warn: (text) => warnings.add(text), onWritten });
  return { written, warnings: [...warnings].join('\n') };
}

describe('a plug-in report', () => {
  test("the docs' example has the hops of DeliveredMessagesReport", async () => {
    const { written } = await one(reports('hops.ts', 'DeliveredMessagesReport'), { 'hops.ts': example('hops.ts') });
    const rows = written['test_DeliveredMessagesReport.txt'].trim().split('\n').slice(1);
    expect(rows.length).toBeGreaterThan(10);
    expect(written['test_Hops.txt']).toBe(
      rows.map((row) => row.split(' ')).reduce((all, row) => `${all}${row[1]} ${row[3]}\n`, ''),
    );
  });

  test('hears all that EventLogReport does, in its order', async () => {
    const log = report(`create({ write, now }) {
      const line = (...words) => write([now().toFixed(1), ...words.map((word) => word.name ?? word.id ?? word)].join(' '));
      return {
        onLinkUp: (host, peer) => line('CONN', host, peer, 'up'),
        onLinkDown: (host, peer) => line('CONN', host, peer, 'down'),
        onCreated: (message) => line('C', message.from, message),
        onStarted: (message, from, to) => line('S', from, to, message),
        onAborted: (message, from, to) => line('A', from, to, message),
        onTransferred: (message, from, to, first) => line('DE', from, to, message, first ? 'D' : message.to === to ? 'A' : 'R'),
        onDeleted: (message, host, dropped) => line(dropped ? 'DR' : 'R', host, message),
      };
    }`);
    const { written } = await one(reports('log.ts', 'EventLogReport'), { 'log.ts': log });
    expect(new Set(written['test_Mine.txt'].match(/(?<=^\S+ )\w+/gm)).size).toBe(6);
    expect(written['test_Mine.txt']).toBe(written['test_EventLogReport.txt']);
  });

  test('sees steps, places and the keys of Report, in a run without messages', async () => {
    const places = report(`needs: ['positions'], parameters: { granularity: { default: 1 } },
      create: ({ write, format, hosts, params }) => ({ onStep(time) {
        if (time % params.granularity > 0) return;
        write('[' + time + ']');
        for (const host of hosts) write([host.name, format(host.place().x), format(host.place().y)].join(' '));
      } })`);
    const lines = `Events.nrof = 0\nReport.granularity = 50\nReport.precision = 2\n${reports('p.ts', 'LocationSnapshotReport')}`;
    const { written } = await one(lines, { 'p.ts': places });
    expect(written['test_Mine.txt'].split('\n')).toHaveLength(6 * 7 + 1);
    expect(written['test_Mine.txt']).toBe(written['test_LocationSnapshotReport.txt']);
  });

  test.each([
    [report('create: () => ({ onDeliverd() {} })'), /mine.ts: the report failed: .* did you mean onDelivered/],
    [
      report('create: () => ({ onDeleted(message) { message.nothing(); } })'),
      /mine.ts:3: the report failed: message.noth/,
    ],
    [report('create: () => ({ async onRunEnd() {} })'), /onRunEnd must not be async/],
    [report("needs: ['social'], create: () => ({})"), /Mine needs social attributes/],
    [
      plugin('defineReport', "name: '../up', create: () => ({})"),
      /not a report plug-in: its name goes into a file name/,
    ],
    [plugin('defineRouter', "name: 'Mine', create: () => ({})"), /not a report plug-in: it is a router/],
    [
      "import { profet } from 'waycache/toolkit';\nexport default { ...profet };",
      /not export profet; did you mean prophet/,
    ],
  ])('is blamed for its faults: %#', async (source, message) => {
    await expect(one(reports('mine.ts'), { 'mine.ts': source })).rejects.toThrow(message);
  });
});

const COUNTER = plugin(
  'defineRouter',
  `name: 'Counter', create({ hostCount }) {
    const met = new Array(hostCount).fill(0);
    return {
      onLinkUp: (host) => void met[host.address]++,
      expose: (host) => met[host.address],
      onRunEnd: () => ({ meetings: met.reduce((a, b) => a + b) / 2 }),
    };
  }`,
);
const RANKS = report(`parameters: { top: { default: 1 } }, create: ({ write, hosts, exposed, params }) => ({
  onRunEnd: () => hosts.slice(0, params.top).forEach((host) => write(host.name + ' ' + exposed(host))) })`);

describe("a fork's settings", () => {
  const FORK = `Scenario.name = %%Group.router%%\nGroup.router = DecisionEngineRouter\nRankReport.top = 6\n`;

  test('run unchanged with --plugins, on the worker pool', () => {
    const seeds = 'MovementModel.rngSeed = [1; 2]\nScenario.name = %%Group.router%%%%MovementModel.rngSeed%%\n';
    const cwd = scratch({
      's.txt': TRAFFIC + FORK + seeds + reports('social.RankReport', 'ConnectivityONEReport'),
      'classes/DecisionEngineRouter.ts': COUNTER,
      'classes/social/RankReport.mjs': RANKS,
    });
    const ran = waycache(['one', '-b', '2', '--workers', '2', '--plugins', 'classes', 's.txt'], { cwd });
    expect(ran).toMatchObject({ status: 0, stderr: '' });
    const textOf = (name) => readFileSync(join(cwd, `reports/DecisionEngineRouter2_${name}.txt`), 'utf8');
    const ups = [...textOf('ConnectivityONEReport').matchAll(/CONN (\d) (\d) up/g)];
    const met = (host) => ups.filter((up) => up.slice(1).includes(String(host))).length;
    expect(textOf('RankReport')).toBe([0, 1, 2, 3, 4, 5].map((host) => `p${host} ${met(host)}\n`).join(''));
    expect(textOf('DecisionEngineRouter_numbers')).toBe(`meetings: ${ups.length}\n`);
  });

  test('are refused with every class that any run lacks', async () => {
    const lines = `${FORK}Group.movementModel = [RandomWalk; Levy]\nradio.type = Wifi\nEvents1.class = Bursty\n`;
    const error = await one(lines + reports('RankReport', 'FameReport'), {}, { runs: [0, 1] }).catch((it) => it);
    for (const name of ['DecisionEngineRouter', 'Levy', 'Wifi', 'Bursty', 'RankReport', 'FameReport'])
      expect(error.message).toContain(name);
  });

  test("hear of their router even if their report's name is near a stock one", async () => {
    await expect(one(FORK + reports('MessageStatsReport2'))).rejects.toThrow(
      /defineReport[^]*no router DecisionEngine/,
    );
  });

  test('may replace a stock class, and are told so', async () => {
    const files = { 'c/MessageStatsReport.ts': RANKS, 'c/EpidemicRouter.ts': COUNTER };
    const lines = `MessageStatsReport.tpo = 2\n${reports('MessageStatsReport')}`;
    const { written, warnings } = await one(lines, files, { plugins: 'c' });
    expect(written['test_MessageStatsReport.txt']).toMatch(/^p0 \d+\n$/);
    expect(warnings).toMatch(
      /stock MessageStatsReport\n.*did you mean MessageStatsReport.top.*\n.*stock EpidemicRouter/,
    );
  });

  test("a plug-in's name, and not its path, goes into a report's", async () => {
    const lines = `Scenario.name = %%Group.router%%\nGroup.router = [EpidemicRouter; ./r/c.ts]\n${reports('MessageReport')}`;
    const { written } = await one(lines, { 'r/c.ts': COUNTER }, { runs: [0, 1] });
    expect(Object.keys(written).slice(0, 2)).toEqual(['EpidemicRouter_MessageReport.txt', 'Counter_MessageReport.txt']);
  });
});

describe('a plug-in router', () => {
  const CONTACTS = 'a,b,start,end\nann,bob,0,50\nbob,cy,60,100\n';

  test('that builds on Prophet keeps its keys, and differs only in what it drops', async () => {
    const logOf = async (router, size) => {
      const lines = `Group.router = ${router}\nGroup.bufferSize = ${size}\nProphetRouter.gamma = 0.1\nGroup.sendQueue = 2\n`;
      const { written } = await one(lines + reports('EventLogReport'), { 'p.ts': example('prophet-shli.ts') });
      return written['test_EventLogReport.txt'];
    };
    expect(await logOf('p.ts', '1G')).toBe(await logOf('ProphetRouter', '1G'));
    expect(await logOf('p.ts', '2M')).not.toBe(await logOf('ProphetRouter', '2M'));
  });

  test('reads social attributes, and its numbers become columns', async () => {
    const folder = scratch({ 'contacts.csv': CONTACTS, 'social.csv': 'id,club\nann,chess\nbob,chess\ncy,golf\n' });
    const counting = (name) =>
      defineRouter({
        name: 'Clubs',
        needs: ['social'],
        create: ({ hosts, socialOf }) => ({
          onRunEnd: () => ({ [name]: hosts.filter((host) => socialOf(host).club.includes('chess')).length }),
        }),
      });
    const design = { inputs: [join(folder, 'contacts.csv')], set: { 'Trace.social': join(folder, 'social.csv') } };
    const { rows, chosen, warnings } = await run({ ...design, routers: [counting('players')] });
    expect(rows[0].metrics.players).toBe(2);
    expect(chosen['Trace.rate']).toBe('750k');
    expect(warnings.join()).toMatch(/three times as fast/);
    const { failures } = await run({ ...design, routers: [counting('delivered')] });
    expect(failures.join()).toMatch(/"delivered": that name is taken/);
  });

  test('is run again once a file that it imports is edited', () => {
    const source = `import { n } from './n.ts';\n${plugin('defineRouter', "name: 'N', create: () => ({ onRunEnd: () => ({ n }) })")}`;
    const cwd = scratch({ 'contacts.csv': CONTACTS, 'r.ts': source });
    for (const n of [41, 42]) {
      writeFileSync(join(cwd, 'n.ts'), `export const n = ${n};`);
      waycache('run contacts.csv --router ./r.ts --out out --workers 1 --no-figures --no-cache'.split(' '), { cwd });
      expect(readFileSync(join(cwd, 'out/results.csv'), 'utf8')).toMatch(new RegExp(`,${n},\\s*$`));
    }
  });
});

describe('on a trace', () => {
  const onTrace = (lines, contacts, files) =>
    one(
      `Trace.file = t.csv\n${lines}`,
      { 't.csv': `a,b,start,end\n${contacts}`, ...files },
      { base: '', onTrace: true },
    );

  test('the reports are of the run that `run --router` makes', async () => {
    const contacts = 'ann,bob,1000,1050\nbob,cy,1060,1100\nann,cy,1150,1200\n';
    const names = reports('MessageStatsReport', 'ConnectivityDtnsim2Report', 'MovementNs2Report');
    const { written, warnings } = await onTrace(`Group.router = Epidemic\n${names}`, contacts);
    const inputs = [join(scratch({ 't.csv': `a,b,start,end\n${contacts}` }), 't.csv')];
    const { metrics } = (await run({ inputs, routers: ['epidemic'], workers: 1 })).rows[0];
    expect(metrics.delivered).toBeGreaterThan(10);
    for (const figure of ['created', 'relayed', 'dropped', 'delivered'])
      expect(written['default_scenario_MessageStatsReport.txt']).toContain(`\n${figure}: ${metrics[figure]}\n`);
    expect(written['default_scenario_ConnectivityDtnsim2Report.txt']).toMatch(
      /@60.00 bob <-> cy up\n@100.00 bob <-> cy down/,
    );
    expect(warnings).toMatch(/skipped MovementNs2Report/);
  });

  test('BUBBLE Rap finds two cliques, and climbs to the hub and into the community', async () => {
    // Two triangles of long contacts. In passing, c meets d, and so has met more hosts than a or b.
    const pairs = ['a,b', 'a,c', 'b,c', 'd,e', 'd,f', 'e,f'].map((pair) => `${pair},0,200`);
    // A message from a to f is refused by b, an equal, and goes by c and d. It would not reach f through e.
    const later = ['c,d,300,310', 'a,b,1100,1110', 'a,c,1200,1210', 'c,d,1300,1310', 'd,e,1400,1410', 'd,f,1500,1510'];
    const lines = `Scenario.name = t\nGroup.router = bubble-rap.ts\nBubbleRap.familiarAfter = 100\nBubbleRap.window = 1000
Events.nrof = 1\nEvents1.filePath = m.txt\n${reports('communities.ts', 'EventLogReport')}`;
    const shipped = ['bubble-rap.ts', 'communities.ts'].map((name) => [
      name,
      readFileSync(join(root, 'configs', name)),
    ]);
    const files = { ...Object.fromEntries(shipped), 'm.txt': '1050 C M1 0 5 1M' };
    const { written } = await onTrace(lines, [...pairs, ...later].join('\n'), files);
    expect(written['t_Communities.txt'].trim().split('\n').slice(1)).toEqual([
      'a 2.0000 2.0000 3 a b c',
      'b 2.0000 2.0000 3 a b c',
      'c 3.0000 2.0000 3 a b c',
      'd 3.0000 2.0000 3 d e f',
      'e 2.0000 2.0000 3 d e f',
      'f 2.0000 2.0000 3 d e f',
    ]);
    expect(written['t_EventLogReport.txt'].match(/(DE \w|R) \w(?= M1)/g)).toEqual([
      'DE a c',
      'R c',
      'DE c d',
      'R d',
      'DE d f',
    ]);
  });
});

describe('what would mislead in silence', () => {
  const moving = (rows) => [
    'Group.nrofHosts = 1\nEvents.nrof = 0\nGroup.movementModel = ExternalMovement\nExternalMovement.file = m.dat',
    { 'm.dat': `0 20 500 900 500 900\n${rows}\n` },
  ];

  test.each([
    [
      ...moving('0 0 7 500 500\n10 0 7 510 500\n'),
      /m.dat:2: this row has 5 columns.*\n.*m.dat:2: .* -493, 0, outside the world/,
    ],
    [...moving('0 0 500 500\n10 0 890 500\n'), /m.dat:3: .* outside the world of 300 × 300 m, where/],
    [...moving('0 0 500 500\n10 0 510 500\n'), /^$/],
    ['Group.nodeLocation = 20, 30', {}, /no group's movement model reads them: Group.nodeLocation$/],
    [
      'Group.nodeLocation = 1, 1\nGroup1.nodeLocation = 2, 2\nGroup2.okMaps = 1\nGroup.movementModel = StationaryMovement',
      {},
      /^$/,
    ],
    [`Events1.size = 100\n${reports('MessageReport')}`, {}, /0.0004 s to send.* only one a step/],
  ])('is warned of: %#', async (lines, files, message) => {
    expect((await one(lines, files)).warnings).toMatch(message);
  });

  test.each([
    ['Events1.filePath = e.txt', /e.txt:1: .*"1,2"; a message has one destination/],
    ['Group.router = EnergyAwareRouter', /use EpidemicRouter with Group.initialEnergy/],
    ['Group.router = SinkRouter', /no router SinkRouter; [^?]*$/],
  ])('a refusal gives advice that works: %s', async (line, message) => {
    await expect(one(`${line}\n${reports('MessageReport')}`, { 'e.txt': '1 C M1 0 1,2 1000' })).rejects.toThrow(
      message,
    );
  });
});
