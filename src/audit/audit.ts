/** Joins the rows of a reproduction with its papers, and judges their claims. */
import type { Results } from '../report/results.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import { measureCells, type MeasuredCell } from './cells.js';
import { judge, type Judgement } from './judge.js';
import type { Claim, Paper, PaperFigure } from './model.js';
import { figureId, loadPapers } from './papers.js';
import { departuresOf } from './plan.js';

export interface Finding extends Judgement {
  readonly claim: Claim;
  readonly reading: string;
}

export interface AuditedFigure extends PaperFigure {
  /** Such as `fig5`. */
  readonly name: string;
  /** Its cells under each reading that was run. */
  readonly cells: ReadonlyMap<string, readonly MeasuredCell[]>;
}

export interface AuditedPaper {
  readonly paper: Paper;
  readonly figures: readonly AuditedFigure[];
  readonly findings: readonly Finding[];
}

export interface Audit {
  readonly papers: readonly AuditedPaper[];
  /** Says so if this is not the papers' scale, or not their settings. */
  readonly caveats: readonly string[];
}

const FEWEST_SEEDS = 5;

function auditPaper(paper: Paper, manifest: Manifest, { rows }: Results): AuditedPaper {
  const figures = Object.entries(paper.figures).flatMap(([name, figure]) => {
    const planned = manifest.rows.filter(({ varied }) => varied.figure === figureId(paper, name));
    const readings = [...new Set(planned.map(({ varied }) => varied.reading))];
    const cells = new Map(readings.map((reading) => [reading, measureCells(paper, name, reading, rows)]));
    return readings.length > 0 ? [{ ...figure, name, cells }] : [];
  });
  const findings = paper.claims.flatMap((claim) =>
    figures
      .filter(({ name }) => name === claim.figure)
      .flatMap(({ cells, x }) =>
        [...cells].map(([reading, own]) => ({ claim, reading, ...judge(claim, own, x.name) })),
      ),
  );
  return { paper, figures, findings };
}

export function auditOf(manifest: Manifest, results: Results): Audit {
  const { quick, overrides = [] } = departuresOf(manifest) ?? {};
  const caveats = [
    quick && "This is a quick run, and not the papers' scale: its verdicts say little about their claims.",
    overrides.length > 0 && `The scenarios were changed: ${overrides.join('; ')}.`,
    manifest.seeds.length < FEWEST_SEEDS && `There are fewer than the ${FEWEST_SEEDS} seeds that a verdict calls for.`,
  ];
  const papers = loadPapers().map((paper) => auditPaper(paper, manifest, results));
  return {
    papers: papers.filter(({ figures }) => figures.length > 0),
    caveats: caveats.filter((caveat) => typeof caveat === 'string'),
  };
}
