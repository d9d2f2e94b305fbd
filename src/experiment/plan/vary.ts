/** The values of `--vary`. */
import { InputError } from '../../errors.js';
import { runArray } from '../../settings/settings.js';
import { parseNumber } from '../../settings/values.js';

export const MOST_RUNS = 1_000_000;

/** What a double keeps of a sum of decimals; the digits beyond are rounding noise. */
const TRUSTED_DIGITS = 14;

const BOUND = String.raw`\s*([+-]?[\d.]+(?:[eE][+-]?\d+)?)\s*(%|[kMG]|[kMG]iB)?\s*`;
const RANGE = new RegExp(`^${BOUND}:${BOUND}(?::${BOUND})?$`);

export function varyFault(key: string, cause: string): InputError {
  return new InputError(`${key}: ${cause}`, { file: '--vary' });
}

/** The values of `from:to:step`, or undefined for text that is no range. */
function rangeValues(key: string, text: string): string[] | undefined {
  const match = RANGE.exec(text);
  if (!match) return undefined;
  const bounds = [1, 3, 5]
    .filter((at) => match[at] !== undefined)
    .map((at) => ({ digits: match[at], unit: match[at + 1] ?? '' }));
  // A unit that all share is kept, so that 1M:3M:1M gives 1M, 2M and 3M. Zero is the same in any unit.
  const units = new Set(bounds.filter(({ digits }) => Number(digits) !== 0).map(({ unit }) => unit));
  const [shared = ''] = units.size === 1 ? units : [];
  const numbers = bounds.map(({ digits, unit }) => parseNumber(units.size > 1 ? digits + unit : digits) ?? NaN);
  if (numbers.some(Number.isNaN)) throw varyFault(key, `expected from:to:step, all in one unit, not "${text}"`);

  const [from, to, step = 1] = numbers;
  if (step === 0) throw varyFault(key, `the range ${text} has a step of 0`);
  // The allowance keeps the end of 0.1:0.3:0.1, which binary fractions would lose.
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count < 1) throw varyFault(key, `the range ${text} is empty; a range is from:to:step`);
  if (count > MOST_RUNS) throw varyFault(key, `the range ${text} has ${count.toLocaleString('en')} values`);
  const magnitude = Math.floor(Math.log10(Math.max(...[from, to, step].map(Math.abs))));
  const decimals = Math.min(Math.max(TRUSTED_DIGITS - 1 - magnitude, 0), 100);
  return Array.from({ length: count }, (_, i) => `${Number((from + i * step).toFixed(decimals))}${shared}`);
}

/** Reads `a,b,c`, `from:to:step`, a mixture of the two, or `[7,10; 1,2]` for values that hold commas. */
export function parseValues(key: string, text: string): string[] {
  const trimmed = text.trim();
  if (trimmed === '' || trimmed === '[]') return [];
  const elements = runArray(trimmed);
  if (elements) return elements;
  if (trimmed.startsWith('[')) throw varyFault(key, `"${trimmed}" has no closing ]; put quotes around the argument`);
  return trimmed.split(',').flatMap((part) => rangeValues(key, part) ?? part.trim());
}

export function checkValues(key: string, values: readonly string[]): void {
  if (values.length === 0) throw varyFault(key, 'no values are given');
  const seen = new Set<string>();
  for (const value of values) {
    if (value === '') throw varyFault(key, 'one of the values is empty');
    if (seen.has(value)) throw varyFault(key, `the value ${value} is given twice`);
    seen.add(value);
  }
}

/** N for the seeds 1 to N; otherwise the seeds themselves, as a list or as text such as `101:105` or `1,5,9`. */
export type Seeds = number | string | readonly number[];

export function seedList(given: Seeds): number[] {
  const fault = (): InputError => {
    const expected = `a whole number from 1 to ${MOST_RUNS.toLocaleString('en')}, or seeds such as 101:105`;
    return new InputError(`seeds must be ${expected}, not ${String(given)}`);
  };
  if (typeof given === 'number' || (typeof given === 'string' && /^\d+$/.test(given))) {
    const count = Number(given);
    if (!Number.isInteger(count) || count < 1 || count > MOST_RUNS) throw fault();
    return Array.from({ length: count }, (_, i) => i + 1);
  }
  if (typeof given === 'string' && !/^[\d\s:,]+$/.test(given)) throw fault();
  const span = (part: string): number[] => {
    const [from, to = from, extra] = part.split(':').map(Number);
    if (extra !== undefined || to < from || to - from >= MOST_RUNS) throw fault();
    return Array.from({ length: to - from + 1 }, (_, i) => from + i);
  };
  const seeds =
    typeof given === 'string'
      ? given
          .trim()
          .split(/\s*,\s*|\s+/)
          .flatMap(span)
      : [...given];
  const isSeed = (seed: number): boolean => Number.isInteger(seed) && seed >= 1 && seed < 2 ** 31;
  if (seeds.length === 0 || !seeds.every(isSeed) || new Set(seeds).size < seeds.length) throw fault();
  return seeds;
}
