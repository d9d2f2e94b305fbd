// Routing beside the ONE (from ONE_HOME), and the cost of following its order. The ONE's runs take several minutes.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pairedDifference } from '../../dist/modules/report/statistics.js';
import { figure, root, skipped, timedWaycache } from './measure.js';
import { ONE_HOME, timedOne } from './one-peer.js';

const TARGETS = { EpidemicRouter: 10, SprayAndWaitRouter: 10, ProphetRouter: 5, MaxPropRouter: 5 };
/** Under the random queue, these depend on Java's identity hashes. */
const INEXACT = ['prophet', 'prophet-v2', 'prophet-estimation', 'maxprop', 'maxprop-estimation'];
const MOVEMENTS = 12;
const WEEK = 7 * 86_400;

const median = (runs, measure) => runs.map((run) => run[measure]).sort((a, b) => a - b)[runs.length >> 1];

function race(cwd, router, target) {
  writeFileSync(join(cwd, 'race.txt'), `Group.router = ${router}`);
  const args = ['-b', '1', 'default-like.txt', 'race.txt'];
  const written = () => readFileSync(join(cwd, `reports/bench-${router}_MessageStatsReport.txt`), 'utf8');
  const ours = () => timedWaycache(['one', ...args], { cwd });
  const runs = [ours(), ours()];
  const report = written();
  const peer = ONE_HOME && timedOne(args, cwd);
  if (!/Prop/.test(router) && written() !== report) throw new Error(`${router}: the ONE's report differs from ours`);
  runs.push(ours());
  figure(`${router}: waycache one, median of 3`, median(runs, 'seconds'), 's');
  if (!peer) return skipped(`${router}: the ONE`, 'ONE_HOME is not set');
  figure(`${router}: the ONE`, peer.seconds, 's');
  figure(`${router}: speed-up`, peer.seconds / median(runs, 'seconds'), '×', { atLeast: target });
}

/** `others` are the reports that both runs write. */
function costOfOrder(cwd, name, others) {
  const lines = [...others, 'ContactsDuringAnICT'].map((report, i) => `Report.report${i + 1} = ${report}Report`);
  writeFileSync(join(cwd, 'week.txt'), [`Scenario.endTime = ${WEEK}`, ...lines].join('\n'));
  const run = (count) =>
    timedWaycache(['one', 'city.txt', 'week.txt', '--set', `Report.nrofReports=${count}`], { cwd });
  const ratios = [0, 1, 2].map(() => ({ ratio: run(lines.length).seconds / run(others.length).seconds }));
  figure(`ContactsDuringAnICTReport, beside ${name}`, median(ratios, 'ratio'), '× the time', { atMost: 2 });
}

function agreement(cwd, name) {
  const seeds = Array.from({ length: MOVEMENTS }, (_, i) => i + 1);
  const lines = [
    'Scenario.name = %%MovementModel.rngSeed%%',
    `MovementModel.rngSeed = [${seeds.join('; ')}]`,
    'Group.sendQueue = 1',
    'Report.nrofReports = 1',
    'Report.report1 = MessageStatsReport',
  ];
  writeFileSync(join(cwd, 'random.txt'), lines.join('\n'));
  const args = ['-b', String(MOVEMENTS), `${name}.txt`, 'random.txt'];
  const [ours, theirs] = [() => timedWaycache(['one', ...args], { cwd }), () => timedOne(args, cwd)].map((run) => {
    const folder = join(cwd, 'reports');
    rmSync(folder, { recursive: true, force: true });
    run();
    return readdirSync(folder).map((file) =>
      Number(/delivery_prob: (.*)/.exec(readFileSync(join(folder, file), 'utf8'))[1]),
    );
  });
  const { mean, high } = pairedDifference(ours, theirs);
  figure(`${name}, random queue: delivery_prob minus the ONE's`, mean, `± ${(high - mean).toFixed(4)}`);
}

export default function bench(cwd) {
  cpSync(join(root, 'test/one'), join(cwd, 'one'), { recursive: true });
  cpSync(join(root, 'test/bench/default-like.txt'), join(cwd, 'bench/default-like.txt'));
  for (const [router, target] of Object.entries(TARGETS)) race(join(cwd, 'bench'), router, target);

  const usual = ['InterContactTimes', 'ContactTimes', 'UniqueEncounters', 'TotalEncounters', 'ContactsPerHour'];
  costOfOrder(join(cwd, 'one/cases'), "the working-day files' reports", [...usual, 'EncountersVSUniqueEncounters']);
  costOfOrder(join(cwd, 'one/cases'), 'ConnectivityONEReport', ['ConnectivityONE']);
  if (ONE_HOME) for (const name of INEXACT) agreement(join(cwd, 'one/router-cases'), name);
}
