/** The first index in [from, to) of ascending `values` whose value exceeds `limit`; `to` if none does. */
export function firstAbove(values: ArrayLike<number>, limit: number, from = 0, to = values.length): number {
  while (from < to) {
    const middle = from + ((to - from) >>> 1);
    if (values[middle] > limit) to = middle;
    else from = middle + 1;
  }
  return from;
}
