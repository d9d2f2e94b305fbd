/** Rows `time a b`: each says that a scan by one device saw another. */
import { commonest } from '../../io/layout.js';

function divisor(p: number, q: number): number {
  return q === 0 ? p : divisor(q, p % q);
}

/**
 * The seconds between scans, or undefined if all sightings are at one time. Where all scans keep one clock, it is that
 * clock's tick; otherwise it is the commonest time from one sighting of a pair to the next.
 */
export function scanningPeriod(time: Float64Array, a: Uint32Array, b: Uint32Array): number | undefined {
  const milliseconds = (from: number, to: number): number => Math.round(Math.abs(time[to] - time[from]) * 1000);
  let tick = 0;
  for (let row = 1; row < time.length && tick !== 1; row++) tick = divisor(milliseconds(0, row), tick);
  if (tick === 0) return undefined;

  const order = Uint32Array.from(time.keys()).sort((p, q) => a[p] - a[q] || b[p] - b[q] || time[p] - time[q]);
  const gaps: number[] = [];
  for (let at = 1; at < order.length; at++) {
    const [before, row] = [order[at - 1], order[at]];
    const gap = a[before] === a[row] && b[before] === b[row] ? milliseconds(before, row) : 0;
    // Clocks that count milliseconds never repeat a gap exactly.
    if (gap > 0) gaps.push(tick < 1000 && gap > 10_000 ? Math.ceil(gap / 1000) * 1000 : gap);
  }
  const usual = commonest(gaps.sort((p, q) => p - q)) ?? tick;
  const isRepeated = gaps.indexOf(usual) < gaps.lastIndexOf(usual);
  return (tick > 1000 && (gaps[0] === tick || !isRepeated) ? tick : usual) / 1000;
}
