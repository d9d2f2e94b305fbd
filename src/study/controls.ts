/** A study's own series beside the dull schemes that could explain its results, wherever a claim compares it with rivals. */
import { estimate, type Estimate } from '../report/statistics.js';
import { groupBy } from '../report/summary.js';
import type { MeasuredCell } from './cells.js';
import { combine, Evidence } from './evidence.js';
import type { StudyFindings } from './findings.js';
import { isAlong, SERIES, type Claim, type Study, type Where } from './model.js';

export interface Controlled {
  readonly figure: string;
  readonly y: string;
  readonly gains: readonly { readonly control: string; readonly gain: Estimate }[];
}

/** own ÷ other − 1 between their means over some cells, repetition by repetition. */
function gainOver(
  { own }: Study,
  other: string,
  y: string,
  cells: readonly MeasuredCell[],
  where: Where = {},
): Estimate {
  const evidence = new Evidence(
    { kind: 'gain', y, where },
    cells.map((cell) => ({ ...cell, isControl: false })),
  );
  const means = [own, other].map((series) => evidence.meanAt(SERIES, series));
  return estimate(combine(means, ([ours, theirs]) => ours / theirs - 1));
}

function cellsFor({ readings: [lead] }: StudyFindings, { figure }: Claim): readonly MeasuredCell[] | undefined {
  return lead?.cells.get(figure);
}

/** Over each whole figure. */
export function besideControls(found: StudyFindings): Controlled[] {
  const { study } = found;
  const compared = study.claims.filter((claim) => isAlong(claim, SERIES));
  return groupBy(compared, ({ figure, y }) => [figure, y]).flatMap(([claim]) => {
    const { figure, y } = claim;
    const cells = cellsFor(found, claim);
    const { controls } = study.figures[figure];
    if (!cells || controls.length === 0) return [];
    return { figure, y, gains: controls.map((control) => ({ control, gain: gainOver(study, control, y, cells) })) };
  });
}

/** The own series against LCE, on the measure and at the points of the main claim. */
export function againstLce(found: StudyFindings): { readonly y: string; readonly gain: Estimate } | undefined {
  const { study } = found;
  const claim = study.claims.find(({ id }) => id === study.mainClaim);
  const cells = claim && cellsFor(found, claim);
  if (!cells) return undefined;
  const { series, controls } = study.figures[claim.figure];
  const lce = [...controls, ...series].find(
    (id) => id !== study.own && /^lce(\/|$)/.test(study.series[id].strategy ?? ''),
  );
  const where = Object.fromEntries(Object.entries(claim.where ?? {}).filter(([name]) => name !== SERIES));
  return lce !== undefined && series.includes(study.own)
    ? { y: claim.y, gain: gainOver(study, lce, claim.y, cells, where) }
    : undefined;
}
