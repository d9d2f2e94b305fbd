// The synthetic city of test/one/cases, beside the ONE (from ONE_HOME). The ONE's two runs take several minutes.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, reportLines } from '../one/digest.js';
import { figure, root, skipped, timedWaycache } from './measure.js';
import { ONE_HOME, timedOne } from './one-peer.js';

const DAY = 86_400;
const REPORT = 'city_ConnectivityONEReport.txt';

function race(cwd, name, settings, target) {
  writeFileSync(join(cwd, 'race.txt'), settings);
  const args = ['-b', '1', 'city.txt', 'race.txt'];
  const written = () => digest(reportLines(REPORT, readFileSync(join(cwd, 'reports', REPORT), 'utf8')));
  const ourRuns = (count) => Array.from({ length: count }, () => timedWaycache(['one', ...args], { cwd }));
  const runs = ourRuns(3);
  const ours = written();
  const peer = ONE_HOME && timedOne(args, cwd);
  if (written() !== ours) throw new Error(`${name}: the ONE's report differs from ours`);
  // Ours are short enough for a burst of other work to skew one, so they are taken on both sides of the ONE's.
  runs.push(...ourRuns(2));
  const { seconds, cpuSeconds } = runs.sort((a, b) => a.seconds - b.seconds)[2];

  figure(`${name}: waycache one, median of 5`, seconds, 's');
  figure(`${name}: its CPU time`, cpuSeconds, 's');
  if (!peer) return skipped(`${name}: the ONE`, 'ONE_HOME is not set');
  figure(`${name}: the ONE, same report`, peer.seconds, 's');
  figure(`${name}: speed-up`, peer.seconds / seconds, '×', { atLeast: target });
}

export default function bench(cwd) {
  cpSync(join(root, 'test/one/cases'), cwd, { recursive: true });
  race(cwd, 'city, 7 days', `Scenario.endTime = ${7 * DAY}`, 40);
  race(cwd, 'city, 1 day in 0.1 s steps', 'Scenario.updateInterval = 0.1', 100);

  const [short, long] = [5, 20].map((weeks) =>
    timedWaycache(
      [
        'convert',
        'city.txt',
        '--set',
        `Scenario.endTime=${weeks * 7 * DAY}`,
        '--to',
        'timeline',
        '-o',
        'city.timeline',
      ],
      { cwd },
    ),
  );
  figure('city, 20 weeks to a timeline file with tracks', long.seconds, 's');
  figure('city, 20 weeks: peak memory', long.megabytes, 'MB', { atMost: 2000 });
  figure('city, 20 weeks: CPU time a week, against that of 5 weeks', long.cpuSeconds / 4 / short.cpuSeconds, '×', {
    atMost: 1.25,
  });
}
