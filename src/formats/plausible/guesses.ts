/** What a reader had to assume. Each is a clause for a warning: the guess, and the flag that settles it. */
import type { Columns } from '../../io/columns/columns.js';
import type { TimeColumn } from '../../io/columns/time-column.js';

export interface Guesses {
  /** Missing where the times are clocks or dates, or the format has a unit of its own. */
  time?: string;
  id?: string;
  place?: string;
  duration?: string;
}

export function guessAboutUnit(columns: Columns, time: TimeColumn): string | undefined {
  return time.isCounted ? `${columns.quote(time.at)} was read in ${time.form.unit.name} (see --time-unit)` : undefined;
}

/** Joins a finding to the guesses that may have caused it. */
export function withGuesses(finding: string, ...guesses: (string | undefined)[]): string {
  return [finding, ...guesses.filter(Boolean)].join('; ');
}
