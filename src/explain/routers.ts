/** Explains routers. */
import { warmupOf } from '../one/replay/setup.js';
import type { MessageFigures } from '../one/routing/statistics.js';
import type { CsvValue } from '../report/csv.js';
import { duration, fixed, NO_VALUE, rounded } from '../report/numbers.js';
import { routing } from '../simulation/routing.js';
import { shareOverTime } from './curves.js';
import { MESSAGE_WORDS, MessageLog } from './message-log.js';
import { measuredIds, type Finding, type ExplainedRun } from './model.js';
import type { Recorded } from './playback/playback.js';
import { Recording } from './playback/recording.js';
import { chooseWindow } from './playback/window.js';
import { failureOf, supported, type Inquiry, type Analysis } from './inquiry.js';
import { arePaired, leadersFinding, outcomesFinding, partingFinding, sideBySide } from './tables.js';

const COLUMNS = ['router', 'message', 'time', 'node', 'destination', 'outcome', 'delay', 'hops', 'relays'];

interface RouterRun extends ExplainedRun {
  readonly figures: Readonly<Record<string, number | null>>;
  readonly log: MessageLog;
}

function routerFindings(runs: readonly RouterRun[], ids: readonly string[]): Finding[] {
  const figure = (name: keyof MessageFigures, show: (value: number) => string = fixed) =>
    [name, ({ figures }: RouterRun) => (figures[name] === null ? NO_VALUE : show(figures[name]))] as const;
  const row = [
    figure('created'),
    figure('delivered'),
    figure('delivery_prob', (share) => fixed(share, 3)),
    figure('latency_avg', duration),
    figure('hopcount_avg', rounded),
    figure('overhead_ratio', rounded),
    ...(['relayed', 'aborted', 'dropped', 'removed'] as const).map((name) => figure(name)),
    figure('buffertime_avg', duration),
  ];
  const nameOf = (node: number): string => ids[node];
  return [
    sideBySide('The row that run gives', runs, Object.fromEntries(row)),
    outcomesFinding(runs, MESSAGE_WORDS),
    ...(arePaired(runs) ? [partingFinding(runs, MESSAGE_WORDS, (id) => runs[0].log.entries[id].name)] : []),
    leadersFinding('The nodes that made the last hop', runs, ({ log }) => log.deliverers, nameOf),
    leadersFinding('The nodes that dropped copies', runs, ({ log }) => log.droppers, nameOf),
  ];
}

export async function analyseRouters(inquiry: Inquiry): Promise<Analysis> {
  const { timeline, seed, bounds, warn } = inquiry;
  const planned = supported(inquiry);
  const [{ settings }] = inquiry.planned;
  const setup = await routing.resolve(timeline, settings, warn);
  const times = { start: timeline.start, measureFrom: timeline.start + warmupOf(settings), end: timeline.end };
  const window = bounds && chooseWindow(timeline, times, bounds);

  const runs: RouterRun[] = [];
  const recorded: Recorded[] = [];
  for (const one of planned) {
    const [{ scheme }] = one.schemes;
    const recording = window && new Recording(window, planned.length);
    let log!: MessageLog;
    const listen = (clock: { readonly time: number }): MessageLog => (log = new MessageLog(times, clock, recording));
    const job = { timeline, setup, settings, schemes: [scheme], seed, listen };
    const { metrics } = await routing.run(job).catch((error: unknown) => {
      throw failureOf(error, scheme.name, one);
    });
    const records = log.close();
    const curves = [shareOverTime('Share delivered', records, 1), { title: 'Copies in buffers', points: log.held }];
    const run = { name: scheme.name, records, curves, figures: metrics, log };
    runs.push(run);
    if (recording) recorded.push({ run, recording, itemName: (id) => log.entries[id].name });
  }

  const { ids } = timeline.nodes;
  function* rows(): Generator<CsvValue[]> {
    yield COLUMNS;
    for (const { name: router, records, log } of runs) {
      for (const id of measuredIds(records)) {
        const { name, time, source, destination, delay, hops, relays } = log.entries[id];
        const [outcome] = MESSAGE_WORDS.outcomes[records.outcome[id]];
        yield [router, name, time, ids[source], ids[destination], outcome, delay, hops, relays];
      }
    }
  }
  return { words: MESSAGE_WORDS, times, chosen: setup.chosen, findings: routerFindings(runs, ids), recorded, rows };
}
