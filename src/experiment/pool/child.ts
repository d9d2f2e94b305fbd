/** Starts the process that makes the runs. It loads little itself, so that a command can call it before all else. */
import { fork, type ChildProcess, type StdioOptions } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { shipped } from '../../util/package.js';

/** Those of Node's own flags that say how code is loaded and how much memory it has. */
const SHARED_FLAG =
  /^--(max[-_]|stack[-_]size|enable-source-maps|no-warnings|(import|require|loader)\b|cpu-prof|heap-prof)/;
const FLAG_WITH_VALUE = /^--(import|require|loader|(cpu|heap)-prof-\w+)$/;

export const PLAIN_STDIO = ['ignore', 'inherit', 'pipe'] as const;

let spare: ChildProcess | undefined;

function start(stdio: StdioOptions): ChildProcess {
  return fork(shipped('dist/experiment/pool/runner-worker.js'), [String(process.pid)], {
    execArgv: process.execArgv.filter((flag, i, all) => SHARED_FLAG.test(flag) || FLAG_WITH_VALUE.test(all[i - 1])),
    stdio,
  });
}

function dropSpare(): void {
  spare?.kill('SIGKILL');
  spare = undefined;
}

/** Has a process load its code while `work` plans its runs. If it is not taken by the end of that, it is ended. */
export async function withSpareChild(work: () => Promise<void>): Promise<void> {
  const child = (spare = start([...PLAIN_STDIO, 'ipc']));
  for (const event of ['error', 'exit']) child.once(event, () => spare === child && dropSpare());
  await work().finally(dropSpare);
}

/** The spare process if it has these descriptors, and otherwise a new one. */
export function takeChild(stdio: StdioOptions): ChildProcess {
  if (!isDeepStrictEqual(stdio, [...PLAIN_STDIO, 'ipc'])) dropSpare();
  const child = spare ?? start(stdio);
  spare = undefined;
  return child;
}
