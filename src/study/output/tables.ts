/** The findings as tables. Each row links to the chart that shows it. */
import { parseMetric } from '../../report/formula.js';
import { NO_VALUE, rounded } from '../../report/numbers.js';
import { describeRobustness } from '../../report/robustness/tables.js';
import { isKnown } from '../../report/statistics.js';
import { asCell, type Table, type TableCell } from '../../report/table.js';
import { isMet, type AnchorResult } from '../anchors.js';
import { besideControls } from '../controls.js';
import { findingOf, type StudyFindings } from '../findings.js';
import type { Claim } from '../model.js';
import { readingInWords } from '../readings.js';
import { valuesOf, type Value } from '../values.js';
import {
  agreementInWords,
  hasVerdict,
  lceInWords,
  likeness,
  mainFinding,
  mainResult,
  measureInWords,
  oursInWords,
  signed,
  verdictInWords,
} from './words.js';

/** The name under which a study's figure was drawn. */
export type FigureName = (figure: string) => string | undefined;

const unlinked: FigureName = () => undefined;

function tableOf(heads: readonly string[], rows: readonly (readonly (TableCell | string | undefined)[])[]): Table {
  const isUsed = (_: unknown, i: number): boolean => rows.some((row) => row[i] !== undefined);
  return {
    columns: heads.filter(isUsed).map((head) => ({ head })),
    rows: rows.map((row) => row.filter(isUsed).map((cell) => cell ?? NO_VALUE)),
  };
}

export function leadValues(found: StudyFindings): Value[] {
  return found.readings.slice(0, 1).flatMap((lead) => found.figures.flatMap((figure) => valuesOf(found, lead, figure)));
}

/** A row for each study. */
export function summaryTable(
  studies: readonly StudyFindings[],
  nameOf: (found: StudyFindings) => FigureName = () => unlinked,
): Table {
  const rows = studies.map((found) => {
    const claim = mainFinding(found)?.claim;
    const title = { text: found.study.title, figure: nameOf(found)(claim?.figure ?? found.figures[0]) };
    return [
      title,
      claim?.says,
      likeness(found),
      mainResult(found),
      lceInWords(found),
      claim ? undefined : agreementInWords(leadValues(found)),
    ];
  });
  return tableOf(
    [
      'Study',
      'Main claim',
      'Is our scenario like theirs?',
      'Result',
      'Against LCE with the same caches',
      'Published values',
    ],
    rows,
  );
}

export function anchorTable(
  readings: readonly { head: string; anchors: readonly AnchorResult[] }[],
  nameOf = unlinked,
): Table {
  const rows = readings[0].anchors.map(({ anchor, published }, i) => [
    { text: anchor.id, figure: nameOf(anchor.figure) },
    anchor.says,
    published,
    ...readings.map(({ anchors: { [i]: result } }): TableCell => ({
      text: `${result.inWords} (${isMet(result) ? 'met' : 'missed'})`,
      tone: isMet(result) ? 'good' : 'bad',
    })),
  ]);
  return tableOf(['Anchor', 'What', 'Published', ...readings.map(({ head }) => head)], rows);
}

function differenceOf({ published, measured, agrees }: Value): TableCell {
  if (measured === null) return asCell(NO_VALUE);
  const text = signed(Number((measured - published!).toPrecision(2)));
  return agrees === null ? { text } : agrees ? { text, tone: 'good' } : { text: `${text} (differs)`, tone: 'bad' };
}

export function valueTable(values: readonly Value[], nameOf = unlinked): Table {
  const hasSeveral = new Set(values.map(({ y }) => y)).size > 1;
  const rows = values
    .filter(({ published }) => published !== null)
    .map((value) => [
      { text: value.label, figure: nameOf(value.figure) },
      hasSeveral ? value.y : undefined,
      value.x || undefined,
      String(value.published),
      value.measured === null ? NO_VALUE : String(Number(value.measured.toPrecision(4))),
      differenceOf(value),
    ]);
  return tableOf(['Series', 'y', 'x', 'Published', 'Ours', 'Difference'], rows);
}

/** An absolute value stays untestable over the samples, and is shown with the span that they measured. */
function overSamples({ samples, inFull, robustness }: StudyFindings, { id, kind }: Claim): TableCell | undefined {
  if (!robustness.has(id)) return undefined;
  const cell = describeRobustness(robustness.get(id)!);
  const values = [...samples, ...inFull].map((found) => findingOf(found, id)!.measured.mean).filter(isKnown);
  if (kind !== 'value' || values.length === 0) return cell;
  return { ...cell, text: `untestable (measured ${rounded(Math.min(...values))} to ${rounded(Math.max(...values))})` };
}

/** Every claim under every reading that was run, and over the samples. `brief` fits a terminal. */
export function claimTable(found: StudyFindings, nameOf = unlinked, brief = false): Table {
  const { study, figures, readings, robustness } = found;
  const claims = study.claims.filter(
    ({ id, figure }) => figures.includes(figure) && (readings.length > 0 || robustness.has(id)),
  );
  const rows = claims.map((claim) => [
    { text: claim.id, figure: nameOf(claim.figure) },
    claim.says,
    brief && claim.kind === 'order' ? '' : claim.published,
    ...readings.flatMap((scenario) => {
      const finding = findingOf(scenario, claim.id)!;
      const ours = brief ? measureInWords(claim, finding.measured) : oursInWords(finding);
      return [ours, hasVerdict(finding) ? verdictInWords(finding) : asCell('')];
    }),
    overSamples(found, claim),
  ]);
  const heads = readings.flatMap(({ reading }) => [
    readings.length > 1 ? `Ours, ${readingInWords(study, reading.name)}` : 'Ours',
    'Verdict',
  ]);
  return tableOf(['Claim', 'That', 'Published', ...heads, 'Over the samples'], rows);
}

export function controlTable(found: StudyFindings, nameOf = unlinked): Table {
  const { series, own } = found.study;
  const compared = besideControls(found);
  const controls = [...new Set(compared.flatMap(({ gains }) => gains.map(({ control }) => control)))];
  const rows = compared.map(({ figure, y, gains }) => [
    { text: figure, figure: nameOf(figure) },
    parseMetric(y).label,
    ...controls.map((id) => {
      const gain = gains.find(({ control }) => control === id)?.gain;
      return gain && measureInWords({ kind: 'gain', y }, gain);
    }),
  ]);
  return tableOf(
    ['Figure', 'Measure', ...controls.map((id) => `${series[own].label} against ${series[id].label}`)],
    rows,
  );
}

/** What a calibration chose, and why each value was open. */
export function fittedTable({ study }: StudyFindings): Table {
  const drawn = Object.entries(study.calibrated?.best[0]?.drawn ?? {});
  const rows = drawn.map(([name, { text }]) => [name, text, study.open.find((open) => open.name === name)?.why]);
  return tableOf(['Open value', 'Best', 'Why it is open'], rows);
}
