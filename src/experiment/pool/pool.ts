/** The worker threads. They read one copy of the timeline, and a worker that dies costs only the run that it held. */
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { messageOf } from '../../errors.js';
import type { Setup } from '../../simulation/simulation.js';
import type { Timeline } from '../../timeline/model.js';
import type { Packed } from '../../timeline/share.js';
import { shipped } from '../../util/package.js';
import { SLOW_MS } from './protocol.js';
import type {
  Built,
  FromWorker,
  PostedTask,
  RunnerEvents,
  RunnerOptions,
  Task,
  TaskResult,
  TimelineSpec,
} from './protocol.js';
import type { SharedValues } from './shared-values.js';

/** A worker that waits in a system call cannot be ended, and is left behind. */
const STOP_MS = 2000;
/** Node would fire a timer that is set for longer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What a worker may ask for during a run. */
export interface Supplies {
  readonly timeline: Packed<Timeline>;
  readonly setup: Packed<Setup>;
  readonly shared: SharedValues;
}

export class Pool {
  readonly size: number;
  private threads: Piscina | undefined;

  constructor(
    private readonly options: RunnerOptions,
    private readonly onSlow: RunnerEvents['slow'],
  ) {
    this.size = options.workers;
  }

  /** Call it ahead of the first run, and the workers load their code while the timeline is being built. */
  start(): Piscina {
    if (this.threads) return this.threads;
    this.threads = new Piscina({
      filename: shipped('dist/experiment/pool/worker.js'),
      minThreads: this.size,
      maxThreads: this.size,
      recordTiming: false,
      stricterFIFO: true,
    });
    // An error between two runs costs none: the pool replaces the worker.
    return this.threads.on('error', () => undefined);
  }

  async run(task: Task, supplies: Supplies): Promise<TaskResult> {
    const { port1: line, port2: port } = new MessageChannel();
    const { shared } = supplies;
    const { runTimeout } = this.options;
    const signal = runTimeout === undefined ? undefined : new EventEmitter();
    const timers: NodeJS.Timeout[] = [];
    const serve = (message: FromWorker): void => {
      if (message === 'started') {
        timers.push(setTimeout(this.onSlow, SLOW_MS, task.digest));
        if (signal) timers.push(setTimeout(() => signal.emit('abort'), Math.min(1000 * runTimeout!, LONGEST_TIMER_MS)));
        return;
      }
      if (!('question' in message)) return shared.settle(message.key, message.value);
      const { question, bell } = message;
      const answer = (value: unknown): void => {
        line.postMessage(value);
        Atomics.store(bell, 0, 1);
        Atomics.notify(bell, 0);
      };
      if (question.want !== 'shared') return answer(supplies[question.want]);
      const keptAs = question.isTrained && task.keepsTraining ? question.key : undefined;
      shared.request(question.key, { owner: line, answer, keptAs });
    };
    line.on('message', serve);
    try {
      const posted: PostedTask = { ...task, port };
      return (await this.start().run(posted, { transferList: [port], signal })) as TaskResult;
    } catch (error) {
      return { ending: { kind: 'failed', failed: this.describeDeath(error) } };
    } finally {
      // The result comes by another port, and may overtake a value that the run computed.
      for (let late; (late = receiveMessageOnPort(line));) serve(late.message as FromWorker);
      for (const timer of timers) clearTimeout(timer);
      shared.abandon(line);
      line.close();
    }
  }

  /** Undefined if it fails in any way. */
  build(spec: TimelineSpec): Promise<Built | undefined> {
    const built = this.start().run(spec, { name: 'build' }) as Promise<Built>;
    return built.catch(() => undefined);
  }

  /** Ends the workers, which frees all that they hold. The next run starts new ones. */
  async stop(): Promise<void> {
    const { threads } = this;
    this.threads = undefined;
    await Promise.race([threads?.destroy(), sleep(STOP_MS, undefined, { ref: false })]);
  }

  private describeDeath(error: unknown): string {
    const { name, code } = (error ?? {}) as NodeJS.ErrnoException;
    if (name === 'AbortError') return `it was stopped after ${this.options.runTimeout} s by --run-timeout`;
    return code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'its worker ran out of memory'
      : `its worker died (${messageOf(error)})`;
  }
}
