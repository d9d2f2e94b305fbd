/** The kinds of value that a key can take, and how each is read from text. */
import { didYouMean } from '../util/suggest.js';

export interface ValueType<T> {
  /** What a valid value looks like, for help and for messages: "a number from 0 to 1". */
  readonly expects: string;
  /** Gives undefined for text that is not valid. */
  parse(text: string): T | undefined;
  /** A clause to add to the message about invalid text. */
  hint?(text: string): string;
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  readonly whole?: boolean;
}

export interface Span {
  readonly low: number;
  readonly high: number;
}

const MULTIPLIERS: Record<string, number> = { k: 1e3, M: 1e6, G: 1e9, kiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };
// Java lets a number end in d or f.
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:[dDfF]|\s*(k|M|G|kiB|MiB|GiB))?$/;

/** Reads a number with the ONE's suffixes: k, M, G (powers of 1000) and kiB, MiB, GiB. */
export function parseNumber(text: string): number | undefined {
  const match = NUMBER.exec(text.trim());
  const value = match ? Number(match[1]) * (match[2] ? MULTIPLIERS[match[2]] : 1) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function describeBounds({ min, max, above, whole }: Bounds): string {
  const noun = whole ? 'a whole number' : 'a number';
  if (min !== undefined) return max === undefined ? `${noun}, ${min} or more` : `${noun} from ${min} to ${max}`;
  if (above !== undefined) return `${noun} above ${above}${max === undefined ? '' : `, up to ${max}`}`;
  return max === undefined ? noun : `${noun}, ${max} or less`;
}

function numberHint(text: string): string {
  if (/\s#/.test(text)) return '; a comment needs a line of its own';
  if (/^[+-]?\d+,\d+$/.test(text)) return '; write decimals with a point, and thousands without a separator';
  return /^[\d.]+\s*[a-zA-Z/]+$/.test(text) ? '; the only suffixes are k, M, G, kiB, MiB and GiB' : '';
}

export function number(bounds: Bounds = {}): ValueType<number> {
  const { min = -Infinity, max = Infinity, above = -Infinity, whole = false } = bounds;
  return {
    expects: describeBounds(bounds),
    hint: numberHint,
    parse(text) {
      const value = parseNumber(text);
      if (value === undefined || value < min || value > max || value <= above) return undefined;
      return whole && !Number.isInteger(value) ? undefined : value;
    },
  };
}

export const share = number({ min: 0, max: 1 });

export const text: ValueType<string> = { expects: 'text', parse: (value) => value };

/** Read a key of this type with `Settings.path`, which looks for the file. */
export const path: ValueType<string> = { expects: 'a file', parse: (value) => value };

export const boolean: ValueType<boolean> = {
  expects: 'true or false',
  parse: (value) => (/^(true|1)$/i.test(value) ? true : /^(false|0)$/i.test(value) ? false : undefined),
};

export function choice<const T extends string>(...options: T[]): ValueType<T> {
  return {
    expects: `one of ${options.join(', ')}`,
    parse: (value) => options.find((option) => option === value),
    hint: (value) => didYouMean(value, options),
  };
}

/** Comma-separated values; exactly `length` of them if that is given. */
export function list<T>(item: ValueType<T>, length?: number): ValueType<T[]> {
  return {
    expects: `${length ?? 'one or more'} comma-separated values, each ${item.expects}`,
    hint: (value) => (/^[^,]+ [^,]+$/.test(value) ? '; in PowerShell, put a list in quotes' : ''),
    parse(value) {
      const parts = value.replace(/,\s*$/, '').split(',');
      const items = parts.map((part) => item.parse(part.trim()));
      if (length !== undefined && items.length !== length) return undefined;
      return items.every((parsed) => parsed !== undefined) ? items : undefined;
    },
  };
}

/** A table has more than one column, so without commas, spaces part the names. A unit stays with its name. */
export const columnNames: ValueType<string[]> = {
  ...list(text),
  parse: (value) => (value.includes(',') ? list(text).parse(value) : value.trim().split(/\s+(?![([\s])/)),
};

/** One number, or `low, high`. */
export function span(bounds: Bounds = {}): ValueType<Span> {
  const ends = list(number(bounds));
  return {
    expects: `${describeBounds(bounds)}, or a range "low, high"`,
    hint: numberHint,
    parse(value) {
      const [low, high = low, extra] = ends.parse(value) ?? [];
      return low !== undefined && extra === undefined && low <= high ? { low, high } : undefined;
    },
  };
}
