/** The worker threads. They read one copy of the timeline, and a worker that dies costs only the run that it held. */
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { messageOf } from '../../errors.js';
import type { ReplayConfig } from '../../replay/model.js';
import type { SettingsData } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import type { Packed } from '../../timeline/share.js';
import { shipped } from '../../util/package.js';
import type { Ending } from '../folder/journal.js';
import type { Asked, Built, Computed, Task } from './protocol.js';
import type { SharedValues } from './shared-values.js';

/** What a worker may ask for during a run. */
export interface Supplies {
  readonly timeline: Packed<Timeline>;
  readonly config: Packed<ReplayConfig>;
  readonly shared: SharedValues;
}

function describeDeath(error: unknown): string {
  const isOutOfMemory = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  return isOutOfMemory ? 'its worker ran out of memory' : `its worker died (${messageOf(error)})`;
}

export class Pool {
  private threads: Piscina | undefined;

  constructor(readonly size: number) {}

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

  async run(task: Omit<Task, 'port'>, supplies: Supplies): Promise<Ending> {
    const { port1: line, port2: port } = new MessageChannel();
    const { shared } = supplies;
    const serve = (message: Asked | Computed): void => {
      if (!('question' in message)) return shared.settle(message.key, message.value);
      const { question, bell } = message;
      const answer = (value: unknown): void => {
        line.postMessage(value);
        Atomics.store(bell, 0, 1);
        Atomics.notify(bell, 0);
      };
      if (question.want === 'shared') shared.request(question.key, line, answer);
      else answer(supplies[question.want]);
    };
    line.on('message', serve);
    try {
      return (await this.start().run({ ...task, port } satisfies Task, { transferList: [port] })) as Ending;
    } catch (error) {
      return { failed: describeDeath(error) };
    } finally {
      // The result comes by another port, and may overtake a value that the run computed.
      for (let late; (late = receiveMessageOnPort(line));) serve(late.message as Asked | Computed);
      shared.abandon(line);
      line.close();
    }
  }

  /** Undefined if it fails in any way. */
  build(settings: SettingsData): Promise<Built | undefined> {
    const built = this.start().run(settings, { filename: shipped('dist/experiment/pool/build.js') }) as Promise<Built>;
    return built.catch(() => undefined);
  }

  /** Ends the workers, which frees all that they hold. The next run starts new ones. */
  async stop(): Promise<void> {
    const { threads } = this;
    this.threads = undefined;
    await threads?.destroy();
  }
}
