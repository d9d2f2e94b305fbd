/**
 * Keeps one Python process at a time for the thread that started this one. That thread is inside a replay, and so
 * cannot turn its event loop to read a pipe or to hear of an exit.
 */
import { spawn, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { workerData, type MessagePort } from 'node:worker_threads';

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}
/** Each instruction gets one answer. `stop` gives the milliseconds that the process has to end by itself. */
export type Instruction = { launch?: Launch; line: string } | { stop: number };
/** `isMissing` says that there is no such interpreter. */
export type Answer = { line: string } | { ended: string; isMissing?: boolean };

/** A process that the agent started may hold the pipes open, so their closing is waited for only this long. */
const DRAIN_MS = 500;
/** The exit code of the python.exe that Windows comes with, which only points to its store. */
const NOT_INSTALLED = 9009;

/** The line with which _waycache_host.py takes over its standard output. */
const GREETING = 'waycache is listening';
const IS_WINDOWS = process.platform === 'win32';

const { port, bell } = workerData as { port: MessagePort; bell: Int32Array };
let child: ChildProcess | undefined;
let ended: Answer = { ended: '' };
let isAsked = false;
let timer: NodeJS.Timeout | undefined;

function answer(message: Answer): void {
  if (!isAsked) return;
  isAsked = false;
  port.postMessage(message);
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
}

/** Its process group holds whatever it has started. On Windows, its job object does. */
function kill(python: ChildProcess | undefined): void {
  try {
    if (python?.pid && !IS_WINDOWS) return void process.kill(-python.pid, 'SIGKILL');
  } catch {
    // The group is empty, or has not been formed yet.
  }
  python?.kill('SIGKILL');
}

/**
 * Starts a shell that kills the group once its input closes, however this thread or its process has ended. A thread in
 * Python could not do that while a library holds the interpreter's lock.
 */
function watchOver(python: ChildProcess): void {
  const script = 'read line; kill -s KILL -- "-$0"';
  const watcher = spawn('/bin/sh', ['-c', script, String(python.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watcher.on('error', () => undefined);
  python.on('exit', () => watcher.kill('SIGKILL'));
}

/** On Windows, Python does not start on every handle that Node has been given, but it does on a pipe. */
function passOn(printed: Buffer): void {
  try {
    writeFileSync(2, printed);
  } catch {
    // Nobody is reading.
  }
}

function failureToStart({ code }: NodeJS.ErrnoException): Answer {
  return { ended: `cannot be started (${code})`, isMissing: code === 'ENOENT' };
}

function endOf(code: number | null, signal: string | null): Answer {
  return { ended: signal ? `was ended by ${signal}` : `exited with code ${code}`, isMissing: code === NOT_INSTALLED };
}

function start({ command, args, env }: Launch): void {
  kill(child);
  // Its standard input and output carry the protocol, and what it prints goes to standard error.
  const options = { env, detached: !IS_WINDOWS, windowsHide: true };
  const python = (child = spawn(command, args, { ...options, stdio: ['pipe', 'pipe', IS_WINDOWS ? 'pipe' : 2] }));
  const end = (how: Answer): void => {
    for (const pipe of python.stdio ?? []) pipe?.destroy();
    if (child !== python) return;
    clearTimeout(timer);
    child = undefined;
    answer((ended = how));
  };
  python.on('error', (error) => end(failureToStart(error)));
  python.on('close', (code, signal) => end(endOf(code, signal)));
  python.on('exit', (code, signal) => {
    kill(python);
    setTimeout(() => end(endOf(code, signal)), DRAIN_MS);
  });
  if (!python.pid) return;
  if (IS_WINDOWS) python.stderr!.on('data', passOn);
  else watchOver(python);
  // A broken pipe means that the process has ended, which is reported above.
  for (const pipe of python.stdio) pipe?.on('error', () => undefined);
  let hasGreeted = false;
  createInterface({ input: python.stdout! })
    .on('line', (line) => {
      if (!hasGreeted) hasGreeted = line.endsWith(GREETING);
      else if (child === python) answer({ line });
    })
    .on('error', () => undefined);
}

port.on('message', (instruction: Instruction) => {
  isAsked = true;
  try {
    if ('line' in instruction && instruction.launch) start(instruction.launch);
  } catch (error) {
    child = undefined;
    ended = failureToStart(error as NodeJS.ErrnoException);
  }
  if (!child) answer(ended);
  else if ('stop' in instruction) timer = setTimeout(kill, instruction.stop, child);
  else if (child.pid) child.stdin!.write(`${instruction.line}\n`);
});
