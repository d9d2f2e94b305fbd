/** The cells of a figure: one for each combination of its dimensions' values. Plan and audit meet here. */
import type { Row } from '../report/results.js';
import type { Dimension, Label, Paper, PaperFigure, Where } from './model.js';
import { figureId } from './papers.js';

/** The columns that tell the rows of a reproduction apart, beside strategy, replacement and seed. */
export const COLUMNS = ['figure', 'reading', 'condition'] as const;

export interface CellPlan {
  /** Its value of each dimension. */
  readonly at: Readonly<Record<string, Label>>;
  readonly strategy: string;
  /** Undefined for the strategy's own. */
  readonly replacement?: string;
  readonly set: Readonly<Record<string, Label>>;
  readonly varied: Readonly<Record<(typeof COLUMNS)[number], string>>;
}

export interface MeasuredCell {
  readonly at: CellPlan['at'];
  /** The runs that ended, one a seed. */
  readonly rows: readonly Pick<Row, 'seed' | 'metrics'>[];
}

const SCHEME_DIMENSIONS = ['strategy', 'replacement'];

export function isScheme({ name }: Dimension): boolean {
  return SCHEME_DIMENSIONS.includes(name);
}

function dimensionsOf({ x, series, panel }: PaperFigure): Dimension[] {
  return [panel, x, series].filter((dimension) => dimension !== undefined);
}

function settingsFor({ key, suffix = '', sets }: Dimension, value: Label): [string, Label][] {
  return Object.entries({ ...(key !== undefined && { [key]: `${value}${suffix}` }), ...sets?.[value] });
}

export function cellsOf(paper: Paper, name: string, reading: string): CellPlan[] {
  const figure = paper.figures[name];
  const dimensions = dimensionsOf(figure);
  const combinations = dimensions.reduce<Record<string, Label>[]>(
    (partial, { name, values }) => partial.flatMap((at) => values.map((value) => ({ ...at, [name]: value }))),
    [{}],
  );
  return combinations.map((at) => {
    const conditions = dimensions.filter((dimension) => !isScheme(dimension)).map(({ name }) => `${name}=${at[name]}`);
    return {
      at,
      strategy: (at.strategy as string | undefined) ?? paper.name,
      replacement: (at.replacement as string | undefined) ?? figure.replacement,
      set: Object.fromEntries(dimensions.flatMap((dimension) => settingsFor(dimension, at[dimension.name]))),
      varied: { figure: figureId(paper, name), reading, condition: conditions.join(' ') },
    };
  });
}

/** A figure's cells under one reading, each with its rows. */
export function measureCells(paper: Paper, name: string, reading: string, rows: readonly Row[]): MeasuredCell[] {
  const own = rows.filter(({ varied }) => varied.figure === figureId(paper, name) && varied.reading === reading);
  return cellsOf(paper, name, reading).map(({ at, strategy, replacement, varied }) => ({
    at,
    rows: own.filter(
      (row) =>
        row.varied.condition === varied.condition &&
        row.strategy === strategy &&
        (replacement === undefined || row.replacement === replacement),
    ),
  }));
}

export function select<T extends Pick<CellPlan, 'at'>>(cells: readonly T[], where: Where = {}): T[] {
  return cells.filter(({ at }) => Object.entries(where).every(([name, values]) => values.includes(at[name])));
}
