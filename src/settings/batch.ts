import { InputError } from '../errors.js';

const MOST_RUNS = 1e6;

/** The run indexes of the ONE's `-b 4` (0 to 3) or `-b 2:4` (1 to 3). */
export function runIndexes(text: string): number[] {
  const match = /^(?:(\d+):)?(\d+)$/.exec(text.trim());
  const [first, last] = [Number(match?.[1] ?? 1), Number(match?.[2])];
  if (!(first >= 1 && last >= first && last - first < MOST_RUNS)) {
    throw new InputError(`expected a number of runs, or FROM:TO counting from 1, not "${text}"`, { file: '-b' });
  }
  return Array.from({ length: last - first + 1 }, (_, i) => first - 1 + i);
}
