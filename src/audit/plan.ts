/** Lays the chosen figures out as one experiment, in which equal runs and timelines are made once. */
import { InputError, type Warn } from '../errors.js';
import { readSettings } from '../settings/parse.js';
import { didYouMean } from '../util/suggest.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import type { Plan, Point } from '../experiment/plan/model.js';
import { planExperiment } from '../experiment/plan/plan.js';
import { cellsOf, COLUMNS } from './cells.js';
import type { Paper } from './model.js';
import { figureId, loadPapers, paperFile, resolveTargets, SOLE_READING } from './papers.js';

export interface Reproduction {
  /** `all`, `PAPER` or `PAPER/FIGURE`. */
  readonly targets: readonly string[];
  readonly quick?: boolean;
  /** By default, all of a paper's readings. */
  readonly readings?: readonly string[];
  /** By default, the paper's own number, or five. */
  readonly seeds?: number;
  /** These go over the scenario, and under what a figure varies. */
  readonly set?: Readonly<Record<string, string>>;
}

const SCALE = 'reproduce';

/** What a reproduction's manifest says of how it departs from the papers; undefined for any other experiment. */
export function departuresOf({
  identity,
}: Pick<Manifest, 'identity'>): { quick: boolean; overrides: string[] } | undefined {
  const { [SCALE]: scale, ...set } = identity.fixed;
  if (!(SCALE in identity.fixed)) return undefined;
  return { quick: scale === 'quick', overrides: Object.entries(set).map(([key, value]) => `${key} = ${value}`) };
}

function checkReadings(wanted: readonly string[], papers: readonly Paper[]): void {
  const known = new Set(papers.flatMap(({ readings }) => Object.keys(readings)));
  known.delete(SOLE_READING);
  const unknown = wanted.find((reading) => !known.has(reading));
  if (unknown === undefined) return;
  const advice = didYouMean(unknown, known) || `; choose from ${[...known].join(', ')}`;
  throw new InputError(`there is no reading ${unknown}${advice}`, { file: '--reading' });
}

function pointsOf(paper: Paper, chosen: ReadonlySet<string>, request: Reproduction, warn: Warn): Point[] {
  const { quick, readings, set = {} } = request;
  const figures = Object.keys(paper.figures).filter((figure) => chosen.has(figureId(paper, figure)));
  const seeds = Array.from({ length: request.seeds ?? paper.seeds }, (_, i) => i + 1);
  return Object.entries(paper.readings).flatMap(([reading, layers]) => {
    if (figures.length === 0 || (reading !== SOLE_READING && readings?.includes(reading) === false)) return [];
    const files = [...paper.settings, ...layers, ...(quick ? [paper.quick] : [])];
    const scenario = readSettings(files.map((file) => paperFile(paper.name, file))).with(set);
    const cells = figures.flatMap((figure) => cellsOf(paper, figure, reading));
    return cells.map(({ set: own, varied, strategy, replacement }) => {
      for (const key of Object.keys(own)) if (key in set) warn(`${varied.figure} varies ${key}, in spite of --set`);
      const settings = scenario.with(own, varied.figure);
      return { settings, varied, seeds, strategies: [strategy], replacements: replacement ? [replacement] : undefined };
    });
  });
}

/** `command` holds the arguments of `waycache` that repeat it. */
export function planReproduction(request: Reproduction, command: readonly string[], warn: Warn): Promise<Plan> {
  const { targets, quick, readings = [], set = {} } = request;
  const papers = loadPapers();
  const chosen = resolveTargets(targets, papers);
  checkReadings(readings, papers);
  const experiment = {
    title: ['reproduce', ...targets, ...(quick ? ['quick'] : [])].join(' '),
    command,
    // The targets are left out, so that one folder can gather several papers and reuse their runs.
    identity: { inputs: [], fixed: { [SCALE]: quick ? 'quick' : 'full scale', ...set } },
    varied: COLUMNS,
    mustMatter: [],
    // The last papers are the cheapest, and so go first.
    points: papers.toReversed().flatMap((paper) => pointsOf(paper, chosen, request, warn)),
  };
  return planExperiment(experiment, warn);
}
