/** What the findings on strategies and on routers have in common. */
import { counted, fixed, NO_VALUE } from '../report/numbers.js';
import type { TableCell, TableColumn } from '../report/table.js';
import { byCount, measuredIds, type Finding, type ExplainedRun } from './model.js';
import { FOLLOW, type Vocabulary } from './playback/model.js';

const MOST_PAIRS = 10;
const LEADERS = 5;

export function count(value: number): TableCell {
  return { text: fixed(value), value };
}

export function share(part: number, whole = 1): TableCell {
  const value = part / whole;
  return Number.isFinite(value) ? { text: `${fixed(100 * value, 1)}%`, value } : { text: NO_VALUE, value: null };
}

/** Such as "1,204 (27.9%)". */
export function countAndShare(part: number, whole: number): TableCell {
  return {
    text: whole > 0 ? `${fixed(part)} ${`(${share(part, whole).text})`.padStart(7)}` : fixed(part),
    value: part,
  };
}

export function columnsOf(words: readonly string[], numbers: readonly string[]): TableColumn[] {
  return [...words.map((head) => ({ head })), ...numbers.map((head) => ({ head, numeric: true }))];
}

/** A column for each run, and a row for each way of looking at one. */
export function sideBySide<R extends ExplainedRun>(
  title: string,
  runs: readonly R[],
  rows: Readonly<Record<string, (run: R) => TableCell | string>>,
): Finding {
  const names = runs.map(({ name }) => name);
  const lines = Object.entries(rows).map(([label, cellOf]) => [label, ...runs.map(cellOf)]);
  return { title, columns: columnsOf([''], names), rows: lines };
}

export function outcomesFinding(runs: readonly ExplainedRun[], { journey, outcomes }: Vocabulary): Finding {
  const names = runs.map(({ name }) => name);
  const tallies = runs.map(({ records }) => {
    const ids = measuredIds(records);
    const tally = outcomes.map(() => 0);
    for (const id of ids) tally[records.outcome[id]]++;
    return tally.map((part) => countAndShare(part, ids.length));
  });
  return {
    title: `Where the ${journey}s went`,
    columns: columnsOf(['Outcome', ''], names),
    rows: outcomes.map((outcome, i) => [...outcome, ...tallies.map((tally) => tally[i])]),
  };
}

/** The nodes or items that occur most often in a list of each run's. */
export function leadersFinding<R extends ExplainedRun>(
  title: string,
  runs: readonly R[],
  listOf: (run: R) => readonly number[],
  nameOf: (key: number) => string,
): Finding {
  const rankings = new Map(runs.map((run) => [run, byCount(listOf(run))]));
  const places = Math.min(LEADERS, Math.max(...[...rankings.values()].map(({ length }) => length)));
  const place = (i: number) => (run: R) => {
    const [key, times] = rankings.get(run)![i] ?? [];
    return times ? `${nameOf(key)}: ${fixed(times)}` : NO_VALUE;
  };
  return sideBySide(title, runs, {
    ...Object.fromEntries(Array.from({ length: places }, (_, i) => [`No. ${i + 1}`, place(i)])),
    'How many had any': (run) => count(rankings.get(run)!.length),
  });
}

/** Whether two runs were given the same requests or messages. Answers to messages depend on the router. */
export function arePaired(runs: readonly ExplainedRun[]): boolean {
  if (runs.length !== 2) return false;
  const [{ records: a }, { records: b }] = runs;
  const isSame = (id: number): boolean => a.time[id] === b.time[id] && a.node[id] === b.node[id];
  return a.time.length === b.time.length && measuredIds(a).every(isSame);
}

/** Each pair of different outcomes, the commonest first. `nameOf` names a request or a message. */
export function partingFinding(
  [a, b]: readonly ExplainedRun[],
  words: Vocabulary,
  nameOf: (id: number) => string,
): Finding {
  const ids = measuredIds(a.records);
  const parted = ids.filter((id) => a.records.outcome[id] !== b.records.outcome[id]);
  const pairs = new Map<string, number[]>();
  for (const id of parted) {
    const pair = [a, b].map(({ records }) => words.outcomes[records.outcome[id]][0]).join();
    if (!pairs.get(pair)?.push(id)) pairs.set(pair, [id]);
  }
  const link = (text: string): TableCell => ({ text, href: FOLLOW + encodeURIComponent(text) });
  const rows = [...pairs]
    .sort(([, p], [, q]) => q.length - p.length)
    .slice(0, MOST_PAIRS)
    .map(([pair, same]) => [...pair.split(','), countAndShare(same.length, ids.length), link(nameOf(same[0]))]);
  const rest = pairs.size > MOST_PAIRS ? ` These are the commonest ${MOST_PAIRS} of ${pairs.size} ways.` : '';
  return {
    title: 'Where they part',
    columns: columnsOf([a.name, b.name], ['How many', 'The first']),
    rows,
    caption: `Both got the same ${counted(ids.length, words.journey)}, and ${fixed(parted.length)} ended differently.${rest}`,
  };
}
