/** The verdicts as tables: for scripts, for people, and in Markdown. */
import { csvOf, type CsvValue } from '../report/csv.js';
import { metricNamed } from '../report/metrics.js';
import { inWords, largestOf, NO_VALUE, rounded, scaleFor } from '../report/numbers.js';
import { ROBUSTNESS_VERDICTS } from '../report/robustness/judge.js';
import { describeRobustness } from '../report/robustness/tables.js';
import { isKnown, type Estimate } from '../report/statistics.js';
import { asCell, type Table, type TableCell } from '../report/table.js';
import { shellLine } from '../util/shell.js';
import { QUICK_CAVEAT, type Audit, type AuditedPaper, type Finding } from './audit.js';
import { conclusionOn, countedFindings } from './conclusion.js';
import { besideControls, describeControls } from './controls.js';
import { VERDICTS, type Verdict } from './judge.js';
import { lengthTable } from './length-check.js';
import type { Claim } from './model.js';
import { loadPapers } from './papers.js';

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

/** Such as `+12.3 ± 1.5%`. */
function describeMeasure({ kind, metric }: Pick<Claim, 'kind' | 'metric'>, { mean, high }: Estimate): string {
  if (mean === null) return NO_VALUE;
  const scale = scaleFor(metricNamed(metric).unit, largestOf([mean, high]));
  const [divisor, unit] = kind === 'gain' ? [0.01, '%'] : [scale.divisor, scale.unit && ` ${scale.unit}`];
  const centre = signed(mean / divisor, 3).replace(/^\+/, kind === 'value' ? '' : '+');
  return high === null ? `${centre}${unit}` : `${centre} ± ${Number(((high - mean) / divisor).toPrecision(2))}${unit}`;
}

/** An absolute value stays untestable over the samples, and is shown with the span that they measured. */
function overSamples({ figures, robustness }: AuditedPaper, { id, kind, figure }: Claim): TableCell {
  const cell = describeRobustness(robustness.get(id)!);
  const { sampled, inFull } = figures.find(({ name }) => name === figure)!;
  const values = [...sampled, ...inFull].map(({ judgements }) => judgements.get(id)!.measured.mean).filter(isKnown);
  if (kind !== 'value' || values.length === 0) return cell;
  return { ...cell, text: `untestable: measured ${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}` };
}

/** `brief` leaves out the notes, to fit a terminal. Where only samples were run, it has their verdicts alone. */
function verdictTable(audited: AuditedPaper, brief = false): Table {
  const { paper, findings, robustness } = audited;
  const isPrimary = findings.length > 0;
  const claims = isPrimary ? findings.map(({ claim }) => claim) : paper.claims.filter(({ id }) => robustness.has(id));
  const columns: [string, boolean, (claim: Claim, finding: Finding) => TableCell | string][] = [
    ['Claim', true, ({ id }) => id],
    ['Figure', !brief, ({ figure }) => figure],
    ['What', true, ({ text }) => text],
    ['Reading', findings.length > countedFindings(audited).length, (_, { reading }) => reading],
    ['Published', true, ({ published }) => published],
    ['Measured', isPrimary, (claim, { measured }) => describeMeasure(claim, measured)],
    ['Verdict', isPrimary, (_, { verdict }) => ({ text: verdict, tone: TONES[verdict] })],
    ['Over the samples', robustness.size > 0, (claim) => overSamples(audited, claim)],
    ['Note', isPrimary && !brief, (_, { reason, note }) => [reason, note].filter(Boolean).join('; ')],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  return {
    columns: shown.map(([head]) => ({ head })),
    rows: claims.map((claim, i) => shown.map(([, , cell]) => cell(claim, findings[i]))),
  };
}

/** The verdicts, and then the scheme beside its controls and the samples at both lengths, where those were run. */
export function tablesOf(audited: AuditedPaper): Table[] {
  const { title, controls } = audited.paper;
  const rows = besideControls(audited).map(({ figure, metric, gains }) => [
    figure,
    metricNamed(metric).label,
    ...gains.map(({ gain }) => describeMeasure({ kind: 'gain', metric }, gain)),
  ]);
  const heads = ['Figure', 'Metric', ...controls.map(({ strategy }) => `${title} against ${strategy}`)];
  const tables = [
    verdictTable(audited),
    { columns: heads.map((head) => ({ head })), rows },
    lengthTable(audited.lengths),
  ];
  return tables.filter((table) => table.rows.length > 0);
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
  const primary = papers.filter(({ findings }) => findings.length > 0);
  const sampled = papers.filter(({ robustness }) => robustness.size > 0);
  return [
    tally(primary, VERDICTS, 'In the primary scenario', countedFindings),
    tally(sampled, ROBUSTNESS_VERDICTS, 'Over the samples', ({ robustness }) => [...robustness.values()]),
  ].filter(({ rows }) => rows.length > 0);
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
  'pair in an order, or the fitted change over the range of a trend. Against a control, it is the relative ' +
  'difference between the two means over the whole figure. In a sample, an effect is relative, and positive in the ' +
  "claim's direction.";

export function withClaims({ papers }: Audit): AuditedPaper[] {
  return papers.filter(({ findings, robustness }) => findings.length + robustness.size > 0);
}

/** A terminal is read from its end, so the tallies and the caveats come last. */
export function verdictsForTerminal(audit: Audit): string {
  const papers = withClaims(audit).flatMap((one) => [`## ${one.paper.title}`, markdownTable(verdictTable(one, true))]);
  return `${[...papers, ...tallyTables(audit).map(markdownTable), ...audit.caveats].join('\n\n')}\n`;
}

function wrapped(text: string): string {
  return text.replace(/(.{1,120})(?: (?![-+\d])|$)/g, '$1\n').trimEnd();
}

/** `claims.md`, which is a page that can be published as it is. */
export function verdictsMarkdown(audit: Audit): string {
  const absent = loadPapers().filter(({ name }) => !audit.papers.some(({ paper }) => paper.name === name));
  const opening = [
    `This page is written by \`${shellLine(['waycache', ...audit.command])}\`.`,
    "A claim that fails here has failed in our scenarios, under our reading of its paper, and may hold in the paper's own.",
    ...(absent.length > 0 ? [`It has no verdict on ${inWords(absent.map(({ title }) => title))}.`] : []),
  ];
  const papers = withClaims(audit).flatMap((audited) => [
    `## ${audited.paper.title}`,
    wrapped([...(audit.departures.quick ? [QUICK_CAVEAT] : []), conclusionOn(audited)].join(' ')),
    ...tablesOf(audited).map(markdownTable),
    wrapped(describeControls(audited.paper.controls)),
    wrapped(`The paper is ${audited.paper.citation}. ${audited.paper.limits}`),
  ]);
  const tallies = tallyTables(audit).map(markdownTable);
  const blocks = [opening.join('\n'), ...audit.caveats, ...tallies, wrapped(READING_GUIDE), ...papers];
  return `# The verdicts\n\n${blocks.join('\n\n')}\n`;
}
