/** Lays the chosen figures out as one experiment, in which equal runs and timelines are made once. */
import { InputError, type Warn } from '../errors.js';
import type { Sampled } from '../report/results.js';
import { groupBy } from '../report/summary.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import type { Plan, Point } from '../experiment/plan/model.js';
import { planExperiment } from '../experiment/plan/plan.js';
import { SchemeChooser } from '../experiment/plan/schemes.js';
import { cellsOf, COLUMNS, type CellPlan } from './cells.js';
import type { Paper } from './model.js';
import { adviceOn, figureId, loadPapers, noSuchPaper, resolveTargets, SOLE_READING } from './papers.js';
import { sampledCells } from './sampled-cells.js';
import {
  drawOf,
  drawSamples,
  isOnTrace,
  isShortened,
  optionsOf,
  primaryReading,
  readingOf,
  scenarioOf,
  type Departures,
} from './scenario.js';

export interface Reproduction extends Departures {
  /** `all`, `PAPER` or `PAPER/FIGURE`. */
  readonly targets: readonly string[];
  /** By default, a paper's primary reading. */
  readonly readings?: readonly string[];
  /** The repetitions, each with its own seed and movement. By default, the paper's own number, five, or two for a quick run; 0 leaves only the samples. */
  readonly seeds?: number;
  /** How many scenarios to draw from each paper's gaps. */
  readonly samples?: number;
  /** How many of the first samples are also run at the paper's length, if they are shortened. */
  readonly fullLength?: readonly FullLength[];
}

export interface FullLength {
  readonly count: number;
  /** By default, every paper. */
  readonly paper?: string;
}

const SCALE = 'reproduce';
const MOST_SAMPLES = 1000;
/** The fewest that give an interval. */
const QUICK_REPETITIONS = 2;

/** What a reproduction's manifest says of how it departs from the papers; undefined for any other experiment. */
export function departuresOf({ identity }: Pick<Manifest, 'identity'>): Required<Departures> | undefined {
  const { [SCALE]: scale, ...set } = identity.fixed;
  if (!(SCALE in identity.fixed)) return undefined;
  return { quick: scale === 'quick', set };
}

function checkReadings(wanted: readonly string[], papers: readonly Paper[]): void {
  const known = new Set(papers.flatMap(({ readings }) => Object.keys(readings)));
  known.delete(SOLE_READING);
  const unknown = wanted.find((reading) => !known.has(reading));
  if (unknown === undefined) return;
  throw new InputError(`there is no reading ${unknown}${adviceOn(unknown, [...known])}`, { file: '--reading' });
}

function checkFullLength(wanted: readonly FullLength[], samples: number, papers: readonly Paper[]): void {
  const [place, names] = [{ file: '--full-length' }, papers.map(({ name }) => name)];
  for (const { paper, count } of wanted) {
    if (paper !== undefined && !names.includes(paper)) throw new InputError(noSuchPaper(paper, names), place);
    if (count > samples)
      throw new InputError(`it repeats some of the samples, so give --samples ${count} or more`, place);
  }
}

/** The points of some figures in one scenario. */
function pointsIn(
  paper: Paper,
  figures: readonly string[],
  which: string | Sampled,
  seed: number,
  request: Reproduction,
  warn: Warn,
): Point[] {
  const isSample = typeof which !== 'string';
  const scenario = scenarioOf(paper, which, seed, request);
  const changes = isSample ? optionsOf(paper, which).map(({ schemes = {} }) => schemes) : [];
  const cellsIn = (figure: string): CellPlan[] => {
    const all = cellsOf(paper, figure, { onTrace: isOnTrace(request), isSample });
    const cells = isSample ? sampledCells(paper, figure, all) : all;
    return groupBy(cells, (cell) => [cell.condition, cell.strategy, cell.replacement].join()).map(([first]) => first);
  };
  return figures.flatMap((name) =>
    cellsIn(name).map(({ set, condition, strategy, replacement, file }) => {
      const figure = figureId(paper, name);
      for (const key of Object.keys(set))
        if (key in (request.set ?? {})) warn(`${figure} varies ${key}, in spite of --set`);
      const own = changes.flatMap((change) => change[strategy] ?? []);
      const policy = own.find((change) => change.replacement)?.replacement ?? replacement;
      return {
        settings: own.reduce((all, change) => all.with(change.set ?? {}, figure), scenario.with(set, figure)),
        varied: {
          figure,
          reading: isSample ? readingOf(which) : which,
          condition,
          draw: String(isOnTrace(request) ? 1 : seed),
        },
        seeds: [seed],
        strategies: [file ?? strategy],
        replacements: policy ? [policy] : undefined,
      };
    }),
  );
}

function readingsOf(paper: Paper, wanted: readonly string[] = []): string[] {
  const named = Object.keys(paper.readings).filter((reading) => wanted.includes(reading));
  return named.length > 0 ? named : [primaryReading(paper)];
}

/** `command` holds the arguments of `waycache` that repeat it. */
export function planReproduction(request: Reproduction, command: readonly string[], warn: Warn): Promise<Plan> {
  const { targets, quick, readings = [], set = {}, samples: count = 0, fullLength = [] } = request;
  const papers = loadPapers();
  const chosen = resolveTargets(targets, papers);
  checkReadings(readings, papers);
  if (count > MOST_SAMPLES) throw new InputError(`at most ${MOST_SAMPLES} can be drawn`, { file: '--samples' });
  checkFullLength(fullLength, count, papers);
  const samples: Sampled[] = [];
  // The last papers are the cheapest, and so go first.
  const points = papers.toReversed().flatMap((paper) => {
    const figures = Object.keys(paper.figures).filter((figure) => chosen.has(figureId(paper, figure)));
    if (figures.length === 0) return [];
    const seeds = Array.from({ length: request.seeds ?? (quick ? QUICK_REPETITIONS : paper.seeds) }, (_, i) => i + 1);
    const drawn = drawSamples(paper, count, request);
    const rerun = fullLength.findLast((one) => one.paper === paper.name) ?? fullLength.findLast((one) => !one.paper);
    const inFull =
      rerun && isShortened(paper, request) ? drawSamples(paper, count, request, true).slice(0, rerun.count) : [];
    samples.push(...drawn, ...inFull);
    return [
      ...readingsOf(paper, readings).flatMap((reading) =>
        seeds.flatMap((seed) => pointsIn(paper, figures, reading, seed, request, warn)),
      ),
      ...[...drawn, ...inFull].flatMap((sample) => pointsIn(paper, figures, sample, drawOf(sample), request, warn)),
    ];
  });
  const experiment = {
    title: ['reproduce', ...targets, ...(quick ? ['quick'] : [])].join(' '),
    command,
    // The targets are left out, so that one folder can gather several papers and reuse their runs.
    signature: { inputs: [], fixed: { [SCALE]: quick ? 'quick' : 'full scale', ...set } },
    varied: COLUMNS,
    repeated: isOnTrace(request) ? [] : ['draw'],
    samples,
    mustMatter: [],
    points,
  };
  return planExperiment(experiment, warn, new SchemeChooser());
}
