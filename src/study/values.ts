/** Each point of a study's figures, beside what was published for it. */
import { parseMetric } from '../report/formula.js';
import { allowance } from './anchors.js';
import { select, valueLabel, type MeasuredCell } from './cells.js';
import type { ScenarioFindings, StudyFindings } from './findings.js';
import { SERIES, type Published, type Study } from './model.js';

export interface Value {
  readonly figure: string;
  readonly y: string;
  /** The series' id, or else the value of `by`, followed by any value that picks a panel. */
  readonly series: string;
  /** The same, as a legend has it. */
  readonly label: string;
  readonly x: string;
  readonly published: number | null;
  readonly measured: number | null;
  readonly low: number | null;
  readonly high: number | null;
  /** Null where nothing was published, or the figure says nothing of how near is near. */
  readonly agrees: boolean | null;
}

/** A figure's own published values, and those that its claims and anchors give. An "up to" belongs to no one point. */
export function publishedIn(study: Study, figure: string): Published[] {
  const claimed = study.claims.flatMap((claim) =>
    claim.kind === 'value' && !claim.largest ? [{ ...claim, value: Number(claim.published) }] : [],
  );
  const anchored = study.anchors.flatMap((anchor) => (anchor.kind === 'value' && !anchor.over ? [anchor] : []));
  const stated = [...claimed, ...anchored].filter((one) => one.figure === figure);
  return [...study.figures[figure].published, ...stated.map(({ y, where = {}, value }) => ({ y, where, value }))];
}

export function publishedAt(all: readonly Published[], y: string, cell: MeasuredCell): number | undefined {
  return cell.isControl ? undefined : all.find((one) => one.y === y && select([cell], one.where).length > 0)?.value;
}

/** A cell's line, by its ids and as a legend calls it. */
function lineOf(study: Study, figure: string, { at }: MeasuredCell): Pick<Value, 'series' | 'label'> {
  const { series, by, across } = study.figures[figure];
  const isVariant = by !== undefined && series.length === 1;
  const others = [isVariant ? undefined : by, across].filter((dimension) => dimension !== undefined);
  const joined = (first: string, more: readonly string[]): string =>
    more.length > 0 ? `${first} (${more.join(' ')})` : first;
  return {
    series: joined(
      String(at[isVariant ? by.name : SERIES]),
      others.map(({ name }) => `${name}=${at[name]}`),
    ),
    label: joined(
      isVariant ? valueLabel(by, at[by.name]) : study.series[at[SERIES]].label,
      others.map((other) => valueLabel(other, at[other.name])),
    ),
  };
}

export function valuesOf({ study }: StudyFindings, { cells }: ScenarioFindings, figure: string): Value[] {
  const { x, panels, within } = study.figures[figure];
  const all = publishedIn(study, figure);
  const main = cells.get(figure)!.filter(({ isControl }) => !isControl);
  return [...new Set([...panels, ...all].map(({ y }) => y))].flatMap((y) => {
    const metric = parseMetric(y);
    return main.map((cell): Value => {
      const { mean: measured, low, high } = cell.runs.estimate(metric);
      const published = publishedAt(all, y, cell) ?? null;
      const agrees =
        published === null || measured === null || !within
          ? null
          : Math.abs(measured - published) <= allowance(within, published);
      const place = { figure, y, ...lineOf(study, figure, cell), x: x ? `${cell.at[x.name]}${x.unit}` : '' };
      return { ...place, published, measured, low, high, agrees };
    });
  });
}
