/** The cells of a figure: one for each combination of its dimensions' values. The plan and the findings meet here. */
import { keyLabel } from '../report/key-labels.js';
import { capitalised } from '../report/numbers.js';
import type { Results, Row } from '../report/results.js';
import { RunSet } from '../report/run-set.js';
import { groupBy } from '../report/summary.js';
import { replayKeys } from '../settings/keys/replay.js';
import {
  REPLACEMENT,
  SERIES,
  type Assignments,
  type Dimension,
  type Label,
  type Study,
  type StudyFigure,
  type Where,
} from './model.js';

/** The columns that tell the rows of a study apart, beside strategy, replacement and seed. */
export const COLUMNS = ['figure', 'reading', 'condition', 'draw'] as const;

export interface Placed {
  /** Its value of each dimension. */
  readonly at: Readonly<Record<string, Label>>;
  readonly isControl?: boolean;
}

export interface CellPlan extends Placed {
  readonly series: string;
  /** In place of the series' own. */
  readonly replacement?: string;
  readonly set: Assignments;
  readonly condition: string;
}

export interface MeasuredCell extends Placed {
  /** The runs that ended. */
  readonly runs: RunSet;
}

/** `onTrace` says that the user gives the movement as a trace. */
interface Occasion {
  readonly onTrace?: boolean;
  readonly isSample?: boolean;
}

/** The series come last. */
export function dimensionsOf({
  series,
  x,
  by,
  across,
}: Pick<StudyFigure, 'series' | 'x' | 'by' | 'across'>): Dimension[] {
  return [
    ...[across, x, by].filter((dimension) => dimension !== undefined),
    { name: SERIES, values: series, unit: '', sets: {} },
  ];
}

/** What a legend calls one value of a dimension. */
export function valueLabel({ name, key, label, labels, values, unit }: Dimension, value: Label): string {
  const given = labels?.[values.indexOf(value)];
  if (given !== undefined || key === REPLACEMENT) return given ?? String(value);
  return `${label ?? capitalised(keyLabel(name).words)} ${value}${unit}`;
}

export function settingsFor(dimension: Dimension, own: Label, { onTrace, isSample }: Occasion): Assignments {
  const { key, unit, sets, traceSets, isRepeat, values, line } = dimension;
  const value = isRepeat && isSample && !onTrace ? values[0] : own;
  const others = (onTrace && traceSets) || sets;
  return {
    ...(key !== undefined && key !== REPLACEMENT && { [key]: { value: `${value}${unit}`, line } }),
    ...others[value],
  };
}

/** The id of the study's series without caching, if it has one. */
export function noCachingIn({ series }: Study): string | undefined {
  return Object.keys(series).find((id) => series[id].strategy === 'none');
}

/** Series of one scheme differ in nothing that the other columns show, so their condition names them. */
function hasNamesake({ series }: Study, { series: shown, controls }: StudyFigure, id: string): boolean {
  const schemeOf = (one: string): string =>
    JSON.stringify([series[one].strategy, series[one].replacement, series[one].router]);
  return [...shown, ...controls].some((other) => other !== id && schemeOf(other) === schemeOf(id));
}

export function cellsOf(study: Study, name: string, occasion: Occasion = {}): CellPlan[] {
  const figure = study.figures[name];
  const varied = dimensionsOf(figure).slice(0, -1);
  const policies = varied.find(({ key }) => key === REPLACEMENT);
  const points = varied.reduce<Record<string, Label>[]>(
    (partial, { name, values }) => partial.flatMap((at) => values.map((value) => ({ ...at, [name]: value }))),
    [{}],
  );
  const cellAt = (at: Record<string, Label>, series: string): CellPlan => {
    const sets = [
      figure.set,
      ...varied.map((dimension) => settingsFor(dimension, at[dimension.name], occasion)),
      study.series[series].set,
    ];
    const named = varied.filter((dimension) => dimension !== policies).map(({ name }) => `${name}=${at[name]}`);
    return {
      at: { ...at, [SERIES]: series },
      series,
      replacement: policies ? String(at[policies.name]) : figure.replacement,
      set: Object.fromEntries(sets.flatMap((set) => Object.entries(set))),
      condition: [...named, ...(hasNamesake(study, figure, series) ? [`${SERIES}=${series}`] : [])].join(' '),
    };
  };
  const controlAt = (at: Record<string, Label>, series: string): CellPlan => {
    const cell = { ...cellAt(at, series), isControl: true };
    if (series !== noCachingIn(study)) return cell;
    // Without caching, neither the policy nor the size of the stores matters, so one run serves for all.
    const set = Object.entries(cell.set).filter(([key]) => key !== replayKeys.cacheSize.name);
    return { ...cell, replacement: undefined, set: Object.fromEntries(set) };
  };
  return [
    ...points.flatMap((at) => figure.series.map((series) => cellAt(at, series))),
    ...points.flatMap((at) => figure.controls.map((series) => controlAt(at, series))),
  ];
}

/** What tells a cell's rows from the others' in one figure. A figure that varies the policy names it in each row's series. */
export function tagOf({ series, replacement }: CellPlan, { x, by, across }: StudyFigure): string {
  return replacement !== undefined && [x, by, across].some((dimension) => dimension?.key === REPLACEMENT)
    ? `${series}/${replacement}`
    : series;
}

/** A figure's cells, each with its runs. `rows` are that figure's, under one reading or in one sample. */
export function measureCells(
  study: Study,
  name: string,
  rows: readonly Row[],
  { repeated }: Pick<Results, 'repeated'>,
): MeasuredCell[] {
  const byCondition = new Map(
    groupBy(rows, ({ varied }) => varied.condition).map((same) => [same[0].varied.condition, same]),
  );
  return cellsOf(study, name).map((cell) => {
    const tag = tagOf(cell, study.figures[name]);
    // Earlier releases named no series, since each was a strategy of its own.
    const isOwn = ({ series, strategy, replacement }: Row): boolean =>
      series === undefined ? [strategy, `${strategy}/${replacement}`].includes(tag) : series === tag;
    return {
      at: cell.at,
      isControl: cell.isControl,
      runs: RunSet.of((byCondition.get(cell.condition) ?? []).filter(isOwn), repeated),
    };
  });
}

export function select<T extends Placed>(cells: readonly T[], where: Where = {}): T[] {
  return cells.filter(({ at }) => Object.entries(where).every(([name, values]) => values.includes(at[name])));
}
