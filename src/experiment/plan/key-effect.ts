import type { PlannedRow } from '../folder/manifest.js';

type Labelled = Pick<PlannedRow, 'strategy' | 'replacement' | 'seed' | 'varied'>;

/** Whether there are rows that differ in `key` alone, and `effectOf` is the same for all such rows. */
export function hasNoEffect<Row extends Labelled>(
  key: string,
  rows: readonly Row[],
  effectOf: (row: Row) => string,
): boolean {
  const effects = new Map<string, string>();
  for (const row of rows) {
    const rest = JSON.stringify([{ ...row.varied, [key]: '' }, row.strategy, row.replacement, row.seed]);
    const effect = effectOf(row);
    if ((effects.get(rest) ?? effect) !== effect) return false;
    effects.set(rest, effect);
  }
  return effects.size < rows.length;
}
