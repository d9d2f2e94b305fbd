/**
 * Keeps one Python process at a time for the thread that started this one. That thread is inside a replay, and so
 * cannot turn its event loop to read a pipe or to hear of an exit.
 */
import { spawn, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { workerData, type MessagePort } from 'node:worker_threads';

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}
/** Each instruction gets one answer. `stop` gives the milliseconds that the process has to end by itself. */
export type Instruction = { launch?: Launch; line: string } | { stop: number };
export type Answer = { line: string } | { ended: string };

/** A process that the agent started may hold the pipes open, so their closing is waited for only this long. */
const DRAIN_MS = 500;

const { port, bell } = workerData as { port: MessagePort; bell: Int32Array };
let child: ChildProcess | undefined;
let ended = '';
let isAsked = false;
let timer: NodeJS.Timeout | undefined;

function answer(message: Answer): void {
  if (!isAsked) return;
  isAsked = false;
  port.postMessage(message);
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
}

/** Its process group holds whatever it has started. */
function kill(python: ChildProcess | undefined): void {
  try {
    if (python?.pid) process.kill(-python.pid, 'SIGKILL');
  } catch {
    python?.kill('SIGKILL');
  }
}

function start({ command, args, env }: Launch): void {
  kill(child);
  // What it prints goes to standard error. Descriptor 3 carries the protocol, and it dies when 4 closes.
  const python = (child = spawn(command, args, { env, detached: true, stdio: ['ignore', 2, 2, 'pipe', 'pipe'] }));
  const end = (how: string): void => {
    for (const pipe of python.stdio ?? []) pipe?.destroy();
    if (child !== python) return;
    clearTimeout(timer);
    child = undefined;
    answer({ ended: (ended = how) });
  };
  const describe = (code: number | null, signal: string | null): string =>
    signal ? `was ended by ${signal}` : `exited with code ${code}`;
  python.on('error', (error: NodeJS.ErrnoException) => end(`cannot be started (${error.code})`));
  python.on('close', (code, signal) => end(describe(code, signal)));
  python.on('exit', (code, signal) => {
    kill(python);
    setTimeout(() => end(describe(code, signal)), DRAIN_MS);
  });
  if (!python.pid) return;
  // A broken pipe means that the process has ended, which is reported above.
  for (const pipe of python.stdio) pipe?.on('error', () => undefined);
  createInterface({ input: python.stdio[3] as Duplex })
    .on('line', (line) => child === python && answer({ line }))
    .on('error', () => undefined);
}

port.on('message', (instruction: Instruction) => {
  isAsked = true;
  try {
    if ('line' in instruction && instruction.launch) start(instruction.launch);
  } catch (error) {
    child = undefined;
    ended = `cannot be started (${(error as NodeJS.ErrnoException).code})`;
  }
  if (!child) answer({ ended });
  else if ('stop' in instruction) timer = setTimeout(kill, instruction.stop, child);
  else if (child.pid) (child.stdio[3] as Duplex).write(`${instruction.line}\n`);
});
