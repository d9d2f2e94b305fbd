/** Of an even number of values, the mean of the middle two, or one of them. NaN if there are none. */
export function median(values: ArrayLike<number>, middle: 'lower' | 'upper' | 'mean' = 'mean'): number {
  const sorted = Float64Array.from(values).sort();
  const [lower = NaN, upper = NaN] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return { lower, upper, mean: (lower + upper) / 2 }[middle];
}
