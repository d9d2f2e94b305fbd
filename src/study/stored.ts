/** What a manifest holds of the studies that it ran, so that its folder can be reported without them. */
import { InputError } from '../errors.js';
import { SCALE, type Manifest } from '../experiment/folder/manifest.js';
import type { Sampled } from '../report/results.js';
import type { Target } from './model.js';
import type { Departures } from './scenario.js';
import { resolveTargets } from './targets.js';

export const STUDY_FORMAT = 1;

/** A study, with what could be learnt only from the files beside it. */
export interface StoredTarget extends Target {
  readonly shortensSamples?: boolean;
  /** Whether the user gave a trace of their own. */
  readonly hasOwnTrace?: boolean;
  /** Whether the movement is simulated, and the demand drawn, in place of being read from files. */
  readonly simulates?: { readonly movement: boolean; readonly demand: boolean };
  /** Where its rows are an archive's, the commits that made them. */
  readonly archivedAt?: readonly string[];
}

export interface StoredStudies {
  readonly format: typeof STUDY_FORMAT;
  readonly targets: readonly StoredTarget[];
  readonly departures: Departures;
  /** Set for a calibration: the scenarios that it has drawn so far, at the study's full length, and whether more are to come. */
  readonly calibration?: {
    readonly scenarios: readonly Sampled['drawn'][];
    readonly wave: number;
    readonly waves: number;
  };
}

/** Undefined for a sweep. A release that stored no studies could run only the shipped ones, which then stand in. */
export function storedStudies({ study, identity, rows }: Manifest): StoredStudies | undefined {
  if (study) {
    const stored = study as Partial<StoredStudies>;
    if (stored.format === STUDY_FORMAT && Array.isArray(stored.targets) && stored.departures)
      return stored as StoredStudies;
    throw new InputError('the study in this manifest is damaged, or a newer waycache wrote it');
  }
  const { [SCALE]: scale, ...set } = identity.fixed;
  if (!(SCALE in identity.fixed)) return undefined;
  const targets = resolveTargets([...new Set(rows.map(({ varied }) => varied.figure))]);
  const quick = scale === 'quick';
  return {
    format: STUDY_FORMAT,
    targets: targets.map((target) => ({
      ...target,
      shortensSamples: !quick && target.study.sampled !== undefined && !('Scenario.endTime' in set),
      hasOwnTrace: 'Trace.file' in set && !/configs[/\\]papers/.test(set['Trace.file']),
    })),
    departures: { quick, set },
  };
}
