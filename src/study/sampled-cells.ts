/** The cells that are run where a whole figure cannot be afforded: in each of dozens of samples, or of a calibration's trials. */
import { noCachingIn, select, type Placed } from './cells.js';
import { isAlong, SERIES, type Anchor, type Claim, type Label, type Study, type Where } from './model.js';

/** The cells that a claim or an anchor compares. */
export function scopeOf(statement: Claim | Anchor): Where {
  const { where = {} } = statement;
  if (statement.kind === 'gain') return { ...where, [statement.along]: [statement.subject, ...statement.against] };
  if (statement.kind === 'order') return { ...where, [statement.along]: statement.ranks.flat() };
  return 'over' in statement && statement.over ? { ...where, [SERIES]: [...where[SERIES], statement.over] } : where;
}

/** The points of the x axis that a claim compares, and the two ends of any stretch that it spans. */
function pointsOf(claim: Claim, axis: string, values: readonly Label[]): readonly Label[] {
  const named = scopeOf(claim)[axis] ?? values;
  return isAlong(claim, axis) ? named : [named[0], named.at(-1)!];
}

/** Of the controls, only no caching is run, and only beside rivals, since it shows one that is of no use. */
export function cellsForClaims<Cell extends Placed>(
  study: Study,
  claims: readonly Claim[],
  cells: readonly Cell[],
): Cell[] {
  const main = cells.filter(({ isControl }) => !isControl);
  const bare = { [SERIES]: [noCachingIn(study) ?? ''] };
  return claims.flatMap((claim) => [
    ...select(main, scopeOf(claim)),
    ...(isAlong(claim, SERIES) ? select(cells, { ...claim.where, ...bare }) : []),
  ]);
}

export function sampledCells<Cell extends Placed>(study: Study, figure: string, cells: readonly Cell[]): Cell[] {
  const { x, published } = study.figures[figure];
  const claims = study.claims.filter((claim) => claim.figure === figure);
  const kept = x ? select(cells, { [x.name]: claims.flatMap((claim) => pointsOf(claim, x.name, x.values)) }) : cells;
  const wanted = new Set([
    ...cellsForClaims(study, claims, kept),
    ...published.flatMap(({ where }) => select(kept, where)),
  ]);
  return cells.filter((cell) => wanted.has(cell));
}
