/** The scenarios that a study can be run in: as it was read, as it was calibrated, or with its open values drawn. */
import type { Sampled } from '../report/results.js';
import type { Assignments, Layer, Option, Study } from './model.js';

export const AS_READ = 'as-read';
export const CALIBRATED = 'calibrated';
/** The best scenario of a calibration that found no fit. */
export const NEAREST = 'nearest';
/** What the `reading` column says, unasked, of a study that names no readings. */
export const SOLE_READING = 'default';
export const RESERVED_READING = /^(as-read|calibrated|nearest|default|(sample|fit|scenario) \d.*)$/;
export const CALIBRATED_FILE = 'calibrated.txt';

export interface Reading {
  /** What the `reading` column says. */
  readonly name: string;
  readonly layer?: Layer;
  /** The options that were taken, with their values filled in. */
  readonly options: readonly Option[];
  /** Whether it was fitted to the anchors. */
  readonly isFitted?: boolean;
}

export function filled(set: Assignments, text: string): Assignments {
  const fill = (value: string): string =>
    value.replace(/\{(?:\*(\d+))?\}/g, (_, times?: string) =>
      times ? String(Number((parseFloat(text) * Number(times)).toPrecision(12))) : text,
    );
  return Object.fromEntries(Object.entries(set).map(([key, { value, line }]) => [key, { value: fill(value), line }]));
}

export function firstReading({ readings }: Study): string {
  return Object.keys(readings)[0] ?? SOLE_READING;
}

export function drawnReading(study: Study, name: string, drawn: Sampled['drawn']): Reading {
  const options = study.open.flatMap((open): Option[] => {
    const option = Object.hasOwn(drawn, open.name) ? open.options[drawn[open.name].option] : undefined;
    return option ? [{ ...option, set: filled(option.set, drawn[open.name].text) }] : [];
  });
  return {
    name,
    layer: study.readings[options.find(({ reading }) => reading)?.reading ?? firstReading(study)],
    options,
  };
}

export function sampleName({ sample, isFull }: Pick<Sampled, 'sample' | 'isFull'>): string {
  return `sample ${sample}${isFull ? ' at full length' : ''}`;
}

/** The scenarios that fit next best, after the calibrated one. */
export function nextFits(study: Study): Reading[] {
  const others = study.calibrated?.best.slice(1).filter(({ fit }) => fit !== 'no') ?? [];
  return others.map(({ drawn }, i) => ({ ...drawnReading(study, `fit ${i + 2}`, drawn), isFitted: true }));
}

/** The names that `--reading` can choose, in the order in which they are shown. */
export function readingNames({ calibrated, readings }: Study): string[] {
  const fitted = calibrated?.hasSettings ? [CALIBRATED] : [];
  const nearest = calibrated && !calibrated.hasSettings ? [NEAREST] : [];
  return [...fitted, AS_READ, SOLE_READING, ...Object.keys(readings), ...nearest];
}

export function defaultReading(study: Study): string {
  return study.calibrated?.hasSettings ? CALIBRATED : firstReading(study);
}

export function isAsRead(study: Study, name: string): boolean {
  return [AS_READ, SOLE_READING, firstReading(study)].includes(name);
}

export function readingNamed(study: Study, name: string): Reading {
  if (name !== CALIBRATED && name !== NEAREST)
    return { name, layer: study.readings[isAsRead(study, name) ? firstReading(study) : name], options: [] };
  const best = { ...drawnReading(study, name, study.calibrated?.best[0]?.drawn ?? {}), isFitted: true };
  if (name === NEAREST) return best;
  // The file has the settings. The options add what a settings file cannot say.
  const options = best.options.map((option) => ({ ...option, set: {} }));
  return { ...best, layer: { inputs: [CALIBRATED_FILE], set: {} }, options };
}

export function readingInWords(study: Study, name: string): string {
  return isAsRead(study, name) ? 'as read' : name;
}
