/** Joins the rows of a reproduction with its studies, and judges their claims and anchors. */
import type { Manifest } from '../experiment/folder/manifest.js';
import { inWords } from '../report/numbers.js';
import type { Results, Row, Sampled } from '../report/results.js';
import { robustnessOf, withhold, type Robustness, type Trial } from '../report/robustness/judge.js';
import { repetitionOf } from '../report/run-set.js';
import { measureAnchor, type AnchorResult } from './anchors.js';
import { measureCells, noCachingIn, type MeasuredCell } from './cells.js';
import { judge, RUNS_MISSING, type Judgement } from './judge.js';
import { allowingForLength, type BothLengths } from './length-check.js';
import type { Claim, Target } from './model.js';
import { drawnReading, nextFits, readingNamed, readingNames, sampleName, type Reading } from './readings.js';
import { sampledCells } from './sampled-cells.js';
import { isOnTrace, type Departures } from './scenario.js';
import type { StoredStudies, StoredTarget } from './stored.js';

export interface Finding extends Judgement {
  readonly claim: Claim;
}

/** What one scenario of a study showed. */
export interface ScenarioFindings {
  readonly reading: Reading;
  /** By figure. Where the scenario judges another column, its cells have that under the usual name. */
  readonly cells: ReadonlyMap<string, readonly MeasuredCell[]>;
  readonly claims: readonly Finding[];
}

export interface ReadingFindings extends ScenarioFindings {
  /** Those whose figures were run. */
  readonly anchors: readonly AnchorResult[];
}

export interface SampleFindings extends ScenarioFindings {
  readonly sample: Sampled;
}

export interface StudyFindings extends StoredTarget {
  /** The first gives the answer. Empty where only samples were run. */
  readonly readings: readonly ReadingFindings[];
  /** The main claim at each of a calibration's next best fits. */
  readonly atNextFits: readonly Finding[];
  readonly samples: readonly SampleFindings[];
  /** The first of those samples again, at the study's length. */
  readonly inFull: readonly SampleFindings[];
  /** By claim. They are empty without samples, and without any that were run at both lengths. */
  readonly robustness: ReadonlyMap<string, Robustness>;
  readonly lengths: ReadonlyMap<string, readonly BothLengths[]>;
}

export interface Findings {
  readonly studies: readonly StudyFindings[];
  readonly departures: Departures;
  readonly results: Results;
  /** Says so if this is not the studies' scale, or not their settings. */
  readonly caveats: readonly string[];
}

const FEWEST_REPETITIONS = 5;
export const QUICK_CAVEAT = "This is a quick run, and not the papers' scale: it is no verdict on their claims.";

/** Finds the rows of one figure in one scenario. */
export class RowIndex {
  private readonly rows = new Map<string, Row[]>();

  constructor(private readonly results: Results) {
    for (const row of results.rows) {
      const key = `${row.varied.figure} ${row.varied.reading}`;
      if (!this.rows.get(key)?.push(row)) this.rows.set(key, [row]);
    }
  }

  cells({ study, prefix }: Target, figure: string, { name, options }: Reading): MeasuredCell[] {
    const columns = options.flatMap((option) => Object.entries(option.columns ?? {}));
    const rows = (this.rows.get(`${prefix}${figure} ${name}`) ?? []).map((row): Row => {
      const renamed = columns.map(([usual, own]) => [usual, row.metrics[own]] as const);
      return renamed.length > 0 ? { ...row, metrics: { ...row.metrics, ...Object.fromEntries(renamed) } } : row;
    });
    return measureCells(study, figure, rows, this.results);
  }
}

function judged(
  target: StoredTarget,
  reading: Reading,
  cellsOf: (figure: string) => readonly MeasuredCell[],
): ScenarioFindings {
  const { study, figures, hasOwnTrace } = target;
  const cells = new Map(figures.map((figure) => [figure, cellsOf(figure)]));
  const isStandIn = study.standIn === 'always' || (study.standIn === 'without a trace' && !hasOwnTrace);
  const circumstances = { own: study.own, noCaching: noCachingIn(study), isStandIn, isFitted: reading.isFitted };
  const claims = study.claims
    .filter(({ figure }) => cells.has(figure))
    .map((claim) => ({
      claim,
      ...judge(claim, cells.get(claim.figure)!, { ...circumstances, axis: study.figures[claim.figure].x?.name ?? '' }),
    }));
  return { reading, cells, claims };
}

export function findingOf({ claims }: ScenarioFindings, id: string | undefined): Finding | undefined {
  return claims.find(({ claim }) => claim.id === id);
}

function overSamples(
  samples: readonly SampleFindings[],
  inFull: readonly SampleFindings[],
): Pick<StudyFindings, 'robustness' | 'lengths'> {
  const robustness = new Map<string, Robustness>();
  const lengths = new Map<string, BothLengths[]>();
  for (const {
    claim: { id },
  } of samples[0]?.claims ?? []) {
    const trialOf = (found: SampleFindings): Trial => {
      const { verdict, effect } = findingOf(found, id)!;
      return { ...found.sample, effect: verdict === 'untestable' ? null : effect };
    };
    const trials = samples.map(trialOf);
    const tallied = robustnessOf(id, trials);
    // The runs that are missing may be the slow ones, so the others are no fair draw.
    if ([...samples, ...inFull].some((found) => findingOf(found, id)!.reason === RUNS_MISSING)) {
      robustness.set(id, withhold(tallied, RUNS_MISSING));
      continue;
    }
    const pairs = inFull.map((found, i) => ({ short: trials[i], full: trialOf(found) }));
    robustness.set(id, allowingForLength(tallied, pairs));
    if (pairs.length > 0) lengths.set(id, pairs);
  }
  return { robustness, lengths };
}

function findingsOn(target: StoredTarget, manifest: Manifest, index: RowIndex): StudyFindings {
  const { study, prefix } = target;
  const planned = new Set(
    manifest.rows.flatMap(({ varied }) => (varied.figure.startsWith(prefix) ? varied.reading : [])),
  );
  const whole = (reading: Reading): ScenarioFindings =>
    judged(target, reading, (figure) => index.cells(target, figure, reading));
  const readings = readingNames(study)
    .filter((name) => planned.has(name))
    .map((name): ReadingFindings => {
      const found = whole(readingNamed(study, name));
      const anchors = study.anchors.filter(({ figure }) => found.cells.has(figure));
      return {
        ...found,
        anchors: anchors.map((anchor) => measureAnchor(study, anchor, found.cells.get(anchor.figure)!)),
      };
    });
  const atNextFits = nextFits(study).flatMap(
    (reading) => (planned.has(reading.name) && findingOf(whole(reading), study.mainClaim)) || [],
  );
  const drawn = (manifest.samples ?? [])
    .filter(({ paper }) => paper === study.name)
    .map((sample): SampleFindings => {
      const reading = drawnReading(study, sampleName(sample), sample.drawn);
      return {
        ...judged(target, reading, (figure) => sampledCells(study, figure, index.cells(target, figure, reading))),
        sample,
      };
    });
  const [samples, inFull] = [drawn.filter(({ sample }) => !sample.isFull), drawn.filter(({ sample }) => sample.isFull)];
  return { ...target, readings, atNextFits, samples, inFull, ...overSamples(samples, inFull) };
}

function sampleCaveats(studies: readonly StudyFindings[]): string[] {
  const about = (applies: (found: StudyFindings) => boolean, what: string): string[] => {
    const titles = studies.filter(applies).map(({ study }) => study.title);
    return titles.length > 0 ? [`The samples of ${inWords(titles)} ${what}`] : [];
  };
  return [
    ...about(
      ({ shortensSamples = false, samples, inFull }) => shortensSamples && samples.length > 0 && inFull.length === 0,
      "are shortened, which can change a claim's sign. Add --full-length 3 before citing them.",
    ),
    ...about(
      ({ robustness }) => [...robustness.values()].some(({ withheld }) => withheld === RUNS_MISSING),
      'are unfinished. A claim that lacks runs is counted as untestable over the samples.',
    ),
  ];
}

/** The most repetitions that a cell of a scenario has. */
export function repetitionsIn({ cells }: ScenarioFindings): number {
  return Math.max(
    0,
    ...[...cells.values()].flat().map(({ runs }) => new Set([...runs.runs.keys()].map(repetitionOf)).size),
  );
}

export function findingsOf({ targets, departures }: StoredStudies, manifest: Manifest, results: Results): Findings {
  const index = new RowIndex(results);
  const studies = targets.map((target) => findingsOn(target, manifest, index));
  const overrides = Object.entries(departures.set ?? {}).map(([key, value]) => `${key} = ${value}`);
  const isThin = studies.some(({ readings }) =>
    readings.some((found) => found.claims.length > 0 && repetitionsIn(found) < FEWEST_REPETITIONS),
  );
  const caveats = [
    departures.quick && QUICK_CAVEAT,
    overrides.length > 0 && `The scenarios were changed: ${overrides.join('; ')}.`,
    ...sampleCaveats(studies),
    isThin && `There are fewer than the ${FEWEST_REPETITIONS} repetitions that a verdict calls for.`,
    (isOnTrace(departures) || !manifest.varied.includes('draw')) &&
      'All repetitions share one movement, so the intervals hold for that one only.',
  ];
  return { studies, departures, results, caveats: caveats.filter((caveat) => typeof caveat === 'string') };
}
