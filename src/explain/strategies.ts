/** Explains caching strategies. */
import { isInputError } from '../errors.js';
import type { Run as PlannedRun } from '../experiment/plan/model.js';
import { schemesOf } from '../experiment/plan/schemes.js';
import { describeFailure } from '../experiment/pool/failure.js';
import type { Strategy } from '../plugin/define.js';
import { resolveReplay } from '../replay/config.js';
import type { CsvValue } from '../report/csv.js';
import { measuredIds, type StrategyRun } from './model.js';
import type { Recorded } from './playback/playback.js';
import { Recording } from './playback/recording.js';
import { chooseWindow } from './playback/window.js';
import { REQUEST_WORDS, strategyFindings } from './strategy-findings.js';
import { explainRun } from './strategy-run.js';
import { supported, type Assignment, type Study } from './study.js';

const COLUMNS = ['strategy', 'request', 'time', 'node', 'content', 'outcome', 'server', 'delay', 'hops'];

/** Names the run, and the place in a plug-in, in what a scheme threw. */
function failure(error: unknown, name: string, run: PlannedRun): unknown {
  if (isInputError(error)) return error;
  const plugin = schemesOf(run).find(({ text }) => text)?.spec;
  return new Error(`${name} failed: ${describeFailure(error, plugin)}`, { cause: error });
}

/** As in a report: with its policy if it runs with several, or as a control. */
function nameOf({ row, isControl }: PlannedRun, all: readonly PlannedRun[]): string {
  const namesakes = all.filter((other) => other.row.strategy === row.strategy && !other.isControl);
  return isControl || namesakes.length > 1 ? `${row.strategy}/${row.replacement}` : row.strategy;
}

export async function studyStrategies(assignment: Assignment): Promise<Study> {
  const { timeline, seed, wish, warn } = assignment;
  const planned = supported(assignment);
  const config = await resolveReplay(timeline, assignment.planned[0].settings, warn);
  const times = { start: timeline.start, ...config.period };
  const window = wish && chooseWindow(timeline, times, wish);
  const itemName = (item: number): string => config.content.ids?.[item - 1] ?? String(item);

  const recorded: Recorded[] = [];
  const runs = planned.map((one): StrategyRun => {
    const name = nameOf(one, planned);
    const recording = window && new Recording(window, planned.length);
    const schemes = { strategy: one.strategy.scheme as Strategy, replacement: one.replacement?.scheme };
    try {
      const run = { ...explainRun({ timeline, config, settings: one.settings, ...schemes, seed }, recording), name };
      if (recording) recorded.push({ run, recording, itemName });
      return run;
    } catch (error) {
      throw failure(error, name, one);
    }
  });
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
    for (const { name, fates } of runs) {
      const { time, node, item, outcome, peer, delay, hops } = fates;
      for (const id of measuredIds(fates)) {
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
