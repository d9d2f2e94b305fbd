/** The ONE's batch mode: some runs of one set of settings, each writing the reports that it names. */
import { availableParallelism } from 'node:os';
import { errorFromData, type Warn } from '../../errors.js';
import { stepwiseKeyOf, stepwiseWarning } from '../../one/radio/links.js';
import { REPORTS } from '../../one/reports/catalog.js';
import { needsOrder, needsRouting } from '../../one/reports/write.js';
import type { NetworkPlan } from '../../one/routing/network.js';
import { buildWorld, hostGroups, type World } from '../../one/world.js';
import { energyKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { shipped } from '../../util/package.js';
import { checkReportKeys, chooseReports } from './choose-reports.js';
import { writeRun, type BatchTask } from './run.js';
import type { RunResult } from './worker.js';

export interface Batch {
  readonly settings: Settings;
  /** Run indexes, from 0. */
  readonly runs: readonly number[];
  readonly workers?: number;
  readonly warn: Warn;
  /** Hears of each run's files, in the order of the runs. */
  readonly onWritten: (paths: readonly string[]) => void;
}

/** Checks every run before it starts the first. */
export async function runBatch(batch: Batch): Promise<void> {
  const { settings, runs, warn, onWritten } = batch;
  checkReportKeys(settings, warn);
  const reportsOf = await chooseReports(settings, runs, warn);
  const tasks: BatchTask[] = [];
  const serials = { riders: 0, people: 0 };
  let world: World | undefined;
  for (const run of runs) {
    if (serials.people > 0) {
      warn('as in the ONE, working-day people are numbered on from run to run, so a run differs from itself run alone');
    }
    const [before, reports] = [{ ...serials }, reportsOf.get(run) ?? []];
    world = await buildWorld(settings.forRun(run), warn, serials);
    const routed = await checkRouting(world, reports, serials, warn);
    if (reports.length > 0) tasks.push({ settings: world.settings.toData(), serials: before, reports, routed });
  }

  const threads = Math.min(batch.workers ?? availableParallelism(), tasks.length);
  if (runs.length === 1) onWritten(await writeRun(tasks[0], world));
  else if (threads === 1) for (const task of tasks) onWritten(await writeRun(task));
  else await runInPool(tasks, threads, onWritten);
}

async function planRouters(world: World, serials: BatchTask['serials'], warn: Warn): Promise<NetworkPlan | undefined> {
  const [{ loadGroupRouters, routingObstacle }, { planNetwork }] = await Promise.all([
    import('./group-routers.js'),
    import('../../one/routing/plan.js'),
  ]);
  // The reports on messages have been skipped if there is one, so only the batteries can have asked.
  const obstacle = routingObstacle(world.settings);
  if (obstacle)
    return void warn(`no radio runs flat, so contacts may differ, since the routers cannot run: ${obstacle}`);
  const routers = await loadGroupRouters(world.settings, warn);
  return planNetwork(
    world,
    routers.map(({ scheme }) => scheme),
    serials,
  );
}

/** Checks a run's routers, and says whether it needs them. */
async function checkRouting(
  world: World,
  reports: BatchTask['reports'],
  serials: BatchTask['serials'],
  warn: Warn,
): Promise<boolean> {
  const { settings } = world;
  const powered = hostGroups(settings).some((group) => settings.has(group.nameOf(energyKeys.initial)));
  const wanted = powered || reports.some((name) => REPORTS[name].routed);
  const plan = wanted ? await planRouters(world, serials, warn) : undefined;
  const traffic = plan && needsRouting(world, plan, reports) ? plan : undefined;

  const linked = traffic !== undefined || reports.some((name) => REPORTS[name].onLinks);
  const key = linked && stepwiseKeyOf(world, { inOnesOrder: needsOrder(settings, reports), traffic });
  if (key) warn(stepwiseWarning(settings, key));
  return traffic !== undefined;
}

async function runInPool(tasks: readonly BatchTask[], threads: number, onWritten: Batch['onWritten']): Promise<void> {
  const { Piscina } = await import('piscina');
  const filename = shipped('dist/experiment/one-batch/worker.js');
  const pool = new Piscina<BatchTask, RunResult>({ filename, minThreads: threads, maxThreads: threads });
  const failures: unknown[] = [];
  pool.on('error', (error) => failures.push(error));
  const results = tasks.map((task) => pool.run(task).catch((error) => void failures.push(error)));
  for (const pending of results) {
    const result = await pending;
    if (result && 'fault' in result) failures.push(errorFromData(result.fault));
    else if (result) onWritten(result.paths);
  }
  await pool.destroy();
  if (failures.length > 0) throw failures[0];
}
