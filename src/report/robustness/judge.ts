/** Says in how many drawn scenarios a claim holds, and which of the values drawn decides that. */
import { Random } from '../../util/random.js';
import type { Sampled } from '../results.js';

/** A difference of less than this share of the lower mean is too small to count. */
export const LEAST_EFFECT = 0.01;
const PERMUTATIONS = 999;

export interface Trial extends Sampled {
  /** How far the claim's direction holds, as a share. Null where this sample cannot test it. */
  readonly effect: number | null;
}

export const ROBUSTNESS_VERDICTS = ['holds', 'depends', 'fails', 'untestable'] as const;

export interface Robustness {
  readonly id: string;
  readonly trials: readonly Trial[];
  readonly testable: number;
  readonly holds: number;
  readonly verdict: (typeof ROBUSTNESS_VERDICTS)[number];
  /** The gap that best splits the samples, if it beats chance, and the side on which the claim holds more often. */
  readonly decidedBy?: { readonly gap: string; readonly side: string };
  /** Why the samples give no verdict, whatever they show. */
  readonly withheld?: string;
}

interface Split {
  readonly gap: string;
  /** The samples on one side, and what each side is called. */
  readonly members: readonly number[];
  readonly sides: readonly [string, string];
}

export function holdsIn({ effect }: Trial): boolean {
  return effect !== null && effect >= LEAST_EFFECT;
}

/** Each threshold between a gap's numbers, and each of its labels against the rest. */
function splitsOf(trials: readonly Trial[]): Split[] {
  return Object.keys(trials[0].drawn).flatMap((gap) => {
    const values = trials.map(({ drawn }) => drawn[gap]);
    return [...new Map(values.map((value) => [value.text, value])).values()].flatMap(({ text, number }): Split[] => {
      const isIn = (i: number): boolean =>
        number === undefined ? values[i].text === text : (values[i].number ?? NaN) <= number;
      const members = [...values.keys()].filter(isIn);
      const others = [...new Set(values.filter((_, i) => !isIn(i)).map((value) => value.text))];
      const rest = others.length === 1 ? `is ${others[0]}` : `is ${number === undefined ? 'not' : 'above'} ${text}`;
      return others.length > 0
        ? [{ gap, members, sides: [`is ${number === undefined ? '' : 'at most '}${text}`, rest] }]
        : [];
    });
  });
}

/** The excess of holding samples on a split's first side, in units whose square is the variance that it explains. */
function contrast({ members }: Split, outcomes: readonly number[], share: number): number {
  let excess = 0;
  for (const member of members) excess += outcomes[member] - share;
  return excess / Math.sqrt(members.length * (outcomes.length - members.length));
}

/** The best split must beat the best of each shuffle at 5%, which allows for its having been picked among many. */
function decidingGap(trials: readonly Trial[]): Robustness['decidedBy'] {
  const splits = splitsOf(trials);
  const outcomes = trials.map((trial) => Number(holdsIn(trial)));
  const share = outcomes.reduce((sum, outcome) => sum + outcome) / outcomes.length;
  const contrasts = splits.map((split) => contrast(split, outcomes, share));
  const best = contrasts.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const random = new Random(1, 'permutations');
  let asGood = 0;
  for (let i = 0; i < PERMUTATIONS; i++) {
    random.shuffle(outcomes);
    if (splits.some((split) => Math.abs(contrast(split, outcomes, share)) >= best - 1e-12)) asGood++;
  }
  if (splits.length === 0 || (asGood + 1) / (PERMUTATIONS + 1) > 0.05) return undefined;
  const at = contrasts.findIndex((value) => Math.abs(value) === best);
  return { gap: splits[at].gap, side: splits[at].sides[contrasts[at] > 0 ? 0 : 1] };
}

export function robustnessOf(id: string, trials: readonly Trial[]): Robustness {
  const tested = trials.filter(({ effect }) => effect !== null);
  const counts = { id, trials, testable: tested.length, holds: tested.filter(holdsIn).length };
  if (tested.length === 0 || 4 * tested.length < trials.length) return { ...counts, verdict: 'untestable' };
  if (5 * counts.holds >= 4 * tested.length) return { ...counts, verdict: 'holds' };
  if (5 * counts.holds <= tested.length) return { ...counts, verdict: 'fails' };
  return { ...counts, verdict: 'depends', decidedBy: decidingGap(tested) };
}

/** Whether it rests on the samples that were run again at the paper's length. */
export function isAtFullLength({ trials }: Robustness): boolean {
  return trials.some(({ isFull }) => isFull);
}

/** What follows a count of its samples, where those are not the usual, shortened ones. */
export function lengthOf(robustness: Robustness): string {
  return isAtFullLength(robustness) ? ' at full length' : '';
}

export function withhold(robustness: Robustness, reason: string): Robustness {
  return { ...robustness, verdict: 'untestable', decidedBy: undefined, withheld: reason };
}

/** How far `higher` is above `lower`, as a share of the lesser. Against nothing at all, it counts as ±100%. */
export function relativeGap(higher: number, lower: number): number {
  const least = Math.min(Math.abs(higher), Math.abs(lower));
  return least > 0 ? (higher - lower) / least : Math.sign(higher - lower);
}
