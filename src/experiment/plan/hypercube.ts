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

/** The value that lies this share of the way through a range. */
function valueIn({ from, to, log, whole }: Range, share: number): number {
  // Each whole number gets a full step, the two ends included.
  const last = whole ? to + 1 : to;
  const value = log ? from * (last / from) ** share : from + (last - from) * share;
  if (whole) return Math.min(to, Math.floor(value));
  const digits = DIGITS + Math.max(0, Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from))));
  return Math.min(to, Math.max(from, Number(value.toPrecision(Math.min(digits, 15)))));
}

/** What a gap has at a place from 0 up to 1, along which its options lie end to end. */
function drawnAt({ options }: Gap, place: number): Drawn {
  const option = Math.floor(place * options.length);
  const chosen = options[option];
  if (typeof chosen !== 'string') {
    const number = valueIn(chosen, place * options.length - option);
    return { text: String(number), option, number };
  }
  const isOrdered = options.every((one) => typeof one === 'string' && Number.isFinite(Number(one)));
  return { text: chosen, option, ...(isOrdered && { number: Number(chosen) }) };
}

/** For each of `count` samples, a place in each gap. Each gap has one place in each of `count` equal strata. */
export function hypercubePlaces(gaps: readonly Gap[], count: number, purpose: string): number[][] {
  const columns = gaps.map(({ name }) => {
    const random = new Random(count, `${purpose} ${name}`);
    const strata = random.shuffle(Array.from({ length: count }, (_, stratum) => stratum));
    return strata.map((stratum) => (stratum + random.next()) / count);
  });
  return Array.from({ length: count }, (_, i) => columns.map((column) => column[i]));
}

export function drawnAtEach(gaps: readonly Gap[], places: readonly number[]): Record<string, Drawn> {
  return Object.fromEntries(gaps.map((gap, i) => [gap.name, drawnAt(gap, places[i])]));
}

/** For each of `count` samples, what it drew for each gap. */
export function drawHypercube(gaps: readonly Gap[], count: number, purpose: string): Record<string, Drawn>[] {
  return hypercubePlaces(gaps, count, purpose).map((places) => drawnAtEach(gaps, places));
}
