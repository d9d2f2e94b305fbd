/** The cells that a sample runs. Dozens of samples cannot each afford a whole figure, so it has only what is judged. */
import { NO_CACHING, select, type CellPlan } from './cells.js';
import { isAlong, type Claim, type Label, type Paper, type Where } from './model.js';

/** The cells that a claim compares. */
function scopeOf(claim: Claim): Where {
  if (claim.kind === 'gain') return { ...claim.where, [claim.along]: [claim.subject, ...claim.against] };
  return claim.kind === 'order' ? { ...claim.where, [claim.along]: claim.ranks.flat() } : (claim.where ?? {});
}

/** The points of the x axis that a claim compares, and the two ends of any stretch that it spans. */
function pointsOf(claim: Claim, axis: string, values: readonly Label[]): readonly Label[] {
  const named = scopeOf(claim)[axis] ?? values;
  return isAlong(claim, axis) ? named : [named[0], named.at(-1)!];
}

/** Of the controls, only no caching is run, and only beside rivals, since it shows one that is of no use. */
export function sampledCells<Cell extends Pick<CellPlan, 'at' | 'isControl'>>(
  paper: Paper,
  figure: string,
  cells: readonly Cell[],
): Cell[] {
  const { x, marks = [] } = paper.figures[figure];
  const claims = paper.claims.filter((claim) => claim.figure === figure);
  const points = claims.flatMap((claim) => pointsOf(claim, x.name, x.values));
  const kept = select(cells, { [x.name]: points });
  const main = kept.filter(({ isControl }) => !isControl);
  const wanted = new Set([
    ...claims.flatMap((claim) => select(main, scopeOf(claim))),
    ...marks.flatMap(({ where }) => select(main, where)),
    ...claims.flatMap((claim) =>
      isAlong(claim, 'strategy') ? select(kept, { ...claim.where, strategy: [NO_CACHING] }) : [],
    ),
  ]);
  return cells.filter((cell) => wanted.has(cell));
}
