/** Warnings about runs that test nothing, or less than they seem to. */
import { counted, inWords } from './numbers.js';
import type { Row } from './results.js';
import { groupBy } from './summary.js';

const MOST_CAUSES = 4;
const MOST_NAMES = 5;
/** The one strategy that is meant to store nothing. */
const NO_CACHING = 'none';

function byCause(rows: readonly Row[], causeOf: (row: Row) => string | undefined): Row[][] {
  const groups = groupBy(rows.filter(causeOf), causeOf);
  return groups.sort((a, b) => b.length - a.length).slice(0, MOST_CAUSES);
}

/** Says in how many runs nothing was delivered, for each of the commonest likely causes. */
export function diagnoses(rows: readonly Row[]): string[] {
  return byCause(rows, (row) => row.diagnosis).map(
    (same) => `in ${same.length} of ${counted(rows.length, 'run')}, ${same[0].diagnosis}`,
  );
}

/** Names the strategies whose caches were not put to the test, for each of the commonest likely causes. */
export function emptyRuns(rows: readonly Row[]): string[] {
  const caching = rows.filter(({ strategy }) => strategy !== NO_CACHING);
  return byCause(caching, (row) => row.caveat).map((same) => {
    const names = new Set(same.map(({ strategy }) => strategy));
    const runs = caching.filter(({ strategy }) => names.has(strategy)).length;
    return `in ${same.length} of ${counted(runs, 'run')} of ${inWords([...names], MOST_NAMES)}, ${same[0].caveat}`;
  });
}
