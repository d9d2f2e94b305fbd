/** The verdicts as tables: for scripts, for people, and in Markdown. */
import { csvOf, type CsvValue } from '../report/csv.js';
import { metricNamed } from '../report/metrics.js';
import { largestOf, NO_VALUE, rounded, scaleFor } from '../report/numbers.js';
import { ROBUSTNESS_VERDICTS } from '../report/robustness/judge.js';
import { describeRobustness } from '../report/robustness/tables.js';
import { isKnown } from '../report/statistics.js';
import { asCell, type Table, type TableCell } from '../report/table.js';
import { QUICK_CAVEAT, type Audit, type AuditedPaper, type Finding } from './audit.js';
import { conclusionOn, countedFindings } from './conclusion.js';
import { VERDICTS, type Verdict } from './judge.js';
import type { Claim } from './model.js';

const TONES: Record<Verdict, TableCell['tone']> = {
  reproduced: 'good',
  'same-direction': undefined,
  'not-reproduced': 'bad',
  inconclusive: 'faint',
  untestable: 'faint',
};

function signed(value: number, digits: number): string {
  return `${value > 0 ? '+' : ''}${Number(value.toPrecision(digits))}`;
}

/** A gain is in per cent, like the published one beside it. All else is in the metric's own unit. */
export function cellFor({ kind }: Claim, value: number | null): CsvValue {
  if (value === null) return null;
  return kind === 'gain' ? `${signed(100 * value, 6)}%` : Number(value.toPrecision(6));
}

export function claimsCsv({ papers }: Audit): string {
  const rows = papers
    .flatMap(({ findings }) => findings)
    .map(({ claim, reading, measured: { mean, low, high }, verdict, reason }) => {
      const numbers = [mean, low, high].map((value) => cellFor(claim, value));
      return [claim.id, reading, claim.published, ...numbers, verdict, reason];
    });
  return csvOf([['id', 'reading', 'published', 'measured', 'low', 'high', 'verdict', 'reason'], ...rows]);
}

/** Such as `+12.3% ± 1.5%`. */
function describeMeasure({ claim, measured: { mean, high } }: Finding): string {
  if (mean === null) return NO_VALUE;
  const scale = scaleFor(metricNamed(claim.metric).unit, largestOf([mean, high]));
  const [divisor, unit] = claim.kind === 'gain' ? [0.01, '%'] : [scale.divisor, scale.unit && ` ${scale.unit}`];
  const centre = signed(mean / divisor, 3).replace(/^\+/, claim.kind === 'value' ? '' : '+');
  return high === null ? `${centre}${unit}` : `${centre} ± ${Number(((high - mean) / divisor).toPrecision(2))}${unit}`;
}

/** An absolute value stays untestable over the samples, and is shown with the span that they measured. */
function overSamples({ figures, robustness }: AuditedPaper, { id, kind, figure }: Claim): TableCell {
  const cell = describeRobustness(robustness.get(id)!);
  const { sampled } = figures.find(({ name }) => name === figure)!;
  const values = sampled.map(({ judgements }) => judgements.get(id)!.measured.mean).filter(isKnown);
  if (kind !== 'value' || values.length === 0) return cell;
  return { ...cell, text: `untestable: measured ${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}` };
}

/** `brief` leaves out the notes, to fit a terminal. */
export function verdictTable(audited: AuditedPaper, brief = false): Table {
  const { findings, robustness } = audited;
  const columns: [string, boolean, (finding: Finding) => TableCell | string][] = [
    ['Claim', true, ({ claim }) => claim.id],
    ['Figure', !brief, ({ claim }) => claim.figure],
    ['What', true, ({ claim }) => claim.text],
    ['Reading', findings.length > countedFindings(audited).length, ({ reading }) => reading],
    ['Published', true, ({ claim }) => claim.published],
    ['Measured', true, describeMeasure],
    ['Verdict', true, ({ verdict }) => ({ text: verdict, tone: TONES[verdict] })],
    ['Over the samples', robustness.size > 0, ({ claim }) => overSamples(audited, claim)],
    ['Note', !brief, ({ reason, note }) => [reason, note].filter(Boolean).join('; ')],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  return {
    columns: shown.map(([head]) => ({ head })),
    rows: findings.map((finding) => shown.map(([, , cell]) => cell(finding))),
  };
}

function tally(
  papers: readonly AuditedPaper[],
  verdicts: readonly string[],
  head: string,
  of: (audited: AuditedPaper) => { verdict: string }[],
): Table {
  const rows = papers.map((audited) => {
    const counts = verdicts.map((verdict) => of(audited).filter((one) => one.verdict === verdict).length);
    return [audited.paper.title, ...counts.map((value) => ({ text: String(value), value }))];
  });
  return { columns: [{ head }, ...verdicts.map((verdict) => ({ head: verdict, numeric: true }))], rows };
}

/** How many claims of each paper got each verdict: in the primary scenario, and over the samples if there are any. */
export function tallyTables({ papers }: Audit): Table[] {
  const sampled = papers.filter(({ robustness }) => robustness.size > 0);
  const overAll = tally(sampled, ROBUSTNESS_VERDICTS, 'Over the samples', ({ robustness }) => [...robustness.values()]);
  return [
    tally(papers, VERDICTS, 'In the primary scenario', countedFindings),
    ...(sampled.length > 0 ? [overAll] : []),
  ];
}

/** Padded, so that it reads as well on a terminal. */
function markdownTable({ columns, rows }: Table): string {
  const lines = [columns.map(({ head }) => head), ...rows.map((row) => row.map((cell) => asCell(cell).text))];
  const widths = columns.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const pad = (text: string, i: number): string =>
    columns[i].numeric ? text.padStart(widths[i]) : text.padEnd(widths[i]);
  const rule = widths.map((width, i) => (columns[i].numeric ? ':' : '').padStart(width, '-'));
  return [lines[0], rule, ...lines.slice(1)].map((line) => `| ${line.map(pad).join(' | ')} |`).join('\n');
}

export const READING_GUIDE =
  'Measured is a mean over the repetitions ± its 95% interval: a value, a relative gain, the difference of the weakest ' +
  'pair in an order, or the fitted change over the range of a trend.';

export function verdictsMarkdown(audit: Audit, brief = false): string {
  const papers = audit.papers
    .filter(({ findings }) => findings.length > 0)
    .flatMap((audited) => [
      `## ${audited.paper.title}`,
      ...(brief ? [] : [[...(audit.departures.quick ? [QUICK_CAVEAT] : []), conclusionOn(audited)].join(' ')]),
      markdownTable(verdictTable(audited, brief)),
    ]);
  const tallies = tallyTables(audit).map(markdownTable);
  // A terminal is read from its end.
  const blocks = brief
    ? [...papers, ...tallies, ...audit.caveats]
    : [...audit.caveats, ...tallies, READING_GUIDE, ...papers];
  return `${blocks.join('\n\n')}\n`;
}
