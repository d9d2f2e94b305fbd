/** The last line of defence for a table of contacts: whether what was read could be true. */
import type { Timeline } from '../../timeline/model.js';
import { withGuesses, type Guesses } from './guesses.js';
import { doubtAboutSpacing } from './spacing.js';

/** The first contacts are enough to judge by. */
const MOST_JUDGED = 20_000;
/** A share says little about fewer contacts. */
const FEW = 20;

export function doubtAboutContacts({ nodes, contacts }: Timeline, guesses: Guesses): string | undefined {
  const { length: count } = contacts.start;
  const starts = contacts.start.subarray(0, MOST_JUDGED);
  const times = new Set(starts).size;
  const span = starts[starts.length - 1] - starts[0];
  // Links that all begin together are a fixed graph, which may have any shape.
  if (times < 3) return undefined;
  const hasNewNodeEach = times >= FEW && nodes.ids.length > count;
  if (hasNewNodeEach && guesses.id !== undefined) {
    return withGuesses("each contact brings a new node, as if an id were a row's number", guesses.id);
  }
  const overlong = starts.filter((start, row) => contacts.end[row] - start > 10 * span).length;
  if (guesses.duration !== undefined && overlong > starts.length / 2) {
    return withGuesses('most contacts last over ten times as long as it takes all of them to begin', guesses.duration);
  }
  return doubtAboutSpacing(span, times, guesses);
}
