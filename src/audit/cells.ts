/** The cells of a figure: one for each combination of its dimensions' values. Plan and audit meet here. */
import type { Row } from '../report/results.js';
import { replayKeys } from '../settings/keys/replay.js';
import type { Assignments, Dimension, Label, Paper, PaperFigure, Where } from './model.js';
import { figureId, paperFile } from './papers.js';

/** The columns that tell the rows of a reproduction apart, beside strategy, replacement and seed. */
export const COLUMNS = ['figure', 'reading', 'condition', 'draw'] as const;

export interface CellPlan {
  /** Its value of each dimension. */
  readonly at: Readonly<Record<string, Label>>;
  readonly strategy: string;
  /** Undefined for the strategy's own. */
  readonly replacement?: string;
  /** The plug-in, for a strategy that is not built in. */
  readonly file?: string;
  readonly isControl?: boolean;
  readonly set: Assignments;
  readonly condition: string;
}

export interface MeasuredCell {
  readonly at: CellPlan['at'];
  readonly isControl?: boolean;
  /** The runs that ended, one a repetition. */
  readonly rows: readonly Pick<Row, 'seed' | 'metrics' | 'filledShare' | 'movingRelays'>[];
}

export const NO_CACHING = 'none';

const SCHEME_DIMENSIONS = ['strategy', 'replacement'];

export function isScheme({ name }: Dimension): boolean {
  return SCHEME_DIMENSIONS.includes(name);
}

function dimensionsOf({ x, series, panel }: PaperFigure): Dimension[] {
  return [panel, x, series].filter((dimension) => dimension !== undefined);
}

/** `onTrace` says that the user gives the movement as a trace. */
interface Occasion {
  readonly onTrace?: boolean;
  readonly isSample?: boolean;
}

function settingsFor(dimension: Dimension, own: Label, { onTrace, isSample }: Occasion): [string, Label][] {
  const { key, suffix = '', sets, traceSets, isRepeat, values } = dimension;
  const value = isRepeat && isSample && !onTrace ? values[0] : own;
  const others = (onTrace && traceSets) || sets;
  return Object.entries({ ...(key !== undefined && { [key]: `${value}${suffix}` }), ...others?.[value] });
}

function withoutSize(set: Assignments): Assignments {
  return Object.fromEntries(Object.entries(set).filter(([key]) => key !== replayKeys.cacheSize.name));
}

/** A figure of the paper's scheme, alone or among rivals, has the controls beside it at each of its points. */
function controlsOf(paper: Paper, { series, without = [] }: PaperFigure, cells: readonly CellPlan[]): CellPlan[] {
  if (series && series.name !== 'strategy') return [];
  const controls = paper.controls.filter(
    ({ strategy }) => !series?.values.includes(strategy) && !without.includes(strategy),
  );
  return cells
    .filter(({ strategy }) => strategy === paper.name)
    .flatMap((own) =>
      controls.map(({ strategy, replacement, file }) => ({
        ...own,
        at: { ...own.at, strategy },
        strategy,
        // Without caching, neither the policy nor the size of the stores matters, so one run serves for all.
        replacement: strategy === NO_CACHING ? undefined : (own.replacement ?? replacement),
        set: strategy === NO_CACHING ? withoutSize(own.set) : own.set,
        file: file && paperFile(paper.name, file),
        isControl: true,
      })),
    );
}

export function cellsOf(paper: Paper, name: string, occasion: Occasion = {}): CellPlan[] {
  const figure = paper.figures[name];
  const dimensions = dimensionsOf(figure);
  const combinations = dimensions.reduce<Record<string, Label>[]>(
    (partial, { name, values }) => partial.flatMap((at) => values.map((value) => ({ ...at, [name]: value }))),
    [{}],
  );
  const cells = combinations.map((at) => ({
    at,
    strategy: (at.strategy as string | undefined) ?? paper.name,
    replacement: (at.replacement as string | undefined) ?? figure.replacement,
    set: Object.fromEntries(dimensions.flatMap((dimension) => settingsFor(dimension, at[dimension.name], occasion))),
    condition: dimensions
      .filter((dimension) => !isScheme(dimension))
      .map(({ name }) => `${name}=${at[name]}`)
      .join(' '),
  }));
  return [...cells, ...controlsOf(paper, figure, cells)];
}

/** A figure's cells, each with its rows. `rows` are those of one reading or one sample. */
export function measureCells(paper: Paper, name: string, rows: readonly Row[]): MeasuredCell[] {
  const own = rows.filter(({ varied }) => varied.figure === figureId(paper, name));
  return cellsOf(paper, name).map(({ at, strategy, replacement, condition, isControl }) => ({
    at,
    isControl,
    rows: own.filter(
      (row) =>
        row.varied.condition === condition &&
        row.strategy === strategy &&
        (replacement === undefined || row.replacement === replacement),
    ),
  }));
}

export function select<T extends Pick<CellPlan, 'at'>>(cells: readonly T[], where: Where = {}): T[] {
  return cells.filter(({ at }) => Object.entries(where).every(([name, values]) => values.includes(at[name])));
}
