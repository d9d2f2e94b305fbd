/** Fits what a study leaves open to its anchors. Each wave is an experiment that takes in the waves before it. */
import { InputError, type Warn } from '../../errors.js';
import { defaultFolder } from '../../experiment/folder/folder.js';
import { Journal } from '../../experiment/folder/journal.js';
import { drawnAtEach, type Gap } from '../../experiment/plan/hypercube.js';
import type { Plan } from '../../experiment/plan/model.js';
import { planExperiment } from '../../experiment/plan/plan.js';
import { SchemeChooser, type LoadingOptions } from '../../experiment/plan/schemes.js';
import { resultsOf } from '../../experiment/results.js';
import { Workload } from '../../experiment/reuse/workload.js';
import { cellsOf, select } from '../cells.js';
import { checkStudy } from '../file/check.js';
import type { Target } from '../model.js';
import { repeatedIn, signatureOf, storedTarget, titleOf } from '../plan.js';
import { columnsFor, pointsOf, type Batch } from '../points.js';
import { drawnReading } from '../readings.js';
import { scopeOf } from '../sampled-cells.js';
import { isOnTrace, repetitionsOf, Scenarios, withUnits, type Departures, type Repetition } from '../scenario.js';
import { STUDY_FORMAT, type StoredStudies } from '../stored.js';
import { resolveTargets } from '../targets.js';
import { scenarioName, trialsOf } from './outcome.js';
import { Search } from './search.js';

export interface CalibrationRequest extends Pick<Departures, 'set'> {
  /** The name of a shipped study, or the folder of another. */
  readonly study: string;
  /** How many scenarios to try in all. */
  readonly samples?: number;
  /** Seeds the search. By default 1. */
  readonly seed?: number;
}

export const USUAL_SAMPLES = 64;
const MOST_SAMPLES = 10_000;
/** The fit uses none of the movements and seeds on which the claims, or the samples, are tested. */
const FIRST_SEED = 3001;

function targetOf(typed: string): Target {
  const [target, other] = resolveTargets([typed]);
  const { study } = target;
  if (other) throw new InputError('name one study to calibrate', { file: typed });
  if (study.anchors.length === 0)
    throw new InputError('this has no anchors to fit a scenario to', { file: study.file });
  return { ...target, figures: [...new Set(study.anchors.map(({ figure }) => figure))] };
}

export class Calibration {
  private readonly search: Search;
  /** At the length of the trials, and at the study's own. */
  private readonly gaps: { readonly short: Gap[]; readonly full: Gap[] };
  /** A command tries a failed run once, and not again in each of its waves. */
  private hasResumed = false;

  private constructor(
    private readonly request: CalibrationRequest,
    private readonly command: readonly string[],
    private readonly target: Target,
    private readonly scenarios: Scenarios,
    private readonly chooser: SchemeChooser,
    private readonly warn: Warn,
  ) {
    const { study } = target;
    const { samples = USUAL_SAMPLES, seed = 1 } = request;
    if (!Number.isInteger(samples) || samples < 1 || samples > MOST_SAMPLES)
      throw new InputError(`expected 1 to ${MOST_SAMPLES} scenarios, not ${samples}`, { file: '--samples' });
    const open = study.open.filter(({ isFitted }) => isFitted);
    this.gaps = { short: scenarios.gaps(open, study.calibration), full: scenarios.gaps(open) };
    if (this.gaps.full.length === 0) throw new InputError('this leaves nothing open to fit', { file: study.file });
    this.search = new Search(this.gaps.full, samples, seed);
  }

  static async open(
    request: CalibrationRequest,
    command: readonly string[],
    warn: Warn,
    loading?: LoadingOptions,
  ): Promise<Calibration> {
    const target = targetOf(request.study);
    const chooser = new SchemeChooser(loading);
    await checkStudy(target.study, chooser, warn);
    return new Calibration(request, command, target, await Scenarios.open(target.study, request, warn), chooser, warn);
  }

  get isLastWave(): boolean {
    return this.search.isComplete;
  }

  /** The plan of the first wave that a folder has not finished, or else of the last. */
  async resume(out: string | undefined, reuseOlder?: boolean): Promise<Plan> {
    let plan = await this.plan();
    const dir = out ?? defaultFolder(plan.manifest);
    const journal = new Journal([dir]);
    // A run that failed has ended too, and its scenario comes last.
    const isSettled = (wave: Plan): boolean => {
      const { runs, pending } = new Workload(wave, { journal }, { reuseOlder });
      return runs.every(
        (run) => journal.get(run.digest, 'failed') ?? (journal.hasEnded(run.digest) && !pending.has(run)),
      );
    };
    while (!this.isLastWave && isSettled(plan)) {
      const trials = trialsOf(plan.manifest.study as StoredStudies, resultsOf(plan.manifest, journal));
      this.search.narrow(trials.map(({ index }) => index));
      plan = await this.plan();
    }
    const keepsFailures = this.hasResumed;
    this.hasResumed = true;
    return { ...plan, keepsFailures };
  }

  /** Only the cells that the anchors need, in every scenario that has been drawn. */
  private plan(): Promise<Plan> {
    const { request, target, scenarios, search, gaps, warn } = this;
    const { study } = target;
    const needed: Batch['cellsOf'] = (figure) => {
      const cells = cellsOf(study, figure, { onTrace: isOnTrace(request), isSample: true }).filter(
        ({ isControl }) => !isControl,
      );
      return study.anchors
        .filter((anchor) => anchor.figure === figure)
        .flatMap((anchor) => select(cells, scopeOf(anchor)));
    };
    const points = search.scenarios.flatMap((places, index) => {
      const reading = drawnReading(study, scenarioName(index), withUnits(study, drawnAtEach(gaps.short, places)));
      return pointsOf(
        target,
        scenarios,
        { reading, shortened: study.calibration, repetitions: this.repetitions(), cellsOf: needed },
        request,
        warn,
      );
    });
    const drawn = search.scenarios.map((places) => withUnits(study, drawnAtEach(gaps.full, places)));
    const stored: StoredStudies = {
      format: STUDY_FORMAT,
      targets: [storedTarget(target, scenarios, points, request)],
      departures: { set: request.set ?? {} },
      calibration: { scenarios: drawn, wave: search.waves, waves: search.sizes.length },
    };
    const experiment = {
      title: titleOf('calibrate', [request.study], [target]),
      command: this.command,
      signature: signatureOf([target], 'calibration', request),
      varied: columnsFor([target]),
      repeated: repeatedIn([target], request),
      study: stored,
      mustMatter: [],
      points,
    };
    return planExperiment(experiment, warn, this.chooser);
  }

  /** All scenarios get the same, so that chance does not rank them. */
  private repetitions(): Repetition[] {
    const { study } = this.target;
    const { repetitions = study.movements === undefined ? study.seeds.length : 1 } = study.calibration;
    const first = Math.max(FIRST_SEED, ...study.seeds.map((seed) => seed + 1));
    return repetitionsOf(
      study,
      Array.from({ length: repetitions }, (_, i) => first + i),
      this.request,
    );
  }
}
