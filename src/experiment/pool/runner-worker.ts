/** The entry point of the process that makes the runs. */
import { writeFile } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { adoptPipeCopy } from '../../io/source.js';
import { shipped } from '../../util/package.js';
import type { Descriptors } from './descriptors.js';
import type { Call, FromRunner, RunnerOptions } from './protocol.js';
import { Runner } from './runner.js';

/** The first message. */
export interface Launch extends RunnerOptions {
  readonly pipes: Descriptors['pipes'];
}

const parent = Number(process.argv[2]);
const ignore = (): void => undefined;
const send = (message: FromRunner): void => void process.send?.(message, ignore);

// A terminal and Slurm signal the command too, and what becomes of the runs is for the command to say.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, ignore);
process.stdout.on('error', ignore);
process.stderr.on('error', ignore);
process.on('disconnect', () => process.exit());
// This thread would not notice that the command was killed while it builds a timeline.
new Worker(shipped('dist/experiment/pool/orphan-worker.js'), { workerData: parent, execArgv: [] }).unref();
// When memory runs out, Linux should end this process and not the command.
if (process.platform === 'linux') writeFile('/proc/self/oom_score_adj', '1000', ignore);

async function answer(runner: Runner, { id, method, args }: Call): Promise<void> {
  try {
    send({ id, value: await (runner[method as keyof Runner] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    send({ id, error: { name, message, stack } });
  }
}

process.once('message', (launch: Launch) => {
  for (const [path, fd] of launch.pipes) adoptPipeCopy(path, fd);
  const runner = new Runner(launch, {
    warn: (text) => send({ event: 'warn', text }),
    slow: (text) => send({ event: 'slow', text }),
  });
  process.on('message', (call: Call) => (call.method === 'exit' ? process.exit() : void answer(runner, call)));
});
