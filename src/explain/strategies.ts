/** Explains caching strategies. */
import type { Run } from '../experiment/plan/model.js';
import type { CsvValue } from '../report/csv.js';
import { caching } from '../simulation/caching.js';
import { measuredIds, type StrategyRun } from './model.js';
import type { Recorded } from './playback/playback.js';
import { Recording } from './playback/recording.js';
import { chooseWindow } from './playback/window.js';
import { REQUEST_WORDS, strategyFindings } from './strategy-findings.js';
import { explainRun } from './strategy-run.js';
import { failureOf, supported, type Inquiry, type Analysis } from './inquiry.js';

const COLUMNS = ['strategy', 'request', 'time', 'node', 'content', 'outcome', 'server', 'delay', 'hops'];

/** As in a report: with its policy if it runs with several, or as a control. */
function nameOf({ row, isControl }: Run, all: readonly Run[]): string {
  const namesakes = all.filter((other) => other.row.strategy === row.strategy && !other.isControl);
  return isControl || namesakes.length > 1 ? `${row.strategy}/${row.replacement}` : row.strategy;
}

export async function analyseStrategies(inquiry: Inquiry): Promise<Analysis> {
  const { timeline, seed, bounds, warn } = inquiry;
  const planned = supported(inquiry);
  const config = await caching.resolve(timeline, inquiry.planned[0].settings, warn);
  const times = { start: timeline.start, ...config.period };
  const window = bounds && chooseWindow(timeline, times, bounds);
  const itemName = (item: number): string => config.content.ids?.[item - 1] ?? String(item);

  const recorded: Recorded[] = [];
  const runs: StrategyRun[] = [];
  for (const one of planned) {
    const name = nameOf(one, planned);
    const recording = window && new Recording(window, planned.length);
    const job = {
      timeline,
      setup: config,
      settings: one.settings,
      schemes: one.schemes.map(({ scheme }) => scheme),
      seed,
    };
    const explained = await explainRun(job, recording).catch((error: unknown) => {
      throw failureOf(error, name, one);
    });
    const run = { ...explained, name };
    runs.push(run);
    if (recording) recorded.push({ run, recording, itemName });
  }
  for (const { name, outcome } of runs) {
    const remarks = [
      outcome.diagnosis ?? (name !== 'none' && outcome.caveat),
      outcome.form && `it ran in a reduced form, ${outcome.form}`,
      outcome.overBudget && 'it exceeds the budget of Cache.nodeRatio, since its former caches go on serving',
    ];
    for (const remark of remarks) if (remark) warn(`${name}: ${remark}`);
  }

  const { ids } = timeline.nodes;
  function* rows(): Generator<CsvValue[]> {
    yield COLUMNS;
    for (const { name, records } of runs) {
      const { time, node, item, outcome, peer, delay, hops } = records;
      for (const id of measuredIds(records)) {
        const [end] = REQUEST_WORDS.outcomes[outcome[id]];
        // As in the metrics, rounding to the nanosecond removes what subtracting two large times leaves behind.
        const waited = Math.round(delay[id] * 1e9) / 1e9;
        yield [name, id, String(time[id]), ids[node[id]], itemName(item[id]), end, ids[peer[id]], waited, hops[id]];
      }
    }
  }
  const findings = strategyFindings(runs, timeline.nodes, itemName);
  return { words: REQUEST_WORDS, times, chosen: config.chosen, findings, recorded, rows };
}
