/** Samples may be shorter than a paper's run. Some are run at both lengths, to see whether that changes a claim's sign. */
import { counted, fixed } from '../report/numbers.js';
import { holdsIn, LEAST_EFFECT, withhold, type Robustness, type Trial } from '../report/robustness/judge.js';
import type { Table } from '../report/table.js';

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

/** Short samples get no verdict on a claim that the length changes. */
export function unlessChanged(robustness: Robustness, pairs: readonly BothLengths[]): Robustness {
  const changed = pairs.filter(isChanged).length;
  if (changed === 0 || robustness.verdict === 'untestable') return robustness;
  const compared = counted(pairs.filter(isComparable).length, 'sample');
  return withhold(robustness, `the full length changes it in ${changed} of ${compared}`);
}

function describeEffect({ effect }: Trial): string {
  return effect === null ? 'untestable' : `${effect > 0 ? '+' : ''}${fixed(100 * effect, 1)}%`;
}

/** A row for each claim that some sample can test at either length. */
export function lengthTable(byClaim: ReadonlyMap<string, readonly BothLengths[]>): Table {
  const [first = []] = byClaim.values();
  const heads = ['Claim', ...first.map(({ short }) => `Sample ${short.sample}: short → full length`)];
  const rows = [...byClaim]
    .filter(([, pairs]) => pairs.some(({ short, full }) => (short.effect ?? full.effect) !== null))
    .map(([id, pairs]) => [
      id,
      ...pairs.map((pair) => {
        const text = `${describeEffect(pair.short)} → ${describeEffect(pair.full)}`;
        return isChanged(pair) ? { text: `${text} (changed)`, tone: 'bad' as const } : text;
      }),
    ]);
  return { columns: heads.map((head) => ({ head })), rows };
}
