/**
 * Gives a claim its verdict. Each seed yields one number (a value, a relative gain, a difference or a slope), so every
 * comparison is paired, and the verdict rests on the Student-t 95% interval of those numbers.
 */
import { estimate, isKnown, meanOf, type Estimate, type Sample } from '../report/statistics.js';
import { select, type MeasuredCell } from './cells.js';
import type { Claim, GainClaim, Label, OrderClaim, TrendClaim, ValueClaim } from './model.js';

export const VERDICTS = ['reproduced', 'same-direction', 'not-reproduced', 'inconclusive'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  readonly verdict: Verdict;
  /** A value; a gain as a share; the least of an order's differences; or a trend's fitted change over its range. */
  readonly measured: Estimate;
  /** Which comparison that is, or why nothing can be told. */
  readonly note: string;
}

/** A published number within this share of our mean counts as met. */
const TOLERANCE = 0.1;
/** Runs that satisfy fewer requests than this, on average, are too thin to compare. */
export const FEWEST_SATISFIED = 30;

/** A claim's cells, and their values seed by seed. */
class Evidence {
  readonly cells: readonly MeasuredCell[];
  private readonly seeds: readonly number[];
  private readonly used = new Set<MeasuredCell>();

  constructor(
    private readonly claim: Claim,
    cells: readonly MeasuredCell[],
  ) {
    this.cells = select(cells, claim.where);
    this.seeds = [...new Set(this.cells.flatMap(({ rows }) => rows.map(({ seed }) => seed)))];
  }

  sample(cell: MeasuredCell): Sample {
    this.used.add(cell);
    return this.seeds.map((seed) => cell.rows.find((row) => row.seed === seed)?.metrics[this.claim.metric]);
  }

  /** The mean over the cells that have one value of a dimension. */
  meanAt(dimension: string, value: Label): Sample {
    return combine(
      select(this.cells, { [dimension]: [value] }).map((cell) => this.sample(cell)),
      meanOf,
    );
  }

  /** Why the cells that were sampled cannot support a verdict, if they cannot. */
  weakness(): string | undefined {
    if (this.used.size === 0 || [...this.used].some(({ rows }) => rows.length === 0)) return 'runs are missing';
    // Few satisfied requests are no obstacle to telling that their share of all requests is low.
    if (this.claim.kind === 'value' && this.claim.metric === 'success_ratio') return undefined;
    const satisfied = [...this.used].map(({ rows }) => meanOf(rows.map(({ metrics }) => metrics.satisfied ?? 0)));
    const fewest = Math.min(...satisfied);
    return fewest < FEWEST_SATISFIED ? `only ${Math.floor(fewest)} requests a run were satisfied` : undefined;
  }
}

/** Applies `formula` seed by seed. A seed that lacks any of the values has no result. */
function combine(samples: readonly Sample[], formula: (values: number[]) => number): Sample {
  return (samples[0] ?? []).map((_, seed) => {
    const values = samples.map((sample) => sample[seed]);
    return values.every(isKnown) ? formula(values) : null;
  });
}

/** 1 or −1 where the whole interval is on that side of zero, and otherwise 0. */
function signOf({ low, high }: Estimate): number {
  return low !== null && low > 0 ? 1 : high !== null && high < 0 ? -1 : 0;
}

function meets(published: number, { mean, low, high }: Estimate): boolean {
  if (mean === null || low === null || high === null) return false;
  return (low <= published && published <= high) || Math.abs(published - mean) <= TOLERANCE * Math.abs(mean);
}

function byDirection(measured: Estimate, expected: number): Verdict {
  const sign = signOf(measured);
  return sign === 0 ? 'inconclusive' : sign === expected ? 'reproduced' : 'not-reproduced';
}

interface Candidate {
  readonly sample: Sample;
  readonly name: string;
}

/** The mean of the candidates, or the one that goes furthest in `direction`. */
function summarise(candidates: readonly Candidate[], direction?: number): Omit<Judgement, 'verdict'> {
  if (direction === undefined || candidates.length === 0) {
    const samples = candidates.map(({ sample }) => sample);
    return { measured: estimate(combine(samples, meanOf)), note: '' };
  }
  const reach = ({ n, mean }: Estimate): number => (mean === null || n < 2 ? -Infinity : mean * direction);
  return candidates
    .map(({ sample, name }) => ({ measured: estimate(sample), note: name }))
    .reduce((best, next) => (reach(next.measured) > reach(best.measured) ? next : best));
}

function describeCell({ at }: MeasuredCell): string {
  return Object.entries(at)
    .map(([name, value]) => `${name} ${value}`)
    .join(', ');
}

function judgeValue(claim: ValueClaim, evidence: Evidence): Judgement {
  const candidates = evidence.cells.map((cell) => ({
    sample: evidence.sample(cell),
    name: `at ${describeCell(cell)}`,
  }));
  const found = summarise(candidates, claim.largest ? 1 : undefined);
  return { ...found, verdict: meets(Number(claim.published), found.measured) ? 'reproduced' : 'not-reproduced' };
}

function judgeGain({ published, along, subject, against, largest }: GainClaim, evidence: Evidence): Judgement {
  const gain = Number.parseFloat(published) / 100;
  const candidates = select(evidence.cells, { [along]: against }).map((rival) => {
    const place = Object.entries({ ...rival.at, [along]: subject }).map(([name, value]) => [name, [value]] as const);
    const [own] = select(evidence.cells, Object.fromEntries(place));
    const sample = combine([evidence.sample(own), evidence.sample(rival)], ([ours, theirs]) => ours / theirs - 1);
    return { sample, name: `against ${describeCell(rival)}` };
  });
  const found = summarise(candidates, largest ? Math.sign(gain) : undefined);
  const verdict = byDirection(found.measured, Math.sign(gain));
  return { ...found, verdict: verdict === 'reproduced' && !meets(gain, found.measured) ? 'same-direction' : verdict };
}

/** An order stands or falls with its weakest pair. */
function judgeOrder({ along, ranks }: OrderClaim, evidence: Evidence): Judgement {
  const pairs = ranks.flatMap((rank, i) =>
    rank.flatMap((higher) => ranks.slice(i + 1).flatMap((later) => later.map((lower) => [higher, lower]))),
  );
  const differences = pairs.map((pair) => {
    const samples = pair.map((value) => evidence.meanAt(along, value));
    return { measured: estimate(combine(samples, ([higher, lower]) => higher - lower)), pair };
  });
  const [{ measured, pair }] = differences.toSorted(
    (p, q) => signOf(p.measured) - signOf(q.measured) || (p.measured.mean ?? 0) - (q.measured.mean ?? 0),
  );
  const holding = differences.filter((difference) => signOf(difference.measured) > 0).length;
  const tally = pairs.length > 1 ? `; ${holding} of ${pairs.length} pairs hold` : '';
  return { measured, verdict: byDirection(measured, 1), note: `${pair.join(' − ')}${tally}` };
}

/** The change from the first x to the last, along the least-squares line. */
function fittedChange(xs: readonly number[], ys: readonly number[]): number {
  const [meanX, meanY] = [meanOf(xs), meanOf(ys)];
  const covariance = xs.reduce((sum, x, i) => sum + (x - meanX) * (ys[i] - meanY), 0);
  const variance = xs.reduce((sum, x) => sum + (x - meanX) ** 2, 0);
  return (covariance / variance) * (Math.max(...xs) - Math.min(...xs));
}

function judgeTrend({ direction }: TrendClaim, evidence: Evidence, axis: string): Judgement {
  const xs = [...new Set(evidence.cells.map(({ at }) => Number(at[axis])))];
  const samples = xs.map((x) => evidence.meanAt(axis, x));
  const measured = estimate(combine(samples, (ys) => fittedChange(xs, ys)));
  const note = `change from ${Math.min(...xs)} to ${Math.max(...xs)}`;
  return { measured, verdict: byDirection(measured, direction === 'rises' ? 1 : -1), note };
}

function judgeByKind(claim: Claim, evidence: Evidence, axis: string): Judgement {
  switch (claim.kind) {
    case 'value':
      return judgeValue(claim, evidence);
    case 'gain':
      return judgeGain(claim, evidence);
    case 'order':
      return judgeOrder(claim, evidence);
    case 'trend':
      return judgeTrend(claim, evidence, axis);
  }
}

/** `cells` are those of the claim's figure under one reading, and `axis` names its x dimension. */
export function judge(claim: Claim, cells: readonly MeasuredCell[], axis: string): Judgement {
  const evidence = new Evidence(claim, cells);
  const judgement = judgeByKind(claim, evidence, axis);
  const doubt = evidence.weakness() ?? (judgement.measured.n < 2 ? 'fewer than two seeds have a value' : undefined);
  return doubt === undefined ? judgement : { ...judgement, verdict: 'inconclusive', note: doubt };
}
