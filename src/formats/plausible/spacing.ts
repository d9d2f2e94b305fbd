import { withGuesses, type Guesses } from './guesses.js';

/** Seconds between the distinct times of a trace, on average. */
const [DENSEST, SPARSEST] = [1e-3, 6 * 3600];

/** Whether the span fits the number of distinct times in it. Only the unit of plain numbers can be that far off. */
export function doubtAboutSpacing(span: number, times: number, { time }: Guesses): string | undefined {
  const spacing = span / (times - 1);
  const isTooDense = spacing < DENSEST && span < 10;
  if (time === undefined || times < 3 || !(isTooDense || spacing > SPARSEST)) return undefined;
  const length = span > 86_400 ? `${Math.round(span / 86_400)} days` : `${Number(span.toPrecision(3))} s`;
  return withGuesses(`the trace's ${times} different times span ${length}`, time);
}
