/** Messages from one host to another, carried by one of the ONE's kind of routers. */
import { eventSources } from '../one/events/index.js';
import { drawsMessages, route, type RoutingRun } from '../one/replay/route.js';
import { setUpRouting, type RoutingSetup } from '../one/replay/setup.js';
import type { Router } from '../plugin/router.js';
import type { Metrics, Outcome } from '../replay/outcome.js';
import { ROUTING } from '../report/metrics.js';
import { affectsTimeline, keyNamed } from '../scenario/keys.js';
import { eventKeys, oneKeys } from '../settings/keys/one.js';
import { traceKeys } from '../settings/keys/trace.js';
import { checkRouterKeys, loadRouter, routerKeys } from './routers.js';
import type { Simulation } from './simulation.js';

/** The one key of a single report that a run reads. */
const OWN_WARMUP = 'MessageStatsReport.warmup';
const QUANTILES = 51;

async function outcomeOf(run: RoutingRun): Promise<Outcome> {
  const { statistics, own } = await route(run);
  const figures = statistics.figures();
  const metrics = Object.entries(figures).map(([name, value]) => [name, Number.isNaN(value) ? null : value]);
  const delays = Float64Array.from(statistics.latencies).sort();
  const quantile = (_: unknown, i: number): number =>
    delays[Math.max(0, Math.ceil((i * delays.length) / (QUANTILES - 1)) - 1)];
  const diagnosis =
    figures.created === 0
      ? 'no message was made after Report.warmup'
      : figures.relayed === 0 && figures.aborted > 0
        ? 'every transfer was cut short; try smaller messages (Events1.size) or faster links'
        : undefined;
  const repeats = run.seed > 1 && !drawsMessages(run);
  return {
    metrics: { ...Object.fromEntries(metrics), ...own } as Metrics,
    delayQuantiles: delays.length > 0 ? Array.from({ length: QUANTILES }, quantile) : [],
    form: '',
    ...(diagnosis && { diagnosis }),
    ...(repeats && { caveat: 'no generator draws the messages, so the seed changes little or nothing' }),
  };
}

export const routing: Simulation<RoutingSetup, RoutingRun['listen']> = {
  kind: 'routing',
  roles: ['router'],
  headline: ROUTING.headline,

  partOf(name, settings) {
    const key = keyNamed(name);
    if (name === OWN_WARMUP || key?.stage === 'routing' || key?.stage === 'storage') return 'setup';
    if (!key || !affectsTimeline(name)) return undefined;
    // A trace brings its own contacts, so the ONE's keys are left with the hosts and their messages.
    return oneKeys.includes(key) && settings.has(traceKeys.file.name) ? 'setup' : 'timeline';
  },

  inputs: (settings) => eventSources(settings).flatMap((source) => source.findFile(eventKeys.file) ?? []),
  keysOf: (scheme) => routerKeys(scheme as Router),
  checkSchemeKeys: (settings, schemes, warn) => checkRouterKeys(settings, schemes as Router[], warn),
  load: (_, spec, options) => loadRouter(spec, options),
  resolve: (timeline, settings, warn, once) =>
    setUpRouting(timeline, settings, warn, (record) => (once ? once('links', record) : record())),
  run: ({ schemes: [router], ...job }) => outcomeOf({ ...job, router: router as Router }),
};
