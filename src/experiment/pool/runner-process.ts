/**
 * A runner in a child process. Threads can share a timeline, but V8 aborts them all over one oversized array, and the
 * system kills them all when memory runs out. The command then lives on, with its journal and its lock.
 */
import { fork, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { BirpcReturn } from 'birpc';
import { shipped } from '../../util/package.js';
import { connect, LEAVE } from './channel.js';
import type { Descriptors } from './descriptors.js';
import type { RunnerEvents, RunnerOptions } from './protocol.js';
import type { Launch } from './runner-worker.js';
import type { Runner } from './runner.js';

/** How V8 begins the pages that it prints as it aborts. */
const CRASH_REPORT = /^(#\s*$|# Fatal |<--- Last few GCs|FATAL ERROR: )/;
/** Those of Node's own flags that say how code is loaded and how much memory it has. */
const SHARED_FLAG =
  /^--(max[-_]|stack[-_]size|enable-source-maps|no-warnings|(import|require|loader)\b|cpu-prof|heap-prof)/;
const FLAG_WITH_VALUE = /^--(import|require|loader|(cpu|heap)-prof-\w+)$/;
const EXIT_MS = 1000;

export type RunnerCalls = Omit<Runner, 'runHere' | 'stop'>;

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

export class RunnerProcess {
  private readonly child: ChildProcess;
  private readonly remote: BirpcReturn<RunnerCalls, RunnerEvents>;
  private readonly ended: Promise<void>;
  private readonly report: string[] = [];
  private death: Error | undefined;

  constructor(options: RunnerOptions, events: RunnerEvents, { stdio, pipes }: Descriptors) {
    const launch: Launch = { ...options, pipes, parent: process.pid };
    this.child = fork(shipped('dist/experiment/pool/runner-worker.js'), [JSON.stringify(launch)], {
      execArgv: process.execArgv.filter((flag, i, all) => SHARED_FLAG.test(flag) || FLAG_WITH_VALUE.test(all[i - 1])),
      stdio,
    });
    this.remote = connect(this.child, events);
    this.relayErrors();
    this.ended = new Promise((resolve) => {
      const end = (death: Error): void => {
        this.death ??= death;
        this.remote.$close(this.death);
        resolve();
      };
      this.child.on('error', (error) => end(new Error(`cannot start a process for the runs (${error.message})`)));
      this.child.on('close', (code, signal) => end(new ProcessDeath(describeEnd(code, signal, this.report.join()))));
      // A program that a plug-in started may hold the other end open.
      this.child.on('exit', () => setTimeout(() => this.child.stderr?.destroy(), EXIT_MS).unref());
    });
  }

  /** Throws if the process has gone. */
  get calls(): BirpcReturn<RunnerCalls, RunnerEvents> {
    if (this.death) throw this.death;
    return this.remote;
  }

  /** One that is idle gets a moment to finish what plug-ins have printed. */
  async stop(): Promise<void> {
    const { child } = this;
    const isBusy = this.remote.$rejectPendingCalls(({ reject }) => reject(new ProcessDeath('was stopped'))).length > 0;
    const timer = setTimeout(() => child.kill('SIGKILL'), isBusy ? 0 : EXIT_MS);
    if (child.connected) child.send(LEAVE, () => undefined);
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
