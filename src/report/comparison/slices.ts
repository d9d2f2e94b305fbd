/** Cuts through a sweep, along one key at a time, so that the number of charts does not grow with the grid. */
import type { Axis } from '../chart/model.js';
import { axisTitle, keyLabel, unitOf, valueInWords } from '../key-labels.js';
import { scaleFor } from '../numbers.js';
import { describeValues, groupBy, type Summary, type SweepPoint } from '../summary.js';

/** Points that differ in one key, and in the keys that change in step with it. */
export interface Slice {
  readonly points: readonly SweepPoint[];
  /** The values at which the other keys are held; empty if there are none. */
  readonly held: string;
  readonly heldInWords: string;
}

export interface KeyView {
  readonly key: string;
  readonly axis: Axis;
  /** Where a point lies on the axis. */
  readonly xOf: (point: SweepPoint) => number | string;
  /** The keys that change in step with this one, as the ONE's run arrays do. */
  readonly tied: readonly string[];
  readonly slices: readonly Slice[];
  readonly middle: Slice;
}

const QUANTITY = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%|[kMG](?:iB)?|)\s*$/;
const FACTORS: Readonly<Record<string, number>> = { k: 1e3, M: 1e6, G: 1e9, kiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };

/** The values as numbers in one unit, if they are numbers of one kind and no two are equal. */
export function asNumbers(texts: readonly string[]): { numbers: number[]; unit: string } | undefined {
  const parsed = texts.map((text) => QUANTITY.exec(text));
  if (!parsed.every((match) => match !== null)) return undefined;
  const units = new Set(parsed.map(([, , unit]) => unit));
  if (units.size > 1 && units.has('%')) return undefined;
  let numbers = parsed.map(([, number]) => Number(number));
  let [unit] = units;
  if (units.size > 1) {
    const sizes = numbers.map((number, i) => number * (FACTORS[parsed[i][2]] ?? 1));
    const scale = scaleFor('bytes', middleOf(sizes.toSorted((a, b) => a - b)));
    [numbers, unit] = [sizes.map((size) => size / scale.divisor), scale.unit.slice(0, -1)];
  }
  return new Set(numbers).size === numbers.length ? { numbers, unit } : undefined;
}

function middleOf<T>(items: readonly T[]): T {
  return items[(items.length - 1) >> 1];
}

/** Values such as 1, 10, 100: their middle is nearer the geometric mean of the ends than the arithmetic one. */
function isGeometric(numbers: readonly number[]): boolean {
  const sorted = numbers.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  return (
    sorted.length > 2 &&
    least > 0 &&
    most >= 16 * least &&
    middleOf(sorted) < 2 * Math.sqrt(least * most) &&
    middleOf(sorted) < most / 3
  );
}

function viewOf(key: string, varying: readonly string[], points: readonly SweepPoint[]): KeyView {
  const byValue = groupBy(points, ({ values }) => values[key]);
  const texts = byValue.map(([{ values }]) => values[key]);
  const numeric = asNumbers(texts);
  const places = new Map(texts.map((text, i) => [text, numeric ? numeric.numbers[i] : text]));
  const scale = !numeric ? 'category' : isGeometric(numeric.numbers) ? 'log' : 'linear';

  const others = varying.filter((other) => other !== key);
  const tied = others.filter((other) =>
    byValue.every((same) => same.every(({ values }) => values[other] === same[0].values[other])),
  );
  const free = others.filter((other) => !tied.includes(other));
  const slices = groupBy(points, ({ values }) => free.map((other) => values[other])).map((slice) => ({
    points: slice,
    held: describeValues(slice[0].values, free),
    heldInWords: free.map((other) => valueInWords(other, slice[0].values[other])).join('; '),
  }));
  const longest = slices.reduce((most, slice) => Math.max(most, slice.points.length), 0);
  let candidates = slices.filter((slice) => slice.points.length === longest);
  for (const other of free) candidates = middleOf(groupBy(candidates, (slice) => slice.points[0].values[other]));

  const unit = /size$/i.test(key) ? numeric?.unit.replace(/^[kMG]$/, '$&B') : numeric?.unit;
  const title = numeric ? axisTitle(key, unitOf(key, numeric.unit)) : keyLabel(key).words;
  const axis = { title, column: unit ? `${key} (${unit})` : key, scale } as const;
  return { key, axis, xOf: ({ values }) => places.get(values[key])!, tied, slices, middle: candidates[0] };
}

/** One view for each key that can be followed while the others stand still. */
export function keyViews({ keys, points }: Summary): KeyView[] {
  const varying = keys.filter((key) => points.some(({ values }) => values[key] !== points[0].values[key]));
  return varying.map((key) => viewOf(key, varying, points)).filter(({ middle }) => middle.points.length > 1);
}
