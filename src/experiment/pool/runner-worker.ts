/** The entry point of the process that makes the runs. */
import { writeFile } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { adoptPipeCopy } from '../../io/source.js';
import { shipped } from '../../util/package.js';
import { connect, LEAVE } from './channel.js';
import type { Descriptors } from './descriptors.js';
import type { RunnerEvents, RunnerOptions } from './protocol.js';
import { Runner } from './runner.js';

/** The process's one argument. */
export interface Launch extends RunnerOptions {
  readonly pipes: Descriptors['pipes'];
  readonly parent: number;
}

const { parent, pipes, ...options } = JSON.parse(process.argv[2]) as Launch;
const ignore = (): void => undefined;

// A terminal and Slurm signal the command too, and what becomes of the runs is for the command to say.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, ignore);
process.stdout.on('error', ignore);
process.stderr.on('error', ignore);
process.on('disconnect', () => process.exit());
// This thread would not notice that the command was killed while it builds a timeline.
new Worker(shipped('dist/experiment/pool/orphan-worker.js'), { workerData: parent, execArgv: [] }).unref();
// When memory runs out, Linux should end this process and not the command.
if (process.platform === 'linux') writeFile('/proc/self/oom_score_adj', '1000', ignore);

for (const [path, fd] of pipes) adoptPipeCopy(path, fd);
const runner: Runner = new Runner(options, {
  warn: (message) => void command.warn.asEvent(message),
  slow: (digest) => void command.slow.asEvent(digest),
});
const command = connect<RunnerEvents, Runner>(process, runner);
process.on('message', (message) => message === LEAVE && process.exit());
