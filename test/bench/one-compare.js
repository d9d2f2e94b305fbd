// ONE_HOME=… node test/bench/one-compare.js [COUNT [FIRST_SEED]]: compares every report with the ONE's on random
// scenarios with routers; with ROUTERS=no, on longer ones without. The folder of a scenario that differs is kept.
// With DIGESTS=FILE, digests of the ONE's reports are saved.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { digestOfAll, readReports } from '../one/digest.js';
import { ROUTERS } from '../one/random-routing.js';
import { MODELS, randomScenario } from '../one/random-scenario.js';
import { timedWaycache } from './measure.js';
import { ONE_HOME, timedOne } from './one-peer.js';

if (!ONE_HOME) {
  console.error('set ONE_HOME to a folder that holds the ONE, compiled into target/');
  process.exit(2);
}
const [count = 54, firstSeed = 0] = process.argv.slice(2).map(Number);
const routed = process.env.ROUTERS !== 'no';
const uses = new Map([...MODELS, ...(routed ? ROUTERS : [])].map((model) => [model, 0]));
const digests = {};
let [identical, lines, stopped] = [0, 0, 0];

function differences(expected, actual) {
  return Object.keys({ ...expected, ...actual }).flatMap((name) => {
    const [want, got] = [expected[name], actual[name]];
    if (!want || !got) return `${name} is ${want ? 'missing' : 'extra'}`;
    const at = (want.length > got.length ? want : got).findIndex((_, i) => want[i] !== got[i]);
    return at < 0 ? [] : `${name}:${at + 1}: expected ${want[at]}, got ${got[at]}`;
  });
}

for (let seed = firstSeed; seed < firstSeed + count + stopped; seed++) {
  const { files, runs, models, routers } = randomScenario(seed, routed);
  const folder = mkdtempSync(join(tmpdir(), `waycache-one-${seed}-`));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  try {
    timedOne(['-b', runs, 'settings.txt'], folder);
  } catch (error) {
    // Its MaxProp sometimes fails Java's check of a sort. Such a scenario has no answer, and another takes its place.
    if (!error.message.includes('violates its general contract')) throw error;
    console.log(`seed ${seed} is left out, since the ONE stops in MaxProp's sort`);
    rmSync(folder, { recursive: true });
    stopped++;
    continue;
  }
  let faults;
  try {
    renameSync(join(folder, 'reports'), join(folder, 'expected'));
    timedWaycache(['one', '-b', runs, 'settings.txt'], { cwd: folder });
    const expected = readReports(join(folder, 'expected'));
    digests[seed] = digestOfAll(expected);
    if (process.env.DIGESTS) writeFileSync(process.env.DIGESTS, JSON.stringify(digests, null, 2));
    lines += Object.values(expected).reduce((sum, report) => sum + report.length, 0);
    faults = differences(expected, readReports(join(folder, 'reports')));
  } catch (error) {
    faults = [error.message.slice(0, 600)];
  }
  for (const model of new Set([...models, ...routers])) uses.set(model, uses.get(model) + 1);
  if (faults.length > 0)
    console.log(`seed ${seed} (${models}; ${routers}) in ${folder}\n  ${faults.slice(0, 3).join('\n  ')}`);
  else {
    identical++;
    rmSync(folder, { recursive: true });
  }
}
console.log(`${identical} of ${count} scenarios identical to the ONE, over ${lines} lines of reports`);
console.log(`each model${routed ? ' and each router' : ''} was in at least ${Math.min(...uses.values())} of them`);
process.exitCode = identical === count ? 0 : 1;
