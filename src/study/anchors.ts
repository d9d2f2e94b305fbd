/** Says whether a scenario behaves as its paper says that its own did. */
import { parseMetric } from '../report/formula.js';
import { rounded } from '../report/numbers.js';
import { LEAST_EFFECT, relativeGap } from '../report/robustness/judge.js';
import { isKnown, meanOf } from '../report/statistics.js';
import { select, type MeasuredCell } from './cells.js';
import { Evidence } from './evidence.js';
import { orderInWords } from './file/statements.js';
import { judgeTrend } from './judge.js';
import { SERIES, type Anchor, type Fit, type Study, type Tolerance, type Where } from './model.js';

export interface AnchorResult {
  readonly anchor: Anchor;
  /** What the paper says, and what the runs show. */
  readonly published: string;
  readonly measured: number | null;
  readonly inWords: string;
  /** In units of its tolerance, so it is met up to 1. Infinite if a run has no value. */
  readonly miss: number;
}

/** An order or a bound has no tolerance. One that fails lies beyond "roughly", and one more for each tenth that it is off. */
const [BROKEN, OFF_UNIT] = [2, 0.1];

export function allowance({ amount, isShare }: Tolerance, published: number): number {
  return isShare ? amount * Math.abs(published) : amount;
}

export function toleranceInWords({ amount, isShare }: Tolerance): string {
  return isShare ? `${rounded(100 * amount)}%` : String(amount);
}

/** `shortfall` is a share, and 0 or less where it holds. */
function missOf(shortfall: number): number {
  if (Number.isNaN(shortfall)) return Infinity;
  return shortfall <= 0 ? 0 : BROKEN + Math.min(shortfall, 1) / OFF_UNIT;
}

/** How far `higher` is above `lower`, or NaN. */
function gap(higher: number, lower: number): number {
  return isKnown(higher) && isKnown(lower) ? relativeGap(higher, lower) : NaN;
}

const shown = (value: number): string => (isKnown(value) ? rounded(value) : 'no value');

/** `cells` are those of the anchor's figure. */
export function measureAnchor(study: Study, anchor: Anchor, cells: readonly MeasuredCell[]): AnchorResult {
  const metric = parseMetric(anchor.y);
  const meanAt = (more: Where = {}): number =>
    meanOf(
      select(cells, { ...anchor.where, ...more })
        .filter(({ isControl }) => !isControl)
        .map(({ runs }) => runs.estimate(metric).mean ?? NaN),
    );
  const result = (published: string, measured: number, inWords: string, miss: number): AnchorResult => {
    return {
      anchor,
      published,
      measured: isKnown(measured) ? measured : null,
      inWords,
      miss: Number.isNaN(miss) ? Infinity : miss,
    };
  };
  switch (anchor.kind) {
    case 'value': {
      const { value, within, over } = anchor;
      const measured = meanAt() / (over === undefined ? 1 : meanAt({ [SERIES]: [over] }));
      return result(
        `${value} ± ${toleranceInWords(within)}`,
        measured,
        shown(measured),
        Math.abs(measured - value) / allowance(within, value),
      );
    }
    case 'bound': {
      const { atLeast, atMost } = anchor;
      const measured = meanAt();
      const shortfall = Math.max(
        atLeast === undefined ? 0 : gap(atLeast, measured),
        atMost === undefined ? 0 : gap(measured, atMost),
      );
      const ends = [atLeast !== undefined && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`];
      return result(ends.filter(Boolean).join(' and '), measured, shown(measured), missOf(shortfall));
    }
    case 'order': {
      const means = anchor.ranks.map((rank) =>
        rank.map((value) => [value, meanAt({ [anchor.along]: [value] })] as const),
      );
      const gaps = means
        .slice(1)
        .flatMap((lower, i) => means[i].flatMap(([, above]) => lower.map(([, below]) => gap(above, below))));
      const least = Math.min(...gaps);
      const found = means
        .flat()
        .sort((a, b) => b[1] - a[1])
        .map(([value, mean]) => `${value} ${shown(mean)}`);
      return result(orderInWords(anchor.ranks), least, found.join(', '), missOf(LEAST_EFFECT - least));
    }
    case 'trend': {
      const { effect } = judgeTrend(anchor, new Evidence(anchor, cells), {
        axis: study.figures[anchor.figure].x!.name,
      });
      const ofLowest = (effect ?? NaN) * (anchor.direction === 'rises' ? 1 : -1);
      // A fall is told as a share of where it began, so that it is never above 100%.
      const change = ofLowest < 0 ? ofLowest / (1 - ofLowest) : ofLowest;
      const words = effect === null ? 'no value' : `${change > 0 ? '+' : ''}${rounded(100 * change)}%`;
      return result(anchor.direction, change, words, missOf(LEAST_EFFECT - (effect ?? NaN)));
    }
  }
}

export function isMet({ miss }: AnchorResult): boolean {
  return miss <= 1;
}

/** `yes` if every anchor is within its tolerance, and `roughly` if each is within twice that and every order holds. */
export function fitOf(results: readonly AnchorResult[]): Fit {
  return results.every(isMet) ? 'yes' : results.every(({ miss }) => miss <= BROKEN) ? 'roughly' : 'no';
}

/** The root mean square of the misses. */
export function errorOf(results: readonly AnchorResult[]): number {
  return Math.sqrt(results.reduce((sum, { miss }) => sum + miss ** 2, 0) / results.length);
}
