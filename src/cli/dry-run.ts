/** What `--dry-run` prints. */
import type { Warn } from '../errors.js';
import { Folder } from '../experiment/folder/folder.js';
import type { Plan } from '../experiment/plan/model.js';
import type { Shard } from '../experiment/plan/shards.js';
import { arrayJob, mergeJob, type Job, type SlurmOptions } from '../experiment/slurm/jobs.js';
import { splitFor } from '../experiment/slurm/submit.js';
import { runsOf, Workload, type ReuseOptions } from '../experiment/reuse/workload.js';
import { alignedLines } from '../report/aligned.js';
import { subjectOf } from '../report/metrics.js';
import { counted } from '../report/numbers.js';
import { shellLine } from '../util/shell.js';

const MOST_SHOWN = 30;

function listed(all: readonly (string | number)[]): string {
  const values = [...new Set(all)];
  const shown = values.length > MOST_SHOWN ? [...values.slice(0, 3), '…', values.at(-1)] : values;
  return `${shown.join(values.some((value) => String(value).includes(',')) ? '; ' : ', ')} (${values.length})`;
}

export function describePlan(plan: Plan, dir: string, options: ReuseOptions & { readonly shard?: Shard }): string {
  const { title, varied, rows, seeds } = plan.manifest;
  const subject = subjectOf(plan.manifest);
  const workload = new Workload(plan, new Folder(dir, plan.manifest), options);
  const [{ shard }, { runs }, pending] = [options, workload, [...workload.pending]];
  const distinct = runsOf(plan).length;
  const table = [
    ['Experiment', title],
    ['Folder', dir],
    ...varied.map((key) => [key, listed(rows.flatMap((row) => row.varied[key] ?? []))]),
    [subject.plural.replace(/^./, (first) => first.toUpperCase()), listed(rows.map(({ strategy }) => strategy))],
    ...(subject.names.length < 2 ? [] : [['Replacements', listed(rows.map(({ replacement }) => replacement))]]),
    ['Seeds', listed(seeds)],
    ['Size', `${counted(distinct, 'run')} on ${counted(plan.timelines.length, 'timeline')}`],
    ...(rows.length > distinct ? [['Rows', `${rows.length.toLocaleString('en')}; equal runs are made once`]] : []),
    ...(shard ? [[`Shard ${shard.index}/${shard.count}`, counted(runs.length, 'run')]] : []),
    ['To do', `${counted(pending.length, 'run')}; ${(runs.length - pending.length).toLocaleString('en')} done already`],
  ];
  const lines = alignedLines(table, [false, false]);
  const older = workload.describeOlder();
  if (older) lines.push(`${older}.`);
  if (pending.flatMap(({ schemes }) => schemes).some(({ required, scheme }) => !required && scheme.needs?.length)) {
    lines.push('A scheme that needs what the timeline lacks will be skipped, which leaves fewer runs.');
  }
  return lines.join('\n');
}

function describeJob({ path, script, args }: Job): string {
  return `\n$ ${shellLine(['sbatch', ...args, path])}\n${script.trimEnd()}`;
}

export async function describeJobs(plan: Plan, dir: string, options: SlurmOptions, warn: Warn): Promise<string> {
  const split = await splitFor(plan, dir, new Workload(plan, new Folder(dir, plan.manifest), options), options, warn);
  const array = split.indexes.length > 0 ? [arrayJob(dir, plan.manifest, split, options)] : [];
  return [...array, mergeJob(dir, plan.manifest, array.length > 0 ? { id: 'ARRAY_ID' } : undefined, options)]
    .map(describeJob)
    .join('\n');
}
