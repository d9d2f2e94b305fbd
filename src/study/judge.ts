/**
 * Gives a claim its verdict. Each repetition yields one number (a value, a relative gain, a difference or a slope), so
 * every comparison is paired, and the verdict rests on the Student-t 95% interval of those numbers.
 */
import { LEAST_EFFECT, relativeGap } from '../report/robustness/judge.js';
import { estimate, meanOf, type Estimate, type Sample } from '../report/statistics.js';
import { parseNumber } from '../settings/values.js';
import { select, type MeasuredCell } from './cells.js';
import { combine, Evidence } from './evidence.js';
import {
  SERIES,
  type Claim,
  type GainClaim,
  type Label,
  type OrderClaim,
  type Trend,
  type ValueClaim,
} from './model.js';

export const VERDICTS = ['reproduced', 'same-direction', 'not-reproduced', 'inconclusive', 'untestable'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  readonly verdict: Verdict;
  /** A value; a gain as a share; the least of an order's differences; or a trend's fitted change over its range. */
  readonly measured: Estimate;
  /** How far the claim's direction holds, as a share. Null for a value, which has no direction. */
  readonly effect: number | null;
  /** Which comparison that is. */
  readonly note: string;
  /** For an order, the mean of each value that it ranks. */
  readonly means?: readonly (readonly [Label, number | null])[];
  /** Why nothing can be told, for a verdict that says so. */
  readonly reason?: string;
}

export interface Circumstances {
  /** The name of the figure's x dimension. */
  readonly axis: string;
  /** The study's own series, and the one without caching. */
  readonly own?: string;
  readonly noCaching?: string;
  /** Whether the scenario only stands in for the paper's, and whether it was fitted to the anchors. */
  readonly isStandIn?: boolean;
  readonly isFitted?: boolean;
}

/** A published number within this share of ours counts as met. */
const TOLERANCE = 0.1;

/** 1 or −1 where the whole interval is on that side of zero, and otherwise 0. */
export function signOf({ low, high }: Estimate): number {
  return low !== null && low > 0 ? 1 : high !== null && high < 0 ? -1 : 0;
}

/** An interval that is too wide holds the published number by saying nothing. */
function meets(published: number, { mean, low, high }: Estimate): boolean {
  if (mean === null || low === null || high === null) return false;
  const isInside = low <= published && published <= high && high - low <= Math.abs(published) / 2;
  return isInside || Math.abs(published - mean) <= TOLERANCE * Math.abs(published);
}

function byDirection(measured: Estimate, effect: number | null): Pick<Judgement, 'verdict' | 'reason'> {
  if (signOf(measured) === 0 || effect === null) return { verdict: 'inconclusive', reason: 'the interval allows both' };
  if (Math.abs(effect) < LEAST_EFFECT) return { verdict: 'inconclusive', reason: 'the difference is under 1%' };
  return { verdict: effect > 0 ? 'reproduced' : 'not-reproduced' };
}

function unless(reason: string | undefined, judgement: Judgement): Judgement {
  return reason ? { ...judgement, verdict: 'untestable', reason } : judgement;
}

function describeCell({ at }: MeasuredCell): string {
  return Object.entries(at)
    .map(([name, value]) => `${name} ${value}`)
    .join(', ');
}

interface Candidate {
  readonly cell: MeasuredCell;
  readonly sample: Sample;
}

/** The mean of the candidates, or the one that goes furthest in `direction`, with an interval that allows for the choice. */
function summarise(
  candidates: readonly Candidate[],
  direction?: number,
): { measured: Estimate; cells: MeasuredCell[] } {
  if (direction === undefined || candidates.length === 0) {
    const samples = candidates.map(({ sample }) => sample);
    return { measured: estimate(combine(samples, meanOf)), cells: candidates.map(({ cell }) => cell) };
  }
  const each = candidates.map(({ sample, cell }) => ({ measured: estimate(sample, candidates.length), cells: [cell] }));
  const enough = Math.min(2, Math.max(...each.map(({ measured }) => measured.n)));
  const reach = ({ n, mean }: Estimate): number => (mean === null || n < enough ? -Infinity : mean * direction);
  return each.reduce((best, next) => (reach(next.measured) > reach(best.measured) ? next : best));
}

function judgeValue({ published, largest }: ValueClaim, evidence: Evidence, { isStandIn }: Circumstances): Judgement {
  const candidates = evidence.cells.map((cell) => ({ cell, sample: evidence.sample(cell) }));
  const { measured, cells } = summarise(candidates, largest ? 1 : undefined);
  const value = Number(published);
  const isExcluded = measured.low !== null && (value < measured.low || value > measured.high!);
  const verdict = meets(value, measured) ? 'reproduced' : isExcluded ? 'not-reproduced' : 'inconclusive';
  const note = largest && cells.length > 0 ? `at ${describeCell(cells[0])}` : '';
  const reason = isStandIn ? "it is an absolute value, and the map or trace is not the paper's" : undefined;
  return unless(reason, { verdict, measured, effect: null, note });
}

function judgeGain(
  { published, along, subject, against, largest, y }: GainClaim,
  evidence: Evidence,
  { noCaching }: Circumstances,
): Judgement {
  const gain = Number.parseFloat(published) / 100;
  const rivals = select(evidence.cells, { [along]: against });
  const candidates = rivals.map((cell) => {
    const pair = [evidence.sample(evidence.beside(cell, along, subject)!), evidence.sample(cell)];
    return { cell, sample: combine(pair, ([ours, theirs]) => ours / theirs - 1) };
  });
  const { measured, cells } = summarise(candidates, largest ? Math.sign(gain) : undefined);
  const effect = measured.mean && measured.mean * Math.sign(gain);
  const found = byDirection(measured, effect);
  const verdict = found.verdict === 'reproduced' && !meets(gain, measured) ? 'same-direction' : found.verdict;
  const note = largest && cells.length > 0 ? `against ${describeCell(cells[0])}` : '';

  const scores = rivals.map((cell) => estimate(evidence.sample(cell)).mean ?? 0);
  const score = largest ? Math.min(...scores) : meanOf(scores);
  const isOutOfReach = /^\w+_(ratio|share)$/.test(y) && y !== 'overhead_ratio' && score * (1 + gain) > 1;
  const reason = isOutOfReach
    ? `the rival scores ${score.toFixed(2)}, so that gain would take a ratio above 1`
    : along === SERIES
      ? evidence.uselessRival(cells, noCaching)
      : undefined;
  return unless(reason, { ...found, verdict, measured, effect, note });
}

/** An order is judged pair by pair, and stands or falls with its weakest. Pairs of two rivals are shown, but do not decide. */
function judgeOrder(
  { along, ranks }: OrderClaim,
  evidence: Evidence,
  { own = '', noCaching }: Circumstances,
): Judgement {
  const pairs = ranks.flatMap((rank, i) =>
    rank.flatMap((higher) => ranks.slice(i + 1).flatMap((later) => later.map((lower): Label[] => [higher, lower]))),
  );
  const judged = pairs.map((pair) => {
    const samples = pair.map((value) => evidence.meanAt(along, value));
    const measured = estimate(combine(samples, ([higher, lower]) => higher - lower));
    const [higher, lower] = samples.map((sample) => estimate(sample).mean);
    const effect = higher === null || lower === null ? null : relativeGap(higher, lower);
    return { pair, measured, effect, ...byDirection(measured, effect) };
  });
  const ownPairs = judged.filter(({ pair }) => along === SERIES && pair.includes(own));
  const strength = ({ verdict }: { verdict: Verdict }): number =>
    ['not-reproduced', 'inconclusive', 'reproduced'].indexOf(verdict);
  const [{ pair, ...weakest }] = (ownPairs.length > 0 ? ownPairs : judged).toSorted(
    (p, q) => strength(p) - strength(q) || (p.effect ?? 0) - (q.effect ?? 0),
  );
  const outcomes = { reproduced: 'holds', 'not-reproduced': 'is reversed' } as Partial<Record<Verdict, string>>;
  const others = judged
    .filter((other) => other.pair !== pair)
    .map((other) => `${other.pair.join(' > ')} ${outcomes[other.verdict] ?? 'is open'}`);
  const rival = ownPairs.length > 0 && pair.find((value) => value !== own);
  const reason = rival ? evidence.uselessRival(evidence.cellsAt(along, rival), noCaching) : undefined;
  const means = ranks.flat().map((value) => [value, estimate(evidence.meanAt(along, value)).mean] as const);
  return unless(reason, { ...weakest, means, note: [pair.join(' − '), ...others].join('; ') });
}

/** The change from the first x to the last, along the least-squares line. */
function fittedChange(xs: readonly number[], ys: readonly number[]): number {
  const [meanX, meanY] = [meanOf(xs), meanOf(ys)];
  const covariance = xs.reduce((sum, x, i) => sum + (x - meanX) * (ys[i] - meanY), 0);
  const variance = xs.reduce((sum, x) => sum + (x - meanX) ** 2, 0);
  return (covariance / variance) * (Math.max(...xs) - Math.min(...xs));
}

export function judgeTrend({ direction, logarithmic }: Trend, evidence: Evidence, { axis }: Circumstances): Judgement {
  const values = [...new Set(evidence.cells.map(({ at }) => at[axis]))];
  const xs = values.map((value) => parseNumber(String(value)) ?? parseFloat(String(value)));
  const samples = values.map((value) => evidence.meanAt(axis, value));
  const measured = estimate(combine(samples, (ys) => fittedChange(logarithmic ? xs.map(Math.log) : xs, ys)));
  const lowest = Math.min(...samples.map((sample) => estimate(sample).mean ?? Infinity));
  const change = measured.mean && measured.mean * (direction === 'rises' ? 1 : -1);
  const effect = change && (lowest > 0 ? change / lowest : Math.sign(change));
  return {
    measured,
    effect,
    ...byDirection(measured, effect),
    note: `change from ${Math.min(...xs)} to ${Math.max(...xs)}`,
  };
}

function judgeByKind(claim: Claim, evidence: Evidence, circumstances: Circumstances): Judgement {
  switch (claim.kind) {
    case 'value':
      return judgeValue(claim, evidence, circumstances);
    case 'gain':
      return judgeGain(claim, evidence, circumstances);
    case 'order':
      return judgeOrder(claim, evidence, circumstances);
    case 'trend':
      return judgeTrend(claim, evidence, circumstances);
  }
}

export const RUNS_MISSING = 'runs are missing';

/** `cells` are those of the claim's figure, under one reading or in one sample. */
export function judge(claim: Claim, cells: readonly MeasuredCell[], circumstances: Circumstances): Judgement {
  const evidence = new Evidence(claim, cells);
  const judgement = judgeByKind(claim, evidence, circumstances);
  if (evidence.isIncomplete) return { ...judgement, verdict: 'inconclusive', effect: null, reason: RUNS_MISSING };
  if (claim.isFitted && circumstances.isFitted) return unless('the scenario was fitted to it', judgement);
  if (judgement.verdict === 'untestable' && claim.kind === 'value') return judgement;
  const isThin = judgement.measured.n < 2 && judgement.verdict !== 'untestable';
  const thin = { verdict: 'inconclusive', reason: 'fewer than two repetitions have a value' } as const;
  return unless(evidence.weakness(), isThin ? { ...judgement, ...thin } : judgement);
}
