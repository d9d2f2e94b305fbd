/** The flags of the commands that replay: `run`, `sweep` and `reproduce`. */
import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { lastOf, repeatedFlag, textFlag, wholeNumber } from './shared.js';

export interface SchemeFlags {
  readonly strategy?: string[];
  readonly replacement?: string[];
  readonly router?: string[];
  readonly seeds?: string;
  readonly repeat?: string[];
  readonly paired?: boolean;
  readonly baseline?: string;
  readonly charts?: 'opening' | 'all';
}

export interface WorkFlags {
  readonly out?: string;
  readonly workers?: string;
  readonly figures?: boolean;
  readonly dryRun?: boolean;
  readonly cache?: boolean;
  readonly runTimeout?: string;
  readonly redo?: boolean;
  readonly reuseOlder?: boolean;
}

export interface ClusterFlags {
  readonly shard?: string;
  readonly slurm?: boolean;
  readonly partition?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly account?: string;
  readonly tasks?: string;
  readonly maxParallel?: string;
  readonly sbatch?: string[];
}

export const SLURM_FLAGS = ['partition', 'time', 'mem', 'account', 'tasks', 'max-parallel', 'sbatch'] as const;

export const baselineFlag = textFlag(
  'The strategy or router that the others are compared with [default: lce, or the first]',
);
export const figuresFlag = {
  type: 'boolean',
  describe: 'Draw report.html and figures/; --no-figures writes only the CSV files',
} as const;

export const chartsFlag = {
  choices: ['opening', 'all'],
  coerce: lastOf<'opening' | 'all'>,
  describe: 'opening draws only the charts that the page opens with, and no PDF [default: all]',
} as const;

export function withSchemeFlags<T>(yargs: Argv<T>): Argv<T & SchemeFlags> {
  return yargs
    .option(
      'strategy',
      repeatedFlag('Names or plug-in files: a,b/POLICY,./mine.ts,./mine.py [default: all that the trace supports]'),
    )
    .option(
      'replacement',
      repeatedFlag("Replacement policies to pair with each strategy [default: the strategy's own]"),
    )
    .option('router', repeatedFlag("The ONE's routers or plug-in files, in place of --strategy: a,b,./mine.ts, or all"))
    .option('seeds', textFlag('Repeat each run with the seeds 1 to N, or with FROM:TO [default: 1]'))
    .option('repeat', repeatedFlag('A key whose values are repetitions: MovementModel.rngSeed=1:5, or Trace.file=a,b'))
    .option('paired', { type: 'boolean', describe: 'Take the lists of --repeat in step: trace i with log i' })
    .option('baseline', baselineFlag)
    .option('charts', chartsFlag);
}

export function withWorkFlags<T>(yargs: Argv<T>): Argv<T & WorkFlags> {
  return yargs
    .option('out', textFlag("The experiment's folder [default: one of its own under results/]"))
    .option('workers', textFlag('Runs to make at once [default: one a core; 1 in a Slurm task]'))
    .option('run-timeout', textFlag('Fail a run that takes more than this many seconds, and go on with the others'))
    .option('redo', { type: 'boolean', describe: 'Make the runs again, though the journal has them' })
    .option('reuse-older', { type: 'boolean', describe: 'Keep the runs that another build of waycache made' })
    .option('cache', {
      type: 'boolean',
      describe: 'Keep timelines for later commands; --no-cache neither reads nor writes them',
    })
    .option('figures', figuresFlag)
    .option('dry-run', { type: 'boolean', describe: 'Show the plan and its size, and run nothing' });
}

export function withClusterFlags<T>(yargs: Argv<T>): Argv<T & ClusterFlags> {
  return yargs
    .option('shard', textFlag('Make only part I of N, counted from 1; `waycache report` merges the parts'))
    .option('slurm', { type: 'boolean', describe: 'Submit a job array, and a job that merges it' })
    .option('partition', textFlag('The Slurm partition'))
    .option('time', textFlag('The time limit of each task, such as 2:00:00'))
    .option('mem', textFlag('The memory of each task, such as 4G'))
    .option('account', textFlag('The account to charge'))
    .option('tasks', textFlag('The size of the array [default: one task a timeline, and at least 16]'))
    .option('max-parallel', textFlag('The most tasks to run at once'))
    .option('sbatch', repeatedFlag('One more argument for sbatch: --sbatch=--qos=long'))
    .group(['shard', 'slurm', ...SLURM_FLAGS], 'Clusters:');
}

/** `--seeds`: a count, or the seeds themselves. */
export function seedsIn(text: string | undefined, least = 1): string | number | undefined {
  return /[:,\s]/.test(text ?? '') ? text : wholeNumber('--seeds', text, least);
}

/** The items of a flag that takes `a,b` and may be repeated. A file's name may hold commas. */
export function itemsOf(flag: string, values: readonly string[] | undefined): string[] | undefined {
  const items = values?.flatMap((value) => (existsSync(value) ? [value] : value.split(',').map((item) => item.trim())));
  if (items?.includes('')) throw new InputError(`expected names with commas between them`, { file: flag });
  return items;
}

/** Writes flags out again as arguments, for the command that repeats an experiment. */
export function flagArguments(flags: Readonly<Record<string, string | readonly string[] | undefined>>): string[] {
  return Object.entries(flags).flatMap(([name, values = []]) =>
    [values].flat().flatMap((value) => (value.startsWith('-') ? [`${name}=${value}`] : [name, value])),
  );
}
