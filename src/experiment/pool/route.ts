import { drawsMessages, route, type RoutingRun } from '../../one/replay/route.js';
import type { Metrics, Outcome } from '../../replay/outcome.js';

const QUANTILES = 51;

/** A router's run, in the form in which a strategy's is journalled and reported. */
export async function routeToOutcome(run: RoutingRun): Promise<Outcome> {
  const statistics = await route(run);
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
    metrics: Object.fromEntries(metrics) as Metrics,
    delayQuantiles: delays.length > 0 ? Array.from({ length: QUANTILES }, quantile) : [],
    form: '',
    ...(diagnosis && { diagnosis }),
    ...(repeats && { caveat: 'no generator draws the messages, so the seed changes little or nothing' }),
  };
}
