/** The entry point of a worker thread. */
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { RoutingSetup } from '../../one/replay/setup.js';
import type { Router } from '../../plugin/router.js';
import type { ReplayConfig } from '../../replay/model.js';
import { replay } from '../../replay/replay.js';
import { Settings } from '../../settings/settings.js';
import { loadReplacement, loadStrategy, type Loaded } from '../../schemes/registry.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack, type Packed } from '../../timeline/share.js';
import { describeFailure } from './failure.js';
import type { Asked, Computed, Config, FromWorker, PostedTask, Question, TaskResult } from './protocol.js';
import { Recent } from './recent.js';

export { default as build } from './build.js';

const bell = new Int32Array(new SharedArrayBuffer(4));
// What this worker keeps from one run to the next. None of it can change a result.
const timelines = new Recent<Timeline>(1);
const configs = new Recent<Config>(1);
const sharedValues = new Recent<unknown>(8);
const strategies = new Recent<ReturnType<typeof loadStrategy>>(Infinity);
const replacements = new Recent<ReturnType<typeof loadReplacement>>(Infinity);
const routers = new Recent<Promise<Loaded<Router>>>(Infinity);
let tasks = 0;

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
  const { port, scope, seed, strategy, replacement } = task;
  const isFirst = tasks++ === 0;
  port.postMessage('started' satisfies FromWorker);
  try {
    const timeline = timelines.obtain(task.timeline, () => unpack(ask<Packed<Timeline>>(port, { want: 'timeline' })));
    const config = configs.obtain(task.setup, () => unpack(ask<Packed<Config>>(port, { want: 'config' })));
    const settings = Settings.fromData(task.settings);
    if (task.routed) {
      const [{ routeToOutcome }, { loadRouter }] = await Promise.all([import('./route.js'), import('../routers.js')]);
      const { scheme: router } = await routers.obtain(strategy.spec, () => loadRouter(strategy.spec, strategy.text));
      return {
        outcome: await routeToOutcome({ timeline, setup: config as RoutingSetup, settings, router, seed }),
        isFirst,
      };
    }
    const outcome = replay({
      timeline,
      config: config as ReplayConfig,
      settings,
      strategy: (await strategies.obtain(strategy.spec, () => loadStrategy(strategy.spec, strategy.text))).scheme,
      replacement: replacement
        ? (await replacements.obtain(replacement.spec, () => loadReplacement(replacement.spec, replacement.text)))
            .scheme
        : undefined,
      seed,
      shared: {
        get: <T>(key: string, compute: () => T, isTrained = false) =>
          sharedValues.obtain(scope + key, () => sharedValue(port, scope + key, compute, isTrained)) as T,
      },
    });
    return { outcome, isFirst };
  } catch (error) {
    return { failed: describeFailure(error, [strategy, replacement].find((one) => one?.text)?.spec), isFirst };
  }
}
