/** What a reader can act on, for one paper: what holds, what fails, what depends on what, and what is left to state. */
import { metricNamed } from '../report/metrics.js';
import { counted, inWords, percent } from '../report/numbers.js';
import { isAtFullLength, LEAST_EFFECT, type Robustness } from '../report/robustness/judge.js';
import type { Estimate } from '../report/statistics.js';
import { groupBy } from '../report/summary.js';
import type { AuditedPaper, Finding } from './audit.js';
import { NO_CACHING } from './cells.js';
import { besideControls } from './controls.js';
import { RUNS_MISSING, signOf, type Verdict } from './judge.js';
import { isChanged, isComparable } from './length-check.js';
import type { Claim } from './model.js';

const PRIMARY: readonly [Verdict, string][] = [
  ['reproduced', 'reproduces'],
  ['same-direction', 'has the direction but not the size of'],
  ['not-reproduced', 'contradicts'],
  ['inconclusive', 'cannot decide'],
];

/** Each claim is counted once, under the first reading that was run. */
export function countedFindings({ findings }: AuditedPaper): Finding[] {
  return groupBy(findings, ({ claim }) => claim.id).map(([first]) => first);
}

function statement(claim: Claim): string {
  return claim.kind === 'value' ? `"${claim.text}" is ${claim.published}` : claim.says;
}

function thatEach(claims: readonly Claim[]): string {
  return claims.map((claim) => `that ${statement(claim)} (${claim.id})`).join('; ');
}

/** Where the samples have spelled the claims out, the primary scenario only names them. */
function inPrimaryScenario(audited: AuditedPaper): string[] {
  const isSpelled = ({ id }: Claim): boolean =>
    audited.robustness.has(id) && audited.robustness.get(id)!.withheld !== RUNS_MISSING;
  const clauses = PRIMARY.flatMap(([verdict, verb]) => {
    const claims = countedFindings(audited).flatMap((finding) => (finding.verdict === verdict ? finding.claim : []));
    if (claims.length === 0) return [];
    const which = claims.every(isSpelled) ? inWords(claims.map(({ id }) => id)) : `the claim ${thatEach(claims)}`;
    return `${verb} ${which}.`;
  });
  return clauses.map((clause, i) => `${i === 0 ? 'Our primary scenario' : 'It'} ${clause}`);
}

function dependence(claim: Claim, { holds, testable, decidedBy }: Robustness): string {
  const where = decidedBy
    ? `mostly where "${decidedBy.gap}" ${decidedBy.side}`
    : 'and no single value was found to decide it';
  return `That ${statement(claim)} (${claim.id}) holds in ${holds} of ${testable}, ${where}.`;
}

function atFullLength({ paper, robustness, lengths }: AuditedPaper): string[] {
  const [pairs] = lengths.values();
  if (!pairs) return [];
  const compared = [...lengths.values()].flat().filter(isComparable);
  const withheld = paper.claims.filter(({ id }) => lengths.has(id) && robustness.get(id)?.withheld);
  const inFull = [...robustness.values()].filter(isAtFullLength).map(({ id }) => id);
  return [
    `We also ran ${pairs.length} of them at full length, which changed ${compared.filter(isChanged).length} of the ${counted(compared.length, 'effect')} that both lengths can test.`,
    ...(withheld.length > 0 ? [`So they are too short to show ${thatEach(withheld)}.`] : []),
    ...(inFull.length > 0 ? [`So those ${pairs.length} alone decide ${inWords(inFull)}.`] : []),
  ];
}

function unfinished({ robustness }: AuditedPaper): string[] {
  const ids = [...robustness.values()].flatMap(({ id, withheld }) => (withheld === RUNS_MISSING ? id : []));
  const which = ids.length < robustness.size ? ` on ${inWords(ids)}` : '';
  return ids.length > 0 ? [`Some of their runs are missing, so they give no verdict${which}.`] : [];
}

function overSamples(audited: AuditedPaper): string[] {
  const { paper, figures, robustness, isShortened } = audited;
  if (robustness.size === 0) return [];
  const having = (verdict: Robustness['verdict']): Claim[] =>
    paper.claims.filter(
      ({ id, kind }) => kind !== 'value' && robustness.get(id)?.verdict === verdict && !robustness.get(id)?.withheld,
    );
  const listed = (verdict: Robustness['verdict'], opening: string): string[] =>
    having(verdict).length > 0 ? [`${opening} ${thatEach(having(verdict))}.`] : [];
  return [
    `We drew ${counted(figures[0].sampled.length, 'scenario')} from what the paper leaves open${isShortened ? ', each shorter than the primary one' : ''}.`,
    ...unfinished(audited),
    ...atFullLength(audited),
    ...listed('holds', 'At least four fifths of the samples that can test it show'),
    ...listed('fails', 'At most a fifth show'),
    ...having('depends').map((claim) => dependence(claim, robustness.get(claim.id)!)),
    ...listed('untestable', 'Too few can test'),
  ];
}

function relation(gain: Estimate): string {
  const { mean } = gain;
  if (mean === null || signOf(gain) === 0) return 'cannot be told from';
  if (Math.abs(mean) < LEAST_EFFECT) return 'is within 1% of';
  return `is ${percent(Number(Math.abs(mean).toPrecision(2)))} ${mean > 0 ? 'above' : 'below'}`;
}

/** Each metric is taken from the first figure that compares it. */
function againstControls(audited: AuditedPaper): string[] {
  const clauses = groupBy(besideControls(audited), ({ metric }) => metric).map(([{ metric, gains }]) => {
    const caching = gains.filter(({ control }) => control !== NO_CACHING);
    const relations = groupBy(caching, ({ gain }) => relation(gain)).map(
      (alike) => `${relation(alike[0].gain)} that of ${alike.map(({ control }) => `"${control}"`).join(' or ')}`,
    );
    return `${audited.paper.title}'s ${metricNamed(metric).label.toLowerCase()} ${inWords(relations)}`;
  });
  return clauses.length > 0
    ? [`Beside the controls, which have as many caches and the same forwarding, ${clauses.join('; ')}.`]
    : [];
}

function leftToState(audited: AuditedPaper): string[] {
  const gaps = new Set([...audited.robustness.values()].flatMap(({ decidedBy }) => decidedBy?.gap ?? []));
  const values = countedFindings(audited).filter(
    ({ claim, verdict }) => claim.kind === 'value' && verdict === 'untestable',
  );
  const needs = [
    ...(gaps.size > 0 ? [`state ${inWords([...gaps].map((gap) => `"${gap}"`))}`] : []),
    ...(values.length > 0
      ? [`give the very map or trace behind their ${counted(values.length, 'absolute value')}`]
      : []),
  ];
  return needs.length > 0 ? [`The authors would have to ${needs.join(', and ')}.`] : [];
}

export function conclusionOn(audited: AuditedPaper): string {
  return [overSamples, inPrimaryScenario, againstControls, leftToState].flatMap((part) => part(audited)).join(' ');
}
