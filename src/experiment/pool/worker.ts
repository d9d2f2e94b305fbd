/** The entry point of a worker thread. */
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Scheme } from '../../plugin/define.js';
import type { Loaded } from '../../schemes/registry.js';
import { Settings } from '../../settings/settings.js';
import { describeFailure } from '../../simulation/failure.js';
import { simulationOf } from '../../simulation/kinds.js';
import type { Setup } from '../../simulation/simulation.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack, type Packed } from '../../timeline/share.js';
import type { Asked, Computed, FromWorker, PostedTask, Question, TaskResult } from './protocol.js';
import { Recent } from './recent.js';

export { build } from '../timelines/build.js';

const bell = new Int32Array(new SharedArrayBuffer(4));
// What this worker keeps from one run to the next. None of it can change a result.
const timelines = new Recent<Timeline>(1);
const setups = new Recent<Setup>(1);
const sharedValues = new Recent<unknown>(8);
const schemes = new Recent<Promise<Loaded<Scheme>>>(Infinity);

function ask<Answer>(port: MessagePort, question: Question): Answer {
  Atomics.store(bell, 0, 0);
  port.postMessage({ question, bell } satisfies Asked);
  // A late ring for the question before may wake it early.
  while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
  return receiveMessageOnPort(port)?.message as Answer;
}

function sharedValue<T>(port: MessagePort, key: string, compute: () => T, isTrained: boolean): T {
  let value = ask<Packed<T> | undefined>(port, { want: 'shared', key, isTrained });
  if (value) return unpack(value);
  try {
    // The worker that computes a value reads the same copy as the others, so it cannot matter which one did.
    return unpack((value = pack(compute())));
  } finally {
    port.postMessage({ key, value } satisfies Computed);
  }
}

export default async function runTask(task: PostedTask): Promise<TaskResult> {
  const { port, scope, seed } = task;
  const simulation = await simulationOf(task.setup.simulation);
  port.postMessage('started' satisfies FromWorker);
  try {
    const loaded: Loaded<Scheme>[] = [];
    for (const [i, { spec, text }] of task.schemes.entries()) {
      const role = simulation.roles[i];
      loaded.push(await schemes.obtain(`${role} ${spec}`, () => simulation.load(role, spec, { text })));
    }
    const outcome = await simulation.run({
      timeline: timelines.obtain(task.timeline, () => unpack(ask<Packed<Timeline>>(port, { want: 'timeline' }))),
      setup: setups.obtain(task.setup.digest, () => unpack(ask<Packed<Setup>>(port, { want: 'setup' }))),
      settings: Settings.fromData(task.setup.settings),
      schemes: loaded.map(({ scheme }) => scheme),
      seed,
      shared: {
        get: <T>(key: string, compute: () => T, isTrained = false) =>
          sharedValues.obtain(scope + key, () => sharedValue(port, scope + key, compute, isTrained)) as T,
      },
    });
    return { ending: { kind: 'done', outcome }, opened: loaded.map(({ file }) => [...(file?.opened ?? [])]) };
  } catch (error) {
    return { ending: { kind: 'failed', failed: describeFailure(error, task.schemes.find(({ text }) => text)?.spec) } };
  }
}
