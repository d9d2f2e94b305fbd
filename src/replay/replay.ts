/** One run: a timeline, a strategy and a seed go in, and the metrics come out. */
import { OWN_REPLACEMENT, usersSchemes, type Context, type Replacement, type Strategy } from '../plugin/define.js';
import { checkHooks, PLACEMENT_HOOKS, POLICY_HOOKS } from '../plugin/hook-names.js';
import type { Listeners, Placement } from '../plugin/hooks.js';
import { readParameters } from '../plugin/keys.js';
import type { Foresight } from '../plugin/view.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';
import { Random } from '../util/random.js';
import { CacheBudget } from './budget.js';
import { controllerOf, signal } from './controller.js';
import { caveatOn, diagnose, leakIn } from './diagnosis.js';
import { withListener, type RunListener } from './listener.js';
import { EventLoop } from './loop.js';
import type { ReplayConfig } from './model.js';
import { reducedForm } from './needs.js';
import { Network } from './network.js';
import type { Outcome } from './outcome.js';
import { ownNumbers } from './own-numbers.js';
import { withMeanRates } from './radio/rates.js';
import { RequestEnds } from './request-ends.js';
import { checkPeriods } from './timers.js';
import { foresightOf, RunView, type SharedStore } from './view.js';
import { World } from './world.js';

export interface ReplayJob {
  readonly timeline: Timeline;
  readonly config: ReplayConfig;
  /** Supplies the schemes' parameters. */
  readonly settings: Settings;
  readonly strategy: Strategy;
  /** Left out for a strategy that brings its own policy. */
  readonly replacement?: Replacement;
  readonly seed: number;
  readonly shared?: SharedStore;
  /** Makes a listener to this run. The trials that a strategy makes are runs of their own, which it does not hear. */
  readonly listen?: (world: World) => RunListener;
}

const UNSHARED: SharedStore = { get: (_, compute) => compute() };

/** Creates the job's two schemes, and connects them to the engine. */
function createSchemes(job: ReplayJob, world: World, network: Network): Placement {
  const { strategy, replacement, settings, seed } = job;
  const budget = new CacheBudget(world);
  const view = new RunView(world, budget, job.shared ?? UNSHARED);
  const trial: Foresight['trial'] = (given) => {
    const other = given as Strategy;
    const policy = other.replacement === OWN_REPLACEMENT ? undefined : replacement;
    return replay({ ...job, strategy: other, replacement: policy, listen: undefined }).metrics;
  };
  let foresight: Foresight | undefined;
  const contextOf = (scheme: Strategy | Replacement, purpose: string): Context => {
    checkPeriods(scheme, settings, world.horizon - world.timeline.start);
    return {
      view,
      params: readParameters(scheme, settings),
      seed,
      random: new Random(seed, purpose),
      field(initial = 0) {
        if (world.pools.parcels.length > 0) throw new Error('field() can be called only in create()');
        return world.pools.initialFields.push(initial) - 1;
      },
      control: { signal: (bytes) => signal(world, bytes) },
      foresight() {
        if (!scheme.assumes) throw new Error('foresight() is only for a scheme that declares what it `assumes`');
        return (foresight ??= foresightOf(world, trial));
      },
    };
  };

  const control = controllerOf(world, network, budget);
  const placement = strategy.create({ ...contextOf(strategy, 'placement'), control });
  checkHooks(placement, PLACEMENT_HOOKS);
  const policy = replacement ? replacement.create(contextOf(replacement, 'replacement')) : placement.policy;
  if (typeof policy?.victim !== 'function') throw new Error('the replacement policy has no victim() function');
  checkHooks(policy, POLICY_HOOKS);
  world.stores.policy = job.listen ? withListener(policy, job.listen(world)) : policy;
  network.attach(placement);
  budget.attach(placement);
  return placement;
}

function watchRequests(world: World, schemes: readonly Listeners[]): RequestEnds | undefined {
  if (!schemes.some((scheme) => 'onRequestEnd' in scheme)) return undefined;
  const ends = new RequestEnds(world, (end) => schemes.forEach((scheme) => scheme.onRequestEnd?.(end)));
  return (world.meter.watcher = ends);
}

export function replay(job: ReplayJob): Outcome {
  const { timeline, strategy, replacement } = job;
  const world = new World(
    withMeanRates(timeline, job.config.forwarding.rates),
    job.config,
    job.seed,
    strategy.boundless ?? false,
  );
  const network = new Network(world);
  const placement = createSchemes(job, world, network);
  const schemes = [world.stores.policy, placement];
  const requestEnds = watchRequests(world, schemes);
  new EventLoop(world, network, placement).run();

  const { meter, roles, stores } = world;
  stores.settle();
  const diagnosis = diagnose(world);
  const caveat = diagnosis ? undefined : caveatOn(world);
  const chosen = replacement ? [strategy, replacement] : [strategy];
  // One that declares what it assumes is given the popularity anyway.
  const leak = chosen.some((scheme) => usersSchemes.has(scheme) && !scheme.assumes) && leakIn(world);
  const outcome = {
    ...meter.summarise(roles.candidates),
    form: [reducedForm(chosen, timeline), placement.form].filter(Boolean).join('; '),
    movingRelays: meter.movingRelays,
    filledShare: stores.filledShare(),
    ...(diagnosis && { diagnosis }),
    ...(caveat && { caveat }),
    ...(leak && { leak }),
    ...(meter.overBudget && { overBudget: true }),
  };
  // All has been counted, so the last hooks can change nothing but what the schemes declare themselves.
  requestEnds?.finish();
  const own = ownNumbers(schemes);
  return { ...outcome, metrics: { ...outcome.metrics, control_bytes: meter.controlBytes, ...own } };
}
