/**
 * The last line of defence for movement: whether what was read could be true. Each finding names the guesses that may be
 * to blame. The thresholds are loose, so that a sound trace raises nothing.
 */
import { withGuesses, type Guesses } from './guesses.js';
import { IMPLAUSIBLE_SPEED, type Moves } from './moves.js';
import { doubtAboutSpacing } from './spacing.js';

export interface SampleCounts {
  readonly samples: number;
  readonly nodes: number;
  readonly steps: number;
  /** Rows that repeat a time and an id with another position. */
  readonly conflicts: number;
  readonly span: number;
}

/** Metres a second. */
const CRAWL = 0.1;
/** A column of speeds in km/h or in feet is off by less. */
const SPEED_FACTOR = 8;
/** A share says little about fewer moves. */
const FEW = 6;

function rough(value: number): string {
  return Number(value.toPrecision(2)).toLocaleString('en', { maximumSignificantDigits: 2 });
}

export function doubtAboutSpeeds(moves: Moves, { time, place, id }: Guesses): string | undefined {
  const { count, moving, jumps, topSpeed, measured, stated } = moves;
  if (jumps > 1 && jumps > count / 10) {
    const finding = `nodes move at over ${IMPLAUSIBLE_SPEED} m/s in ${Math.round((100 * jumps) / count)}% of their steps`;
    return withGuesses(`${finding}, and at up to ${rough(topSpeed)} m/s`, time, place, id);
  }
  if (moving < FEW || (time ?? place) === undefined) return undefined;
  const factor = stated > 0 ? Math.max(stated / measured, measured / stated) : 1;
  if (factor > SPEED_FACTOR && measured > 0) {
    const finding = `nodes move ${rough(factor)} times ${stated > measured ? 'slower' : 'faster'} than their speeds say`;
    return withGuesses(finding, time, place);
  }
  const crawls = topSpeed < CRAWL && moving > count / 2;
  return crawls ? withGuesses(`nodes keep moving, but at ${rough(topSpeed)} m/s at most`, time, place) : undefined;
}

function doubtAboutIds(
  { samples, nodes, steps, conflicts }: SampleCounts,
  moves: Moves,
  guesses: Guesses,
): string | undefined {
  const { id, time } = guesses;
  if (id === undefined) return undefined;
  if (steps > 1 && nodes > 2 && samples < 1.1 * nodes) {
    const who = samples === nodes ? 'each' : 'nearly each';
    return withGuesses(`${who} of the ${nodes} nodes has only one sample, as if the id were a row's number`, id);
  }
  if (conflicts > 1 && conflicts > samples / 5) {
    return withGuesses('many nodes are in two places at once, as if several shared an id', id, time);
  }
  const zigzags = moves.turns >= FEW && moves.reversals > 0.8 * moves.turns;
  return zigzags ? withGuesses('nodes turn back at nearly every step, as if several shared an id', id) : undefined;
}

/** One wrong guess has many effects, so only the most telling is named. */
export function doubtAboutSamples(counts: SampleCounts, moves: Moves, guesses: Guesses): string | undefined {
  const movement = doubtAboutIds(counts, moves, guesses) ?? doubtAboutSpeeds(moves, guesses);
  return movement ?? doubtAboutSpacing(counts.span, counts.steps, guesses);
}

/** `maxGap` is the value that was chosen for the user. */
export function doubtAboutPresence(moves: Moves, maxGap: number, { id }: Guesses): string | undefined {
  const { absent, carried } = moves.silences();
  const between = 'for most of the time between their first and last samples';
  const finding = `most nodes are silent, yet present, ${between}`;
  if (absent > 0.5) {
    const remedy = `Trace.maxGap is ${maxGap}, and a higher one keeps them present while they are silent`;
    return withGuesses(`most nodes are absent ${between}`, remedy, id);
  }
  return carried > 0.5 ? withGuesses(finding, 'a short Trace.maxGap makes them absent then', id) : undefined;
}
