/** The ONE's batch mode: some runs of one set of settings, each writing the reports that it names. */
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { describePlace, InputError, type Warn } from '../../errors.js';
import { numberedSections } from '../../one/section.js';
import { buildWorld, hostGroups, type World } from '../../one/world.js';
import { ONE_REPORTS, reportKeys, reportListKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { didYouMean, nearestName } from '../../util/suggest.js';
import { reportPath } from '../../one/reports/report.js';
import type { RunResult } from './worker.js';
import { writeReports, writeRun, type ReportName, type RunTask } from '../../one/reports/write.js';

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
  const reportsOf = chooseReports(batch);
  const tasks: RunTask[] = [];
  const serials = { riders: 0, people: 0 };
  let world: World | undefined;
  for (const run of runs) {
    if (serials.people > 0) {
      warn('as in the ONE, working-day people are numbered on from run to run, so a run differs from itself run alone');
    }
    const task = {
      settings: settings.forRun(run).toData(),
      serials: { ...serials },
      reports: reportsOf.get(run) ?? [],
    };
    world = await buildWorld(settings.forRun(run), warn, serials);
    if (task.reports.length > 0) tasks.push(task);
  }

  const threads = Math.min(batch.workers ?? availableParallelism(), tasks.length);
  if (tasks.length === 0)
    warn(`nothing was written; set Report.nrofReports and name some of ${ONE_REPORTS.join(', ')}`);
  else if (world && runs.length === 1) onWritten(await writeReports(tasks[0], world));
  else if (threads === 1) for (const task of tasks) onWritten(await writeRun(task));
  else await runInPool(tasks, threads, onWritten);
}

async function runInPool(tasks: readonly RunTask[], threads: number, onWritten: Batch['onWritten']): Promise<void> {
  const { Piscina } = await import('piscina');
  const filename = new URL('./worker.js', import.meta.url).href;
  const pool = new Piscina<RunTask, RunResult>({ filename, minThreads: threads, maxThreads: threads });
  const failures: unknown[] = [];
  pool.on('error', (error) => failures.push(error));
  const results = tasks.map((task) => pool.run(task).catch((error) => void failures.push(error)));
  for (const pending of results) {
    const result = await pending;
    if (result && 'fault' in result) failures.push(new InputError(result.fault));
    else if (result) onWritten(result.paths);
  }
  await pool.destroy();
  if (failures.length > 0) throw failures[0];
}

function isWritable(name: string): name is ReportName {
  return (ONE_REPORTS as readonly string[]).includes(name);
}

/** A key of one report, such as `ContactTimesReport.granularity`, must be one that `Report` has. */
function checkReportKeys({ entries }: Settings, warn: Warn): void {
  for (const [name, { place }] of entries) {
    const [report] = name.split('.');
    const known = Object.values(reportKeys).map((key) => key.name.replace('Report', report));
    if (!isWritable(report) || known.includes(name)) continue;
    warn(`${describePlace(place)}: unknown key ${name} has no effect${didYouMean(name, known)}`);
  }
}

/** Each run's reports. Of several that share a path the last is kept, as it would have overwritten the others. */
function chooseReports({ settings: base, runs, warn }: Batch): Map<number, ReportName[]> {
  const writers = new Map<string, { run: number; name: ReportName }>();
  const skipped = new Set<string>();
  const clashes: string[] = [];
  for (const run of runs) {
    const settings = base.forRun(run);
    for (const group of hostGroups(settings)) {
      const router = settings.text(`Group${group.member}.router`);
      if (router !== undefined && router !== 'PassiveRouter') skipped.add(router);
    }
    for (const section of numberedSections(settings, settings.get(reportListKeys.count))) {
      const name = section.get(reportListKeys.report);
      if (!isWritable(name)) {
        const nearest = nearestName(name, ONE_REPORTS);
        skipped.add(nearest ? `${name} (did you mean ${nearest}?)` : name);
        continue;
      }
      const path = reportPath(settings, name);
      const rival = writers.get(resolve(path));
      if (rival && rival.run !== run)
        clashes.push(`runs ${rival.run + 1} and ${run + 1} would write the same report, ${path}`);
      else if (rival && rival.name !== name)
        clashes.push(`${rival.name} and ${name} would write the same file, ${path}`);
      writers.set(resolve(path), { run, name });
    }
  }
  if (skipped.size > 0) warn(`skipped, as only movement and contacts are simulated: ${[...skipped].join(', ')}`);
  if (clashes.length > 0) {
    const more = clashes.length > 1 ? ` (and ${clashes.length - 1} more like it)` : '';
    warn(`${clashes[0]}${more}; only the last is kept. Put what varies in Scenario.name, as %%Key%%`);
  }
  const chosen = new Map<number, ReportName[]>();
  for (const { run, name } of writers.values()) chosen.set(run, [...(chosen.get(run) ?? []), name]);
  return chosen;
}
