/** The ONE's batch mode: some runs of one set of settings, each writing the reports that it names. */
import { availableParallelism } from 'node:os';
import { errorFromData, type Warn } from '../../errors.js';
import type { Settings } from '../../settings/settings.js';
import { shipped } from '../../util/package.js';
import { checkRun, warnOfIdleKeys } from './check-run.js';
import { chooseReports } from './choose-reports.js';
import { Classes, type BatchRun } from './classes.js';
import { buildGround, writeRun, type BatchTask, type Ground } from './run.js';
import type { RunResult } from './worker.js';

export interface Batch {
  readonly settings: Settings;
  /** Run indexes, from 0. */
  readonly runs: readonly number[];
  readonly classes?: Classes;
  /** Whether the contacts come from `Trace.file`, and not from the scenario's movement. */
  readonly onTrace?: boolean;
  readonly workers?: number;
  readonly warn: Warn;
  /** Hears of the values that were chosen for the keys that a trace's settings leave open. */
  readonly onChosen?: (chosen: Readonly<Record<string, string>>) => void;
  /** Hears of each run's files, in the order of the runs. */
  readonly onWritten: (paths: readonly string[]) => void;
}

/** Checks every run before it starts the first. */
export async function runBatch(batch: Batch): Promise<void> {
  const { classes = new Classes(), onTrace = false, warn, onWritten } = batch;
  const keysRead = new Set<string>();
  const runs: BatchRun[] = [];
  for (const index of batch.runs) {
    runs.push({ settings: await classes.withNames(batch.settings.forRun(index)), classes, onTrace });
  }
  const reportsOf = await chooseReports(runs, warn);
  const tasks: BatchTask[] = [];
  const serials = { riders: 0, people: 0 };
  const chosen: Record<string, string> = {};
  let ground: Ground | undefined;
  for (const [i, run] of runs.entries()) {
    if (serials.people > 0) {
      warn('as in the ONE, working-day people are numbered on from run to run, so a run differs from itself run alone');
    }
    const [before, reports] = [{ ...serials }, reportsOf[i]];
    ground = await buildGround({ ...run, settings: run.settings.recording(keysRead) }, serials, warn);
    if ('setup' in ground) Object.assign(chosen, ground.setup.chosen);
    const routed = await checkRun({ ...run, ground, reports, serials }, warn);
    const task = { settings: run.settings.toData(), plugins: classes.folder, onTrace, serials: before, routed };
    if (reports.length > 0) tasks.push({ ...task, reports: reports.map(({ key }) => key) });
  }
  warnOfIdleKeys(batch.settings, keysRead, warn);
  batch.onChosen?.(chosen);

  const threads = Math.min(batch.workers ?? availableParallelism(), tasks.length);
  if (runs.length === 1) onWritten(await writeRun(tasks[0], ground));
  else if (threads === 1) for (const task of tasks) onWritten(await writeRun(task));
  else await runInPool(tasks, threads, onWritten);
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
