/** Joins the rows of a reproduction with its papers, and judges their claims. */
import { resolve } from 'node:path';
import type { Manifest } from '../experiment/folder/manifest.js';
import type { Results, Row, Sampled } from '../report/results.js';
import { robustnessOf, withhold, type Robustness, type Trial } from '../report/robustness/judge.js';
import { inWords } from '../report/numbers.js';
import { groupBy } from '../report/summary.js';
import { traceKeys } from '../settings/keys/trace.js';
import { measureCells, type MeasuredCell } from './cells.js';
import { judge, RUNS_MISSING, type Circumstances, type Judgement } from './judge.js';
import { allowingForLength, type BothLengths } from './length-check.js';
import type { Claim, Paper, PaperFigure } from './model.js';
import { figureId, loadPapers, paperFile } from './papers.js';
import { departuresOf } from './plan.js';
import { sampledCells } from './sampled-cells.js';
import { isOnTrace, isShortened, optionsOf, readingOf, type Departures } from './scenario.js';

export interface Finding extends Judgement {
  readonly claim: Claim;
  readonly reading: string;
}

/** A figure in one sample. Where the sample judges another metric, its cells have that under the usual name. */
export interface SampledFigure {
  readonly sample: Sampled;
  readonly cells: readonly MeasuredCell[];
  readonly judgements: ReadonlyMap<string, Judgement>;
}

export interface AuditedFigure extends PaperFigure {
  /** Such as `fig5`. */
  readonly name: string;
  /** Its cells under each reading that was run. */
  readonly cells: ReadonlyMap<string, readonly MeasuredCell[]>;
  readonly sampled: readonly SampledFigure[];
  /** The first of those samples again, at the paper's length. */
  readonly inFull: readonly SampledFigure[];
}

export interface AuditedPaper {
  readonly paper: Paper;
  readonly figures: readonly AuditedFigure[];
  /** One for each claim and reading. Only those of the first reading are counted. */
  readonly findings: readonly Finding[];
  /** By claim; empty without samples. */
  readonly robustness: ReadonlyMap<string, Robustness>;
  /** Whether its samples are shorter than its primary scenario. */
  readonly isShortened: boolean;
  /** By claim; empty unless some samples were also run at the paper's length. */
  readonly lengths: ReadonlyMap<string, readonly BothLengths[]>;
}

export interface Audit {
  readonly papers: readonly AuditedPaper[];
  readonly departures: Departures;
  /** The arguments of `waycache` that repeat it. */
  readonly command: readonly string[];
  /** Says so if this is not the papers' scale, or not their settings. */
  readonly caveats: readonly string[];
}

const FEWEST_REPETITIONS = 5;
export const QUICK_CAVEAT = "This is a quick run, and not the papers' scale: it is no verdict on their claims.";

function renamed(rows: readonly Row[], metrics: readonly [string, string][]): readonly Row[] {
  if (metrics.length === 0) return rows;
  return rows.map((row) => ({
    ...row,
    metrics: { ...row.metrics, ...Object.fromEntries(metrics.map(([usual, own]) => [usual, row.metrics[own]])) },
  }));
}

/** A trace that the user gives is taken for the paper's own where that is public, unless it is one that we ship. */
function hasOwnTrace(paper: Paper, { set = {} }: Departures): boolean {
  const file = set[traceKeys.file.name];
  return Boolean(paper.hasPublicTrace && file && !resolve(file).startsWith(resolve(paperFile(paper.name, '..'))));
}

function trialsOf({ id }: Claim, sampled: readonly SampledFigure[]): Trial[] {
  return sampled.map(({ sample, judgements }) => {
    const { verdict, effect } = judgements.get(id)!;
    return { ...sample, effect: verdict === 'untestable' ? null : effect };
  });
}

function auditPaper(paper: Paper, manifest: Manifest, results: Results, departures: Departures): AuditedPaper {
  const byReading = new Map(
    groupBy(results.rows, ({ varied }) => varied.reading).map((rows) => [rows[0].varied.reading, rows]),
  );
  const drawn = (manifest.samples ?? []).filter((sample) => sample.paper === paper.name);
  const [samples, reruns] = [drawn.filter(({ isFull }) => !isFull), drawn.filter(({ isFull }) => isFull)];
  const circumstancesOf = ({ x }: PaperFigure): Circumstances => ({
    axis: x.name,
    scheme: paper.name,
    isOwnTrace: hasOwnTrace(paper, departures),
  });

  const figures = Object.entries(paper.figures).flatMap(([name, figure]): AuditedFigure[] => {
    const planned = new Set(
      manifest.rows.flatMap(({ varied }) => (varied.figure === figureId(paper, name) ? varied.reading : [])),
    );
    const readings = Object.keys(paper.readings).filter((reading) => planned.has(reading));
    if (planned.size === 0) return [];
    const judged = (sample: Sampled): SampledFigure => {
      const metrics = optionsOf(paper, sample).flatMap((option) => Object.entries(option.metrics ?? {}));
      const rows = renamed(byReading.get(readingOf(sample)) ?? [], metrics);
      const cells = sampledCells(paper, name, measureCells(paper, name, rows));
      const claims = paper.claims.filter((claim) => claim.figure === name);
      return {
        sample,
        cells,
        judgements: new Map(claims.map((claim) => [claim.id, judge(claim, cells, circumstancesOf(figure))])),
      };
    };
    const cells = new Map(
      readings.map((reading) => [reading, measureCells(paper, name, byReading.get(reading) ?? [])]),
    );
    return [{ ...figure, name, cells, sampled: samples.map(judged), inFull: reruns.map(judged) }];
  });

  const findings: Finding[] = [];
  const robustness = new Map<string, Robustness>();
  const lengths = new Map<string, BothLengths[]>();
  for (const claim of paper.claims) {
    const figure = figures.find(({ name }) => name === claim.figure);
    if (!figure) continue;
    for (const [reading, cells] of figure.cells)
      findings.push({ claim, reading, ...judge(claim, cells, circumstancesOf(figure)) });
    if (figure.sampled.length === 0) continue;
    const trials = trialsOf(claim, figure.sampled);
    const tallied = robustnessOf(claim.id, trials);
    // The runs that are missing may be the slow ones, so the others are no fair draw.
    if (
      [...figure.sampled, ...figure.inFull].some(({ judgements }) => judgements.get(claim.id)!.reason === RUNS_MISSING)
    ) {
      robustness.set(claim.id, withhold(tallied, RUNS_MISSING));
      continue;
    }
    const pairs = trialsOf(claim, figure.inFull).map((full, i) => ({ short: trials[i], full }));
    robustness.set(claim.id, allowingForLength(tallied, pairs));
    if (pairs.length > 0) lengths.set(claim.id, pairs);
  }
  return { paper, figures, findings, robustness, lengths, isShortened: isShortened(paper, departures) };
}

function sampleCaveats(papers: readonly AuditedPaper[]): string[] {
  const about = (applies: (audited: AuditedPaper) => boolean, what: string): string[] => {
    const titles = papers.filter(applies).map(({ paper }) => paper.title);
    return titles.length > 0 ? [`The samples of ${inWords(titles)} ${what}`] : [];
  };
  return [
    ...about(
      ({ isShortened, figures: [{ sampled, inFull }] }) => isShortened && sampled.length > 0 && inFull.length === 0,
      "are shortened, which can change a claim's sign. Add --full-length 3 before citing them.",
    ),
    ...about(
      ({ robustness }) => [...robustness.values()].some(({ withheld }) => withheld === RUNS_MISSING),
      'are unfinished. A claim that lacks runs is counted as untestable over the samples.',
    ),
  ];
}

export function auditOf(manifest: Manifest, results: Results): Audit {
  const departures = departuresOf(manifest) ?? { quick: false, set: {} };
  const overrides = Object.entries(departures.set).map(([key, value]) => `${key} = ${value}`);
  const papers = loadPapers()
    .map((paper) => auditPaper(paper, manifest, results, departures))
    .filter(({ figures }) => figures.length > 0);
  const isThin = papers.some(({ figures }) =>
    [...figures[0].cells.values()].some(([{ rows }]) => rows.length < FEWEST_REPETITIONS),
  );
  const caveats = [
    departures.quick && QUICK_CAVEAT,
    overrides.length > 0 && `The scenarios were changed: ${overrides.join('; ')}.`,
    ...sampleCaveats(papers),
    isThin && `There are fewer than the ${FEWEST_REPETITIONS} repetitions that a verdict calls for.`,
    (isOnTrace(departures) || !manifest.varied.includes('draw')) &&
      'All repetitions share one movement, so the intervals hold for that one only.',
  ];
  return {
    papers,
    departures,
    command: manifest.command,
    caveats: caveats.filter((caveat) => typeof caveat === 'string'),
  };
}
