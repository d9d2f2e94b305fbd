/** The findings in plain words. */
import { parseMetric } from '../../report/formula.js';
import {
  capitalised,
  counted,
  inWords,
  largestOf,
  NO_VALUE,
  percent,
  quantity,
  rounded,
  scaleFor,
} from '../../report/numbers.js';
import { LEAST_EFFECT } from '../../report/robustness/judge.js';
import type { Estimate } from '../../report/statistics.js';
import type { TableCell } from '../../report/table.js';
import { fitOf, isMet, toleranceInWords } from '../anchors.js';
import { againstLce } from '../controls.js';
import { findingOf, type Finding, type ReadingFindings, type StudyFindings } from '../findings.js';
import { signOf, type Verdict } from '../judge.js';
import type { Claim, Study } from '../model.js';
import { CALIBRATED, readingInWords } from '../readings.js';
import type { Value } from '../values.js';

const CANNOT_TELL = { text: 'cannot tell', tone: 'faint' } as const;
const IN_WORDS: Record<Verdict, Pick<TableCell, 'text' | 'tone'>> = {
  reproduced: { text: 'holds', tone: 'good' },
  'same-direction': { text: 'holds, at another size', tone: 'good' },
  'not-reproduced': { text: 'does not hold', tone: 'bad' },
  inconclusive: CANNOT_TELL,
  untestable: CANNOT_TELL,
};

export const verdictInWords = ({ verdict }: Pick<Finding, 'verdict'>): TableCell => IN_WORDS[verdict];

/** An absolute value of a scenario that only stands in for the paper's is shown, but gets no verdict and is not counted. */
export function hasVerdict({ claim, verdict }: Finding): boolean {
  return claim.kind !== 'value' || verdict !== 'untestable';
}

export function signed(value: number): string {
  return `${value > 0 ? '+' : ''}${rounded(value)}`;
}

/** Such as `+12.3 ± 1.5%`. */
export function measureInWords({ kind, y }: Pick<Claim, 'kind' | 'y'>, { mean, high }: Estimate): string {
  if (mean === null) return NO_VALUE;
  const scale = scaleFor(parseMetric(y).unit, largestOf([mean, high]));
  const [divisor, unit] = kind === 'gain' ? [0.01, '%'] : [scale.divisor, scale.unit && ` ${scale.unit}`];
  const centre = (kind === 'value' ? rounded : signed)(mean / divisor);
  return high === null
    ? `${centre}${unit}`
    : `${centre} ± ${rounded(Number(((high - mean) / divisor).toPrecision(2)))}${unit}`;
}

/** What we found, to set beside what was published. For an order, that is each value with its mean, highest first. */
export function oursInWords({ claim, measured, means, note }: Finding): string {
  if (claim.kind === 'trend') return `a ${note} of ${measureInWords(claim, measured)}`;
  if (!means) return [measureInWords(claim, measured), note].filter(Boolean).join(' ');
  const { unit } = parseMetric(claim.y);
  const ranked = means.toSorted((a, b) => (b[1] ?? -Infinity) - (a[1] ?? -Infinity));
  return ranked.map(([value, mean]) => `${value}: ${mean === null ? NO_VALUE : quantity(mean, unit)}`).join('; ');
}

/** Without a scenario that behaves as the paper's did, a verdict says little of the paper. */
function isUnlike({ readings: [lead] }: StudyFindings): boolean {
  return fitOf(lead.anchors) === 'no';
}

function metInWords({ anchors }: ReadingFindings): string {
  const count = `${anchors.filter(isMet).length} of ${counted(anchors.length, 'anchor')}`;
  return fitOf(anchors) === 'roughly' ? `${count}, and the others within twice their tolerance` : count;
}

/** Whether the scenario that gives the answer is like the paper's, by the anchors of this very run. */
export function likeness({ readings: [lead] }: StudyFindings): TableCell | undefined {
  if (!lead || lead.anchors.length === 0) return undefined;
  const fit = fitOf(lead.anchors);
  return {
    text: `${fit}: it meets ${lead.anchors.filter(isMet).length} of ${counted(lead.anchors.length, 'anchor')}`,
    tone: fit === 'no' ? 'bad' : 'good',
  };
}

export function scenarioSentence(found: StudyFindings): string | undefined {
  const { study, readings } = found;
  const [lead, ...others] = readings.filter(({ anchors }) => anchors.length > 0);
  if (!lead) return undefined;
  const how = { yes: 'behaves', roughly: 'behaves roughly', no: 'does not behave' }[fitOf(lead.anchors)];
  const beside = others.map(
    (other) => `; ${readingInWords(study, other.reading.name)}, ${other.anchors.filter(isMet).length}`,
  );
  const none =
    study.calibrated?.best[0]?.fit === 'no' && isUnlike(found)
      ? `, and none of the ${counted(study.calibrated.tried, 'scenario')} that a calibration tried does`
      : '';
  const which =
    lead.reading.name === CALIBRATED
      ? 'calibrated scenario'
      : lead.reading.isFitted
        ? 'nearest scenario'
        : 'scenario as read';
  return `Our ${which} ${how} as the paper's did (it meets ${metInWords(lead)}${beside.join('')})${none}.`;
}

export function mainFinding({ study, readings: [lead] }: StudyFindings): Finding | undefined {
  return lead && findingOf(lead, study.mainClaim);
}

/** The result for a whole study. */
export function mainResult(found: StudyFindings): TableCell | undefined {
  const finding = mainFinding(found);
  if (!finding) return undefined;
  const verdict = verdictInWords(finding);
  if (isUnlike(found))
    return verdict === CANNOT_TELL
      ? verdict
      : { ...CANNOT_TELL, text: `cannot tell; in our scenario it ${verdict.text}` };
  const { atNextFits } = found;
  const holding = atNextFits.filter((one) => verdictInWords(one).tone === 'good').length;
  const next =
    atNextFits.length > 0 ? ` (it holds at ${holding} of the next ${counted(atNextFits.length, 'best fit')})` : '';
  return { ...verdict, text: verdict.text + next };
}

export function mainSentence(found: StudyFindings): string | undefined {
  const [finding, result] = [mainFinding(found), mainResult(found)];
  return finding && `The main claim is that ${finding.claim.says}. Result: ${result!.text}.`;
}

/** Such as "12% less mean delay". */
export function lceInWords(found: StudyFindings): string | undefined {
  const compared = againstLce(found);
  if (!compared || compared.gain.mean === null) return undefined;
  const { y, gain } = compared;
  const [mean, name] = [gain.mean!, nameOfY(found.study, y)];
  if (gain.n > 1 && signOf(gain) === 0)
    return `no clear difference in ${name} (${measureInWords({ kind: 'gain', y }, gain)})`;
  if (Math.abs(mean) < LEAST_EFFECT) return `the same ${name}, to within 1%`;
  return `${percent(Number(Math.abs(mean).toPrecision(2)))} ${mean > 0 ? 'higher' : 'lower'} ${name}`;
}

/** As the study's figures call it, if they give it a label. */
function nameOfY({ figures }: Study, y: string): string {
  const label = Object.values(figures)
    .flatMap(({ panels }) => panels)
    .find((panel) => panel.y === y && panel.label)?.label;
  return (label ?? parseMetric(y).label)
    .replace(/ \(.*\)$/, '')
    .replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}

export function lceSentence(found: StudyFindings): string | undefined {
  const { study } = found;
  const words = lceInWords(found);
  return words && `Against LCE with the same caches, ${study.series[study.own].label} has ${words}.`;
}

/** Undefined if no point has a published value and a tolerance. */
export function agreementInWords(values: readonly Value[]): TableCell | undefined {
  const judged = values.filter(({ agrees }) => agrees !== null);
  const agreeing = judged.filter(({ agrees }) => agrees).length;
  if (judged.length === 0) return undefined;
  const text = `${agreeing} of ${counted(judged.length, 'point')} agree${judged.length === 1 ? 's' : ''}`;
  return { text, tone: agreeing === judged.length ? 'good' : agreeing === 0 ? 'bad' : undefined };
}

export function agreementSentence({ figures }: Study, figure: string, values: readonly Value[]): string {
  const differing = values
    .filter(({ agrees }) => agrees === false)
    .map(({ label, x }) => (x ? `${label} at ${x}` : label));
  const others = differing.length > 0 ? ` These differ: ${inWords(differing, 8)}.` : '';
  return `A point agrees if ours is within ${toleranceInWords(figures[figure].within!)} of the published value.${others}`;
}

export function claimSentence({ claim, verdict, reason }: Finding): string {
  const because = reason && (verdict === 'inconclusive' || verdict === 'untestable') ? ` ${capitalised(reason)}.` : '';
  // A study's own words are kept as they are, unless they begin with a plain word.
  return `${claim.says.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/\.$/, '')}.${because}`;
}
