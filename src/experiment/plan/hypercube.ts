/** Draws scenarios from the ranges of their open values, as a seeded Latin hypercube. */
import type { Drawn } from '../../report/results.js';
import { Random } from '../../util/random.js';

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly log?: boolean;
  readonly whole?: boolean;
}

/** Something that is left open. Its options are equally likely; each is a label, or a range to draw a number from. */
export interface Gap {
  readonly name: string;
  readonly options: readonly (string | Range)[];
}

const DIGITS = 3;

function valueIn({ from, to, log, whole }: Range, share: number): number {
  // Each whole number gets a full step, the two ends included.
  const last = whole ? to + 1 : to;
  const value = log ? from * (last / from) ** share : from + (last - from) * share;
  if (whole) return Math.min(to, Math.floor(value));
  const digits = DIGITS + Math.max(0, Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from))));
  return Math.min(to, Math.max(from, Number(value.toPrecision(Math.min(digits, 15)))));
}

/** For each of `count` samples, what it drew for each gap. Each gap has one draw in each of `count` equal strata. */
export function drawHypercube(gaps: readonly Gap[], count: number, purpose: string): Record<string, Drawn>[] {
  const columns = gaps.map(({ name, options }) => {
    const random = new Random(count, `${purpose} ${name}`);
    const isOrdered = options.every((option) => typeof option === 'string' && Number.isFinite(Number(option)));
    return random.shuffle(Array.from({ length: count }, (_, stratum) => stratum)).map((stratum): Drawn => {
      const place = ((stratum + random.next()) / count) * options.length;
      const option = Math.floor(place);
      const chosen = options[option];
      if (typeof chosen === 'string') return { text: chosen, option, ...(isOrdered && { number: Number(chosen) }) };
      const number = valueIn(chosen, place - option);
      return { text: String(number), option, number };
    });
  });
  return Array.from({ length: count }, (_, i) =>
    Object.fromEntries(gaps.map(({ name }, gap) => [name, columns[gap][i]])),
  );
}
