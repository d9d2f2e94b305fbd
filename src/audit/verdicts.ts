/** The verdicts as tables: for scripts, for people, and in Markdown. */
import { csvOf } from '../report/csv.js';
import { metricNamed } from '../report/metrics.js';
import { largestOf, NO_VALUE, scaleFor } from '../report/numbers.js';
import { asCell, type Table, type TableCell } from '../report/table.js';
import type { Audit, AuditedPaper, Finding } from './audit.js';
import { VERDICTS, type Verdict } from './judge.js';
import { SOLE_READING } from './papers.js';

const TONES: Record<Verdict, TableCell['tone']> = {
  reproduced: 'good',
  'same-direction': undefined,
  'not-reproduced': 'bad',
  inconclusive: 'faint',
};

function signed(value: number, digits: number): string {
  return `${value > 0 ? '+' : ''}${Number(value.toPrecision(digits))}`;
}

/** A gain is in per cent, like the published one beside it. All else is in the metric's own unit. */
export function claimsCsv({ papers }: Audit): string {
  const rows = papers
    .flatMap(({ findings }) => findings)
    .map(({ claim, reading, measured: { mean, low, high }, verdict }) => {
      const numbers = [mean, low, high].map((value) => {
        if (value === null) return null;
        return claim.kind === 'gain' ? `${signed(100 * value, 6)}%` : Number(value.toPrecision(6));
      });
      return [claim.id, reading, claim.published, ...numbers, verdict];
    });
  return csvOf([['id', 'reading', 'published', 'measured', 'low', 'high', 'verdict'], ...rows]);
}

/** Such as `+12.3% ± 1.5%`. */
function describeMeasure({ claim, measured: { mean, high } }: Finding): string {
  if (mean === null) return NO_VALUE;
  const scale = scaleFor(metricNamed(claim.metric).unit, largestOf([mean, high]));
  const [divisor, unit] = claim.kind === 'gain' ? [0.01, '%'] : [scale.divisor, scale.unit && ` ${scale.unit}`];
  const centre = signed(mean / divisor, 3).replace(/^\+/, claim.kind === 'value' ? '' : '+');
  return high === null ? `${centre}${unit}` : `${centre} ± ${Number(((high - mean) / divisor).toPrecision(2))}${unit}`;
}

export function hasReadings({ findings }: AuditedPaper): boolean {
  return findings.some(({ reading }) => reading !== SOLE_READING);
}

/** `brief` leaves out the columns of prose, to fit a terminal. */
export function verdictTable(audited: AuditedPaper, brief = false): Table {
  const columns: [string, boolean, (finding: Finding) => TableCell | string][] = [
    ['Claim', true, ({ claim }) => claim.id],
    ['Figure', true, ({ claim }) => claim.figure],
    ['What', !brief, ({ claim }) => claim.text],
    ['Reading', hasReadings(audited), ({ reading }) => reading],
    ['Published', true, ({ claim }) => claim.published],
    ['Measured', true, describeMeasure],
    ['Verdict', true, ({ verdict }) => ({ text: verdict, tone: TONES[verdict] })],
    ['Note', !brief, ({ note }) => note],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  return {
    columns: shown.map(([head]) => ({ head })),
    rows: audited.findings.map((finding) => shown.map(([, , cell]) => cell(finding))),
  };
}

/** How many claims got each verdict, for each paper and reading. */
export function tallyTable({ papers }: Audit): Table {
  const rows = papers.flatMap(({ paper, findings }) =>
    [...new Set(findings.map(({ reading }) => reading))].map((reading) => {
      const own = findings.filter((finding) => finding.reading === reading);
      const counts = VERDICTS.map((verdict) => own.filter((finding) => finding.verdict === verdict).length);
      const name = reading === SOLE_READING ? paper.title : `${paper.title}, ${reading}`;
      return [name, ...counts.map((value) => ({ text: String(value), value }))];
    }),
  );
  return { columns: [{ head: 'Paper' }, ...VERDICTS.map((head) => ({ head, numeric: true }))], rows };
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
  'Measured is a mean over the seeds ± its 95% interval: a value, a relative gain, the difference of the weakest ' +
  'pair in an order, or the fitted change over the range of a trend.';

export function verdictsMarkdown(audit: Audit, brief = false): string {
  const papers = audit.papers
    .filter(({ findings }) => findings.length > 0)
    .flatMap((audited) => [`### ${audited.paper.title}`, markdownTable(verdictTable(audited, brief))]);
  const tally = markdownTable(tallyTable(audit));
  // A terminal is read from its end.
  const blocks = brief ? [...papers, tally, ...audit.caveats] : [...audit.caveats, tally, READING_GUIDE, ...papers];
  return `${blocks.join('\n\n')}\n`;
}
