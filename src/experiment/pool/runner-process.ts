/**
 * A runner in a child process. Threads can share a timeline, but V8 aborts them all over one oversized array, and the
 * system kills them all when memory runs out. The command then lives on, with its journal and its lock.
 */
import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { InputError } from '../../errors.js';
import { takeChild } from './child.js';
import type { Descriptors } from './descriptors.js';
import type { Call, FromRunner, RunnerEvents, RunnerOptions } from './protocol.js';
import type { Launch } from './runner-worker.js';
import type { Runner } from './runner.js';

/** How V8 begins the pages that it prints as it aborts. */
const CRASH_REPORT = /^(#\s*$|# Fatal |<--- Last few GCs|FATAL ERROR: )/;
const EXIT_MS = 1000;

export type Method = Exclude<keyof Runner, 'runHere' | 'stop'>;

/** The process is gone, and all that it was doing. A death during a run is caught, and told in words of its own. */
export class ProcessDeath extends Error {
  constructor(readonly how: string) {
    super(`the process that was building the timeline ${how}`);
  }
}

function describeEnd(code: number | null, signal: string | null, report: string): string {
  if (/out of memory|invalid (size|array length|table size)|allocation failed/i.test(report))
    return 'ran out of memory';
  if (signal === 'SIGKILL') return 'was killed (SIGKILL), as the system does when memory runs out';
  return signal ? `crashed (${signal})` : `exited with code ${code}`;
}

function rebuilt(error: Pick<Error, 'name' | 'message' | 'stack'>): Error {
  return Object.assign(error.name === 'InputError' ? new InputError('') : new Error(), error);
}

export class RunnerProcess {
  private readonly child: ChildProcess;
  private readonly calls = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
  private readonly ended: Promise<void>;
  private readonly report: string[] = [];
  private death: Error | undefined;
  private lastId = 0;

  constructor(options: RunnerOptions, events: RunnerEvents, { stdio, pipes }: Descriptors) {
    this.child = takeChild(stdio);
    this.child.send({ ...options, pipes } satisfies Launch, () => undefined);
    this.child.on('message', (message: FromRunner) => {
      if ('event' in message) return events[message.event](message.text);
      const call = this.calls.get(message.id);
      this.calls.delete(message.id);
      if (message.error) call?.reject(rebuilt(message.error));
      else call?.resolve(message.value as never);
    });
    this.relayErrors();
    this.ended = new Promise((resolve) => {
      const end = (death: Error): void => {
        this.death ??= death;
        for (const { reject } of this.calls.values()) reject(this.death);
        resolve();
      };
      this.child.on('error', (error) => end(new Error(`cannot start a process for the runs (${error.message})`)));
      this.child.on('close', (code, signal) => end(new ProcessDeath(describeEnd(code, signal, this.report.join()))));
      // A program that a plug-in started may hold the other end open.
      this.child.on('exit', () => setTimeout(() => this.child.stderr?.destroy(), EXIT_MS).unref());
    });
  }

  call<M extends Method>(method: M, ...args: Parameters<Runner[M]>): Promise<Awaited<ReturnType<Runner[M]>>> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      const call: Call = { id: ++this.lastId, method, args };
      this.calls.set(call.id, { resolve, reject });
      // If it cannot be sent, the process is ending, and its end is the answer.
      this.child.send(call, () => undefined);
    });
  }

  /** One that is idle gets a moment to finish what plug-ins have printed. */
  async stop(): Promise<void> {
    const { child } = this;
    const timer = setTimeout(() => child.kill('SIGKILL'), this.calls.size > 0 ? 0 : EXIT_MS);
    if (child.connected) child.send({ id: 0, method: 'exit', args: [] } satisfies Call, () => undefined);
    await this.ended;
    clearTimeout(timer);
    if (this.report.length > 0 && (child.exitCode === 0 || process.env.WAYCACHE_DEBUG)) {
      process.stderr.write(`${this.report.splice(0).join('\n')}\n`);
    }
  }

  /** Passes on what plug-ins print, and holds back V8's report of a crash. */
  private relayErrors(): void {
    let blanks = '';
    if (!this.child.stderr) return;
    createInterface({ input: this.child.stderr }).on('line', (line) => {
      if (this.report.length > 0 || CRASH_REPORT.test(line)) this.report.push(line);
      else if (line !== '') process.stderr.write(`${blanks}${line}\n`);
      blanks = line === '' ? `${blanks}\n` : '';
    });
  }
}
