/** Explains routers. */
import { blamePlugin, loadRouter } from '../experiment/routers.js';
import { route } from '../one/replay/route.js';
import { setUpRouting, warmupOf } from '../one/replay/setup.js';
import type { MessageFigures } from '../one/routing/statistics.js';
import type { CsvValue } from '../report/csv.js';
import { duration, fixed, NO_VALUE, rounded } from '../report/numbers.js';
import { shareOverTime } from './curves.js';
import { MESSAGE_WORDS, MessageLog } from './message-log.js';
import { measuredIds, type Finding, type Run } from './model.js';
import type { Recorded } from './playback/playback.js';
import { Recording } from './playback/recording.js';
import { chooseWindow } from './playback/window.js';
import { supported, type Assignment, type Study } from './study.js';
import { arePaired, leadersFinding, outcomesFinding, partingFinding, sideBySide } from './tables.js';

const COLUMNS = ['router', 'message', 'time', 'node', 'destination', 'outcome', 'delay', 'hops', 'relays'];

interface RouterRun extends Run {
  readonly figures: MessageFigures;
  readonly log: MessageLog;
}

function routerFindings(runs: readonly RouterRun[], ids: readonly string[]): Finding[] {
  const figure = (name: keyof MessageFigures, show: (value: number) => string = fixed) =>
    [name, ({ figures }: RouterRun) => (Number.isNaN(figures[name]) ? NO_VALUE : show(figures[name]))] as const;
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

export async function studyRouters(assignment: Assignment): Promise<Study> {
  const { timeline, seed, wish, warn } = assignment;
  const planned = supported(assignment);
  const [{ settings }] = assignment.planned;
  const setup = await setUpRouting(timeline, settings, warn, (record) => record());
  const times = { start: timeline.start, measureFrom: timeline.start + warmupOf(settings), end: timeline.end };
  const window = wish && chooseWindow(timeline, times, wish);

  const runs: RouterRun[] = [];
  const recorded: Recorded[] = [];
  for (const { strategy } of planned) {
    const loaded = await loadRouter(strategy.spec!, strategy.text);
    const recording = window && new Recording(window, planned.length);
    let log!: MessageLog;
    const listen = (clock: { readonly time: number }): MessageLog => (log = new MessageLog(times, clock, recording));
    const statistics = await route({ timeline, setup, settings, router: loaded.scheme, seed, listen }).catch(
      (error) => {
        throw blamePlugin(error, [loaded]);
      },
    );
    const fates = log.close();
    const curves = [shareOverTime('Share delivered', fates, 1), { title: 'Copies in buffers', points: log.held }];
    const run = { name: loaded.scheme.name, fates, curves, figures: statistics.figures(), log };
    runs.push(run);
    if (recording) recorded.push({ run, recording, itemName: (id) => log.entries[id].name });
  }

  const { ids } = timeline.nodes;
  function* rows(): Generator<CsvValue[]> {
    yield COLUMNS;
    for (const { name: router, fates, log } of runs) {
      for (const id of measuredIds(fates)) {
        const { name, time, source, destination, delay, hops, relays } = log.entries[id];
        const [outcome] = MESSAGE_WORDS.outcomes[fates.outcome[id]];
        yield [router, name, time, ids[source], ids[destination], outcome, delay, hops, relays];
      }
    }
  }
  return { words: MESSAGE_WORDS, times, chosen: setup.chosen, findings: routerFindings(runs, ids), recorded, rows };
}
