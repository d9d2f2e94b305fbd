/** Samples may be shorter than a paper's run. Some are run at both lengths, to see whether that changes a claim's sign. */
import { counted, fixed } from '../report/numbers.js';
import {
  holdsIn,
  LEAST_EFFECT,
  robustnessOf,
  withhold,
  type Robustness,
  type Trial,
} from '../report/robustness/judge.js';
import type { Table } from '../report/table.js';
import { median } from '../util/median.js';

/** A claim's effect in one sample, as shortened and at the paper's length. */
export interface BothLengths {
  readonly short: Trial;
  readonly full: Trial;
}

export function isComparable({ short, full }: BothLengths): boolean {
  return short.effect !== null && full.effect !== null;
}

/** The sign differs, or the claim holds at one length alone. A move of under one point is too small to count. */
export function isChanged({ short, full }: BothLengths): boolean {
  if (short.effect === null || full.effect === null) return false;
  const differs = short.effect * full.effect < 0 || holdsIn(short) !== holdsIn(full);
  return differs && Math.abs(short.effect - full.effect) >= LEAST_EFFECT;
}

/** A claim that the length changes is judged at full length alone, if half of the samples were run so, or else not at all. */
export function allowingForLength(short: Robustness, pairs: readonly BothLengths[]): Robustness {
  const changed = pairs.filter(isChanged).length;
  if (2 * pairs.length >= short.trials.length) {
    const full = robustnessOf(
      short.id,
      pairs.map((pair) => pair.full),
    );
    const isTestableOnlyInFull = short.verdict === 'untestable' && full.verdict !== 'untestable';
    return changed > 0 || isTestableOnlyInFull ? full : short;
  }
  if (changed === 0 || short.verdict === 'untestable') return short;
  const compared = counted(pairs.filter(isComparable).length, 'sample');
  return withhold(short, `the full length changes it in ${changed} of ${compared}`);
}

/** Such as "2 of 3; −4.1%". */
function describeTrials(trials: readonly Trial[]): string {
  const effects = trials.flatMap(({ effect }) => effect ?? []);
  if (effects.length === 0) return 'untestable';
  const middle = median(effects);
  return `${trials.filter(holdsIn).length} of ${effects.length}; ${middle > 0 ? '+' : ''}${fixed(100 * middle, 1)}%`;
}

/** A row for each claim that some sample can test at either length. */
export function lengthTable(byClaim: ReadonlyMap<string, readonly BothLengths[]>): Table {
  const heads = ['Claim', 'Short: holds in; median effect', 'The same samples at full length', 'Changed in'];
  const rows = [...byClaim]
    .filter(([, pairs]) => pairs.some(({ short, full }) => (short.effect ?? full.effect) !== null))
    .map(([id, pairs]) => {
      const changed = pairs.filter(isChanged).length;
      return [
        id,
        describeTrials(pairs.map(({ short }) => short)),
        describeTrials(pairs.map(({ full }) => full)),
        {
          text: `${changed} of ${pairs.filter(isComparable).length}`,
          tone: changed > 0 ? ('bad' as const) : undefined,
        },
      ];
    });
  return { columns: heads.map((head) => ({ head })), rows };
}
