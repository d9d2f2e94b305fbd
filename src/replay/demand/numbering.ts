/** Numbers a log's items so that a number says nothing of how popular an item is, or of when it first appears. */
import { Random } from '../../util/random.js';

/**
 * Gives each id a number up to `highest`. It depends on nothing but the set of ids, so it is the same for every seed and
 * in every part of the log. Numbers that are left over lie between the others, and not at the end.
 */
export function numbersFor(ids: readonly string[], highest: number): Uint32Array {
  const random = new Random(0, 'item numbers');
  const order = random.shuffle([...ids.keys()].sort((p, q) => (ids[p] < ids[q] ? -1 : 1)));
  const numbers = new Uint32Array(ids.length);
  const boundary = (place: number): number => Math.floor((place * highest) / ids.length);
  order.forEach(
    (id, place) => (numbers[id] = 1 + boundary(place) + random.below(boundary(place + 1) - boundary(place))),
  );
  return numbers;
}

/** Whether the lowest tenth of the numbers gets twice its share of the requests, and too many to be chance. */
export function lowNumbersArePopular(item: Uint32Array, count: number): boolean {
  const low = Math.ceil(count / 10);
  const expected = (item.length * low) / count;
  const asked = item.reduce((sum, number) => sum + Number(number <= low), 0);
  return asked > 2 * expected + 3 * Math.sqrt(expected);
}
