/** Lays the chosen figures out as one experiment, in which equal runs and timelines are made once. */
import { resolve } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { SCALE, type Signature } from '../experiment/folder/manifest.js';
import { digestNow } from '../experiment/identity/digest.js';
import type { Plan, Point } from '../experiment/plan/model.js';
import { planExperiment } from '../experiment/plan/plan.js';
import { SchemeChooser, type LoadingOptions } from '../experiment/plan/schemes.js';
import { seedList, type Seeds } from '../experiment/plan/vary.js';
import type { Sampled } from '../report/results.js';
import { replayKeys } from '../settings/keys/replay.js';
import { traceKeys } from '../settings/keys/trace.js';
import { cellsOf } from './cells.js';
import { checkStudy } from './file/check.js';
import { adviceOn } from './file/source.js';
import type { Study, Target } from './model.js';
import { columnsFor, pointsOf, repeatedKeys, type Batch } from './points.js';
import {
  AS_READ,
  CALIBRATED,
  defaultReading,
  drawnReading,
  firstReading,
  nextFits,
  readingNamed,
  readingNames,
  sampleName,
  SOLE_READING,
} from './readings.js';
import { cellsForClaims, sampledCells } from './sampled-cells.js';
import { isOnTrace, repetitionsOf, Scenarios, type Departures } from './scenario.js';
import { STUDY_FORMAT, type StoredStudies, type StoredTarget } from './stored.js';
import { isShipped, noSuchStudy, resolveTargets, SHIPPED_NAMES } from './targets.js';

export interface Reproduction extends Departures {
  /** `all`, `gallery`, the name of a shipped study or the folder of another, perhaps with `/FIGURE`. */
  readonly targets: readonly string[];
  /** By default, the calibrated scenario where there is one, and otherwise the one as read. */
  readonly readings?: readonly string[];
  /** In place of the study's seeds or movements. 0 leaves only the samples. */
  readonly seeds?: Seeds;
  /** How many scenarios to draw from what each study leaves open. */
  readonly samples?: number;
  /** How many of the first samples are also run at the study's length, if they are shortened. */
  readonly fullLength?: readonly FullLength[];
  /** At how many of a calibration's next best fits the main claim is run too. */
  readonly nextFits?: number;
}

export interface FullLength {
  readonly count: number;
  /** By default, every study. */
  readonly paper?: string;
}

const MOST_SAMPLES = 1000;
/** The fewest that give an interval. */
const QUICK_MOVEMENTS = 2;
/** A sample's movement is none of the study's own. */
const FIRST_SAMPLED_DRAW = 1000;

export function drawOf({ sample }: Sampled): number {
  return FIRST_SAMPLED_DRAW + sample;
}

function areShipped(targets: readonly Target[]): boolean {
  return targets.every(({ study }) => isShipped(study.file));
}

export function checkReadings(wanted: readonly string[], targets: readonly Target[]): void {
  const known = [...new Set(targets.flatMap(({ study }) => readingNames(study)))].filter(
    (name) => name !== SOLE_READING,
  );
  const unknown = wanted.find((reading) => !known.includes(reading) && reading !== SOLE_READING);
  if (unknown === undefined) return;
  // A reading that another paper has leaves this one as it is, so that one command line serves them all.
  if (areShipped(targets) && resolveTargets(['all']).some(({ study }) => Object.hasOwn(study.readings, unknown)))
    return;
  const why =
    unknown === CALIBRATED
      ? `: no calibration has found a fit; choose from ${known.join(', ')}`
      : adviceOn(unknown, known);
  throw new InputError(`there is no reading ${unknown}${why}`, { file: '--reading' });
}

function checkSamples({ samples = 0, fullLength = [] }: Reproduction, targets: readonly Target[]): void {
  if (samples > MOST_SAMPLES) throw new InputError(`at most ${MOST_SAMPLES} can be drawn`, { file: '--samples' });
  if (samples > 0 && targets.every(({ study }) => study.open.length === 0))
    throw new InputError('the study leaves nothing open to draw', { file: '--samples' });
  const [place, names] = [
    { file: '--full-length' },
    [...new Set([...targets.map(({ study }) => study.name), ...SHIPPED_NAMES])],
  ];
  for (const { paper, count } of fullLength) {
    if (paper !== undefined && !names.includes(paper)) throw new InputError(noSuchStudy(paper, names), place);
    if (count > samples)
      throw new InputError(`it repeats some of the samples, so give --samples ${count} or more`, place);
  }
}

/** A study that has none of the readings asked for is run as read. */
function readingsOf(study: Study, wanted: readonly string[] = []): string[] {
  if (wanted.length === 0) return [defaultReading(study)];
  const named = readingNames(study).filter((reading) => wanted.includes(reading) && reading !== SOLE_READING);
  return named.length > 0 ? named : [wanted.includes(CALIBRATED) ? AS_READ : firstReading(study)];
}

function seedsOf(study: Study, { seeds, quick }: Reproduction): readonly number[] {
  if (seeds !== undefined) return seeds === 0 ? [] : seedList(seeds);
  return study.movements === undefined ? study.seeds : seedList(quick ? QUICK_MOVEMENTS : study.movements);
}

function samplesOf(scenarios: Scenarios, { samples: count = 0, fullLength = [] }: Reproduction): Sampled[] {
  const { name, open } = scenarios.study;
  if (open.length === 0) return [];
  const rerun = fullLength.findLast(({ paper }) => paper === name) ?? fullLength.findLast(({ paper }) => !paper);
  const inFull = rerun && scenarios.shortensSamples ? scenarios.samples(count, true).slice(0, rerun.count) : [];
  return [...scenarios.samples(count), ...inFull];
}

function batchesOf(study: Study, samples: readonly Sampled[], request: Reproduction): Batch[] {
  const onTrace = isOnTrace(request);
  const seeds = seedsOf(study, request);
  const repetitions = seeds.length > 0 ? repetitionsOf(study, seeds, request) : [];
  const readings = readingsOf(study, request.readings);
  const main = study.claims.filter(({ id }) => id === study.mainClaim);
  const fits = readings.includes(CALIBRATED) ? nextFits(study).slice(0, request.nextFits ?? 0) : [];
  return [
    ...readings.map((name): Batch => ({
      reading: readingNamed(study, name),
      repetitions,
      cellsOf: (figure) => cellsOf(study, figure, { onTrace }),
    })),
    ...fits.map((reading): Batch => ({
      reading,
      repetitions,
      cellsOf: (figure) =>
        figure === main[0]?.figure ? cellsForClaims(study, main, cellsOf(study, figure, { onTrace })) : [],
    })),
    ...samples.map((sample): Batch => {
      const all = repetitionsOf(study, [drawOf(sample)], request);
      return {
        reading: drawnReading(study, sampleName(sample), sample.drawn),
        shortened: sample.isFull ? undefined : study.sampled,
        repetitions: [all[(sample.sample - 1) % all.length]],
        cellsOf: (figure) => sampledCells(study, figure, cellsOf(study, figure, { onTrace, isSample: true })),
      };
    }),
  ];
}

export function storedTarget(
  target: Target,
  scenarios: Scenarios,
  [{ settings }]: readonly Point[],
  { set = {} }: Departures,
): StoredTarget {
  const trace = set[traceKeys.file.name];
  return {
    ...target,
    shortensSamples: scenarios.shortensSamples,
    hasOwnTrace: trace !== undefined && !isShipped(trace),
    simulates: { movement: !settings.has(traceKeys.file.name), demand: !settings.has(replayKeys.file.name) },
  };
}

/** The shipped studies are left out, so that one folder can gather several of them and reuse their runs. */
export function signatureOf(targets: readonly Target[], scale: string, { set = {} }: Departures): Signature {
  const files = targets.map(({ study }) => study.file).filter((file) => !isShipped(file));
  return {
    inputs: files.map((file) => ({ path: resolve(file), sha256: digestNow(file) })),
    fixed: { [SCALE]: scale, ...set },
  };
}

/** The `draw` column counts the repetitions, unless all of them share the user's trace. */
export function repeatedIn(targets: readonly Target[], departures: Departures): string[] {
  const isOneMovement = isOnTrace(departures) && targets.every(({ study }) => study.movements !== undefined);
  return isOneMovement ? [] : ['draw', ...repeatedKeys(targets)];
}

export function titleOf(
  verb: string,
  typed: readonly string[],
  targets: readonly Target[],
  ...more: (string | false | undefined)[]
): string {
  const names = areShipped(targets) ? typed : targets.map(({ study }) => study.name);
  return [verb, ...names, ...more].filter(Boolean).join(' ');
}

/** `command` holds the arguments of `waycache` that repeat it. */
export async function planReproduction(
  request: Reproduction,
  command: readonly string[],
  warn: Warn,
  loading?: LoadingOptions,
): Promise<Plan> {
  const { quick = false, set = {} } = request;
  const targets = resolveTargets(request.targets);
  checkReadings(request.readings ?? [], targets);
  checkSamples(request, targets);
  const chooser = new SchemeChooser(loading);
  const [stored, samples, points]: [StoredTarget[], Sampled[], Point[][]] = [[], [], []];
  for (const target of targets) {
    const { study } = target;
    await checkStudy(study, chooser, warn);
    const scenarios = await Scenarios.open(study, request, warn);
    const drawn = samplesOf(scenarios, request);
    const own = batchesOf(study, drawn, request).flatMap((batch) => pointsOf(target, scenarios, batch, request, warn));
    if (own.length === 0) continue;
    stored.push(storedTarget(target, scenarios, own, request));
    // The last papers are the cheapest, and so go first.
    samples.unshift(...drawn);
    points.unshift(own);
  }
  if (stored.length === 0)
    throw new InputError('there is nothing to run: these figures have no claim for a sample to judge');
  const study: StoredStudies = { format: STUDY_FORMAT, targets: stored, departures: { quick, set } };
  const experiment = {
    title: titleOf('reproduce', request.targets, targets, quick && 'quick'),
    command,
    signature: signatureOf(targets, quick ? 'quick' : 'full scale', request),
    varied: columnsFor(targets),
    repeated: repeatedIn(targets, request),
    samples,
    study,
    mustMatter: [],
    points: points.flat(),
  };
  return planExperiment(experiment, warn, chooser);
}
