import { distance } from 'fastest-levenshtein';

/** Whether three edits make one short word into another, as `Sink` into `Life`, however much stands around it. */
function isAnotherWord(typed: string, name: string, edits: number): boolean {
  if (edits < 3) return false;
  const shorter = Math.min(typed.length, name.length);
  let [before, after] = [0, 0];
  while (before < shorter && typed[before] === name[before]) before++;
  while (before + after < shorter && typed.at(-1 - after) === name.at(-1 - after)) after++;
  return [typed, name].every(({ length }) => [3, 4].includes(length - before - after));
}

/** The known name that `typed` is most likely a slip for, if any is close. */
export function nearestName(typed: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(3, Math.ceil(typed.length / 3)) + 1;
  for (const name of known) {
    const edits = distance(typed.toLowerCase(), name.toLowerCase());
    if (edits < least && !isAnotherWord(typed.toLowerCase(), name.toLowerCase(), edits))
      [nearest, least] = [name, edits];
  }
  return nearest;
}

/** A clause to end a message with: `; did you mean lru?`, or nothing. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const nearest = nearestName(typed, known);
  return nearest === undefined ? '' : `; did you mean ${nearest}?`;
}
