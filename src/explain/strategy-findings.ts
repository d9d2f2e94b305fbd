/** Why strategies did as they did, as tables. */
import { METRICS } from '../replay/outcome.js';
import { duration, fixed, NO_VALUE, quantity, rounded } from '../report/numbers.js';
import type { TableCell } from '../report/table.js';
import type { Nodes } from '../timeline/model.js';
import { byCount, CACHE, measuredIds, ORIGIN, REQUEST_OUTCOMES, type Finding, type StrategyRun } from './model.js';
import type { Vocabulary } from './playback/model.js';
import {
  columnsOf,
  count,
  countAndShare,
  leadersFinding,
  outcomesFinding,
  partingFinding,
  share,
  sideBySide,
} from './tables.js';

const MOST_GROUPS = 8;

export const REQUEST_WORDS: Vocabulary = {
  contender: 'Strategy',
  journey: 'request',
  outcomes: Object.entries(REQUEST_OUTCOMES),
  successes: ORIGIN + 1,
};

type Runs = readonly StrategyRun[];

function hitsOf({ records }: StrategyRun): number[] {
  return measuredIds(records).filter((id) => records.outcome[id] <= CACHE);
}

function metric(name: string, show: (value: number) => TableCell | string): (run: StrategyRun) => TableCell | string {
  return ({ outcome: { metrics } }) => (typeof metrics[name] === 'number' ? show(metrics[name]) : NO_VALUE);
}

function results(runs: Runs): Finding {
  const names = runs.flatMap(({ outcome }) => Object.keys(outcome.metrics));
  const own = names.filter((name) => !(name in METRICS) && !name.startsWith('storage_'));
  return sideBySide('The row that run gives', runs, {
    requests: metric('requests', count),
    cache_hits: metric('cache_hits', count),
    hit_ratio: metric('hit_ratio', (ratio) => fixed(ratio, 3)),
    success_ratio: metric('success_ratio', (ratio) => fixed(ratio, 3)),
    mean_delay: metric('mean_delay', (delay) => quantity(delay, 's')),
    mean_hops: metric('mean_hops', rounded),
    bytes_sent: metric('bytes_sent', (bytes) => quantity(bytes, 'bytes')),
    ...Object.fromEntries(own.map((name) => [name, metric(name, rounded)])),
  });
}

function caches(runs: Runs): Finding {
  const table = sideBySide('The caches', runs, {
    'Caches, on average': metric('caches_mean', rounded),
    'How full, on average': ({ meanFill }) => share(meanFill),
    'Stores in use that were ever full': ({ outcome }) => share(outcome.filledShare ?? NaN),
    'Copies held': ({ copies }) => count(copies.held),
    'Copies never used': ({ copies }) => countAndShare(copies.unused, copies.held),
    'Of those, still held at the end': ({ copies }) => count(copies.unusedAtEnd),
    Evictions: metric('evictions', count),
    'Newcomers that the policy refused': ({ copies }) => count(copies.refused),
    'Mean stay of a removed copy': ({ copies: { removed, secondsHeld } }) =>
      removed > 0 ? duration(secondsHeld / removed) : NO_VALUE,
  });
  return { ...table, caption: 'A copy is used if it answers an Interest, whether or not its Data arrives first.' };
}

function hitsByGroup(runs: Runs, { groups, group }: Nodes): Finding[] {
  const served = runs.map((run) => hitsOf(run).map((id) => groups[group[run.records.peer[id]]].name));
  const names = [...new Set(groups.map(({ name }) => name))];
  if (names.length < 2 || names.length > MOST_GROUPS) return [];
  const rows = names.map((name) => [
    name,
    ...served.map((all) => countAndShare(all.filter((one) => one === name).length, all.length)),
  ]);
  const heads = runs.map(({ name }) => name);
  return [{ title: 'Hits by the group that served them', columns: columnsOf(['Group'], heads), rows }];
}

/** The hit ratio within each of some sets of requests. With two runs, also how many hits the second gains there. */
function hitRatios(title: string, head: string, runs: Runs, sets: readonly [string, number[]][]): Finding {
  const gain = runs.length === 2 ? [`Hits that ${runs[1].name} gains`] : [];
  const rows = sets
    .filter(([, ids]) => ids.length > 0)
    .map(([label, ids]) => {
      const hits = runs.map(({ records }) => ids.filter((id) => records.outcome[id] <= CACHE).length);
      const gained = gain
        .map(() => hits[1] - hits[0])
        .map((value) => ({ value, text: (value > 0 ? '+' : '') + fixed(value) }));
      return [label, count(ids.length), ...hits.map((part) => share(part, ids.length)), ...gained];
    });
  return { title, columns: columnsOf([head], ['Requests', ...runs.map(({ name }) => name), ...gain]), rows };
}

function byPopularity(runs: Runs): Finding {
  const { records } = runs[0];
  const ids = measuredIds(records);
  const rankOf = new Map(byCount(ids.map((id) => records.item[id])).map(([item], i) => [item, i + 1]));
  const sets: [string, number[]][] = [];
  for (let [first, last] = [1, 1]; first <= rankOf.size; [first, last] = [last + 1, 10 * last]) {
    const isIn = (rank: number): boolean => rank >= first && rank <= last;
    const end = Math.min(last, rankOf.size);
    const label = first === end ? fixed(first) : `${fixed(first)} to ${fixed(end)}`;
    sets.push([label, ids.filter((id) => isIn(rankOf.get(records.item[id])!))]);
  }
  return hitRatios('Hit ratio by popularity', 'Rank in this run', runs, sets);
}

function byTime(runs: Runs): Finding {
  const { records } = runs[0];
  const ids = measuredIds(records);
  const quarters = [0, 1, 2, 3].map((i) => ids.slice((i * ids.length) >> 2, ((i + 1) * ids.length) >> 2));
  const label = (part: number[]): string => `${fixed(records.time[part[0]])} to ${fixed(records.time[part.at(-1)!])} s`;
  const sets = quarters.map((part): [string, number[]] => [label(part), part]);
  return hitRatios('Hit ratio over time', 'Requests made', runs, sets);
}

export function strategyFindings(runs: Runs, nodes: Nodes, itemName: (item: number) => string): Finding[] {
  const ofHits = (column: 'peer' | 'item') => (run: StrategyRun) => hitsOf(run).map((id) => run.records[column][id]);
  return [
    results(runs),
    outcomesFinding(runs, REQUEST_WORDS),
    ...(runs.length === 2 ? [partingFinding(runs, REQUEST_WORDS, (id) => `request ${id}`)] : []),
    caches(runs),
    byPopularity(runs),
    byTime(runs),
    ...hitsByGroup(runs, nodes),
    leadersFinding('The nodes that earned the hits', runs, ofHits('peer'), (node) => nodes.ids[node]),
    leadersFinding('The items that earned the hits', runs, ofHits('item'), (item) => `item ${itemName(item)}`),
  ];
}
