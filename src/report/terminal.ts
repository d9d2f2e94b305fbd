/** The table that a run prints. */
import { printable } from '../util/printable.js';
import { alignedLines, GAP } from './aligned.js';
import { leadingPoints, metricColumn, type MetricColumn } from './brief.js';
import { contestIn, verdictInWords } from './comparison/contest.js';
import { metricNamed, ROUTING } from './metrics.js';
import { counted, wholePercent, withUnit } from './numbers.js';
import type { Results } from './results.js';
import { isSampledSweep, robustnessInSweep, robustnessTable } from './robustness/sweep.js';
import type { Difference } from './statistics.js';
import {
  assumptions,
  describeIntervals,
  describeValues,
  footnotes,
  samePolicyControl,
  shareOfTheWay,
  summarise,
  yardsticks,
  type Cell,
  type Summary,
  type SweepPoint,
} from './summary.js';
import { tableText } from './text-table.js';

export interface TerminalOptions {
  /** By default, on where standard output is a terminal with colours and `NO_COLOR` is not set. */
  readonly colour?: boolean;
  /** Columns of lesser weight are left out to fit this width; by default 110, or the terminal's if that is more. */
  readonly width?: number;
  /** Whether it says what the schemes assume, as it does by default. */
  readonly withAssumptions?: boolean;
}

interface Column {
  readonly head: string;
  readonly texts: readonly string[];
  readonly align: 'left' | 'right';
  readonly bold?: readonly boolean[];
  /** Where the table is too wide, the columns with a rank go, the highest first. */
  readonly rank?: number;
  /** Set in a column that is never left out, but goes to a second table. */
  readonly isCost?: boolean;
}

const MOST_LINES = 120;
const PLACEMENT = 'placement';
const TO_ORACLE = 'to oracle';

function valueColumn({ metric, format, entries }: MetricColumn, withMargins: boolean): Column {
  const margins = [...entries.values()].map((entry) => (withMargins ? format.margin(entry) : ''));
  const marginWidth = Math.max(...margins.map((margin) => margin && margin.length + ' ± '.length).map(Number));
  return {
    head: withUnit(metric.name, format.scale),
    texts: [...entries.values()].map(
      ({ mean }, i) => format.number(mean) + (margins[i] && ` ± ${margins[i]}`).padEnd(marginWidth),
    ),
    bold: [...entries.values()].map(({ isBest }) => isBest),
    align: 'right',
  };
}

function differenceColumn(head: string, { format }: MetricColumn, differences: (Difference | undefined)[]): Column {
  const texts = differences.map((difference) =>
    !difference || difference.mean === null
      ? ''
      : format.signed(difference.mean) + (difference.significant ? '*' : ' '),
  );
  return { head: `${head} `, texts, align: 'right' };
}

/** The gain over LCE with the same policy, if that says anything which the gain over the baseline does not. */
function placementColumns({ baseline, points }: Summary, hit: MetricColumn): Column[] {
  const pairs = points.flatMap((point) =>
    point.cells.map((cell) => ({ cell, control: samePolicyControl(cell, point) })),
  );
  if (pairs.every(({ control }) => !control || control.contender === baseline)) return [];
  const gains = pairs.map(({ cell, control }) => control && cell.difference(hit.metric, control.runs));
  return [{ ...differenceColumn(PLACEMENT, hit, gains), rank: 2 }];
}

/** The share of the way from LCE's hit ratio to the oracle's, where both ran. */
function oracleColumns({ contenders, points }: Summary, { entries }: MetricColumn): Column[] {
  const ends = yardsticks(contenders);
  if (!ends) return [];
  const texts = points.flatMap(({ cells }) => {
    const means = new Map(cells.map((cell) => [cell.contender, entries.get(cell)!.mean]));
    const [from, to] = ends.map((end) => means.get(end) ?? null);
    return [...means.values()].map((mean) => wholePercent(shareOfTheWay(mean, from, to)));
  });
  return [{ head: TO_ORACLE, texts, align: 'right', rank: 5, isCost: true }];
}

/** Traffic and storage always, and the other costs where some strategy has them. */
function costColumns({ points }: Summary): Column[] {
  const optional = ['backhaul_bytes', 'cellular_bytes', 'control_bytes'];
  return ['bytes_sent', ...optional, 'storage_mean'].flatMap((name) => {
    const column = metricColumn(metricNamed(name), points);
    const isShown = !optional.includes(name) || [...column.entries.values()].some(({ mean }) => mean);
    return isShown ? { ...valueColumn(column, false), rank: 5, isCost: true } : [];
  });
}

function columnsFor(summary: Summary, cells: readonly Cell[]): Column[] {
  const { baseline, points, subject } = summary;
  const [hit, success, delay, hops, sent] = subject.brief.map((metric) => metricColumn(metric, points));
  const plain = (name: string, rank: number): Column => ({
    ...valueColumn(metricColumn(metricNamed(name), points), false),
    rank,
  });
  const gains = cells.map((cell) => cell.difference(hit.metric));
  const name: Column = {
    head: subject.noun,
    texts: cells.map(({ contender }) => contender.strategy + contender.marks),
    align: 'left',
  };
  const first = [
    valueColumn(hit, true),
    ...(baseline ? [{ ...differenceColumn(`vs ${baseline.name}`, hit, gains), rank: 1 }] : []),
  ];
  if (subject === ROUTING) {
    const rest = [hops, sent].map((column, i) => ({ ...valueColumn(column, false), rank: 4 + i }));
    return [
      name,
      plain('created', 3),
      plain('delivered', 2),
      ...first,
      valueColumn(success, true),
      valueColumn(delay, true),
      ...rest,
    ];
  }
  return [
    name,
    { head: 'replacement', texts: cells.map(({ contender }) => contender.replacement), align: 'left' },
    plain('cache_hits', 3),
    plain('local_hits', 4),
    ...first,
    ...placementColumns(summary, hit),
    valueColumn(success, true),
    valueColumn(delay, true),
    ...oracleColumns(summary, hit),
    ...costColumns(summary),
    plain('caches_mean', 6),
    { ...valueColumn(hops, false), rank: 7 },
  ];
}

function widthOf(columns: readonly Column[]): number {
  const widths = columns.map(({ head, texts }) => Math.max(head.length, ...texts.map(({ length }) => length)));
  return widths.reduce((sum, columnWidth) => sum + GAP.length + columnWidth);
}

/** Deals columns out to as few tables as fit the width, each of which begins with the names. */
function inTables(names: readonly Column[], columns: readonly Column[], width: number): Column[][] {
  const tables: Column[][] = [];
  for (const column of columns) {
    const last = tables.at(-1);
    if (last && widthOf([...last, column]) <= width) last.push(column);
    else tables.push([...names, column]);
  }
  return tables;
}

function fitted(columns: readonly Column[], width: number): readonly Column[] {
  const highest = Math.max(...columns.map(({ rank = 0 }) => rank));
  if (widthOf(columns) <= width || highest === 0) return columns;
  return fitted(
    columns.filter(({ rank }) => rank !== highest),
    width,
  );
}

function layOut(columns: readonly Column[], embolden: (text: string) => string): string[] {
  const heads = columns.map(({ head }) => embolden(printable(head)));
  const rows = columns[0].texts.map((_, line) =>
    columns.map(({ texts, bold }) => (bold?.[line] ? embolden(texts[line]) : printable(texts[line]))),
  );
  const isRight = columns.map(({ align }) => align === 'right');
  return alignedLines([heads, ...rows], isRight);
}

/** The columns' lines, under a heading for each point, and with a point's references set apart. */
function tableLines(columns: readonly Column[], { keys, points }: Summary, colour: boolean): string[] {
  const [head, ...body] = layOut(columns, (text) => (colour ? `\x1b[1m${text}\x1b[22m` : text));
  const lines = [head];
  for (const { values, cells } of points) {
    if (keys.length > 0) lines.push('', printable(describeValues(values)));
    const references = cells.filter(({ contender }) => contender.isBound).length;
    lines.push(...body.splice(0, cells.length - references));
    if (references > 0) lines.push('(for reference)', ...body.splice(0, references));
  }
  return lines;
}

function referencesLast(point: SweepPoint): SweepPoint {
  return { ...point, cells: point.cells.toSorted((p, q) => Number(p.contender.isBound) - Number(q.contender.isBound)) };
}

function wrapped(text: string, width: number): string[] {
  const cut = text.length > width ? text.lastIndexOf(' ', width) : -1;
  return cut > GAP.length ? [text.slice(0, cut), ...wrapped(GAP + text.slice(cut + 1), width)] : [text];
}

function wantsColour(): boolean {
  return !process.env.NO_COLOR && process.stdout.isTTY === true && process.stdout.hasColors();
}

/** A line for each strategy, under a heading for each point of a sweep, and then who won. It has no line end after its last line. */
export function terminalTable(
  results: Results,
  {
    colour = wantsColour(),
    width = Math.max(110, process.stdout.columns ?? 0),
    withAssumptions = true,
  }: TerminalOptions = {},
): string {
  if (results.rows.length === 0) return 'No run has finished.';
  if (isSampledSweep(results)) return tableText(robustnessTable(robustnessInSweep(results)));
  const summary = summarise(results);
  const { points, omitted } = leadingPoints(summary, MOST_LINES);
  const shown = { ...summary, points: points.map(referencesLast) };
  const all = columnsFor(
    shown,
    shown.points.flatMap((point) => point.cells),
  );
  const columns = fitted(all, width);
  const lines = tableLines(columns, shown, colour);
  const costs = all.filter((column) => column.isCost && !columns.includes(column));
  const names = all.filter(({ align }) => align === 'left');
  for (const table of inTables(names, costs, width)) lines.push('', ...tableLines(table, shown, colour));
  if (omitted > 0) lines.push('', `… and ${counted(omitted, 'more line')}: see summary.csv.`);
  const notes = [describeIntervals(summary)];
  if (summary.repetitions > 1 && columns.some(({ head }) => head.startsWith('vs '))) {
    notes.push(
      `* The paired difference in ${summary.subject.headline[0].name} from ${summary.baseline?.name} is significant at 95%.`,
    );
  }
  if (columns.some(({ head }) => head.startsWith(PLACEMENT))) {
    notes.push(`${PLACEMENT}: the gain in hit_ratio over lce with the same replacement.`);
  }
  if (all.some(({ head }) => head === TO_ORACLE)) {
    notes.push(`${TO_ORACLE}: the share of the way from the hit_ratio of lce to that of oracle.`);
  }
  notes.push(...footnotes(summary), ...(withAssumptions ? assumptions(results) : []));
  lines.push('', ...notes.flatMap((note) => wrapped(printable(note), width)));
  const verdict = verdictInWords(contestIn(results, summary));
  if (verdict.length > 0) lines.push('', ...verdict.flatMap((sentence) => wrapped(sentence, width)));
  return lines.join('\n');
}
