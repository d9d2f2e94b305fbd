/** A study's figures, from its file. */
import { parseNumber } from '../../settings/values.js';
import { dimensionsOf } from '../cells.js';
import {
  SERIES,
  type Dimension,
  type Label,
  type Panel,
  type Published,
  type Series,
  type StudyFigure,
  type Where,
} from '../model.js';
import type { DimensionFile, FigureFile } from './schema.js';
import { adviceOn, listOf, toleranceOf, type Spot } from './source.js';

type Given = string | number | boolean;
/** What a figure has once its dimensions are read. */
type Frame = Pick<StudyFigure, 'series' | 'x' | 'by' | 'across'>;

const labelOf = (given: Given): Label => (typeof given === 'boolean' ? String(given) : given);

/** The value of a dimension that a text stands for, with its unit or without. */
export function valueIn({ name, values, unit }: Dimension, given: Given, spot: Spot): Label {
  const text = String(given);
  const isSame = (written: string): boolean => written === text || (parseNumber(written) ?? NaN) === parseNumber(text);
  const value = values.find((one) => isSame(String(one))) ?? values.find((one) => isSame(`${one}${unit}`));
  if (value !== undefined) return value;
  throw spot.fault(`the figure has no ${name} "${text}"${adviceOn(text, values.map(String))}`);
}

export function dimensionNamed(frame: Frame, name: string, spot: Spot): Dimension {
  const all = dimensionsOf(frame);
  const found = all.find((dimension) => dimension.name === name) ?? all.find(({ key }) => key === name);
  if (found) return found;
  throw spot.fault(
    `the figure does not vary "${name}"${adviceOn(
      name,
      all.map((dimension) => dimension.name),
    )}`,
  );
}

export function whereOf(frame: Frame, given: Readonly<Record<string, Given | Given[]>> = {}, spot: Spot): Where {
  const entries = Object.entries(given).map(([name, values]) => {
    const dimension = dimensionNamed(frame, name, spot.at(name));
    return [dimension.name, listOf(values).map((value) => valueIn(dimension, value, spot.at(name)))] as const;
  });
  return Object.fromEntries(entries);
}

function dimensionOf(given: DimensionFile | undefined, spot: Spot): Dimension | undefined {
  if (!given) return undefined;
  const { key, name = key, label, unit = '', log, metric, alike: isRepeat } = given;
  const values = given.values.map(labelOf);
  if (name === undefined || (key === undefined && !given.sets))
    throw spot.fault('give a key, or a name with sets for its values');
  if (name === SERIES) throw spot.fault(`"${SERIES}" is taken; give it another name`);
  const twice = values.find((value, i) => values.map(String).indexOf(String(value)) < i);
  if (twice !== undefined) throw spot.at('values').fault(`the value ${twice} is given twice`);
  if (given.labels && given.labels.length !== values.length)
    throw spot.at('labels').fault(`there are ${values.length} values, but ${given.labels.length} labels`);
  const frame: Dimension = { name, values, unit, sets: {} };
  const setsOf = (field: 'sets' | 'traceSets'): Dimension['sets'] =>
    Object.fromEntries(
      Object.entries(given[field] ?? {}).map(([value, set]) => [
        valueIn(frame, value, spot.at(field, value)),
        spot.at(field, value).assignments(set),
      ]),
    );
  const labels = given.labels?.map(String);
  const traceSets = given.traceSets && setsOf('traceSets');
  return {
    ...frame,
    key,
    label,
    labels,
    log,
    metric,
    isRepeat,
    sets: setsOf('sets'),
    traceSets,
    line: spot.at('key').line,
  };
}

/** An entry of `y` that leaves the `across` dimension open gets a panel for each of its values. */
function panelsOf(frame: Frame, given: FigureFile['y'], all: Spot): Panel[] {
  return listOf(given).flatMap((entry, i) => {
    const spot = Array.isArray(given) ? all.at(i) : all;
    const { where: chosen, ...panel } = typeof entry === 'string' ? { y: entry, where: undefined } : entry;
    const where = whereOf(frame, chosen, spot.at('where'));
    if ('differenceFrom' in panel && panel.differenceFrom)
      spot.at('differenceFrom').oneOf('series', panel.differenceFrom, frame.series);
    if ('range' in panel && panel.range && panel.range[0] >= panel.range[1])
      throw spot.at('range').fault('give the lower end first');
    const { across } = frame;
    const each = across
      ? (where[across.name] ?? across.values).map((value) => ({ ...where, [across.name]: [value] }))
      : [where];
    return each.map((own) => ({ ...panel, where: own, line: spot.line }));
  });
}

/** A list goes along x, and a single number stands for every x. */
function alongX(
  y: string,
  where: Where,
  given: number | null | (number | null)[],
  { x }: Frame,
  spot: Spot,
): Published[] {
  if (!Array.isArray(given)) return given === null ? [] : [{ y, where, value: given }];
  const count = x?.values.length ?? 1;
  if (given.length !== count)
    throw spot.fault(`there are ${count} values of x, but ${given.length} published ones; write null for a gap`);
  return given.flatMap((value, i) =>
    value === null ? [] : [{ y, where: { ...where, ...(x && { [x.name]: [x.values[i]] }) }, value }],
  );
}

function publishedOf(frame: Frame, ys: readonly string[], given: FigureFile['published'] = {}, all: Spot): Published[] {
  const [series] = dimensionsOf(frame).slice(-1);
  const lines = frame.by ?? series;
  if (frame.by && frame.series.length > 1 && Object.keys(given).length > 0)
    throw all.fault(
      'published values go by the lines, so they need a figure with "by" or with several series, but not both',
    );
  return Object.entries(given).flatMap(([y, byLine]) => {
    all.at(y).oneOf('y', y, ys);
    return Object.entries(byLine).flatMap(([line, values]) => {
      const spot = all.at(y, line);
      const where = { [lines.name]: [valueIn(lines, line, spot)] };
      if (values === null || typeof values === 'number' || Array.isArray(values))
        return alongX(y, where, values, frame, spot);
      const { across } = frame;
      if (!across) throw spot.fault('expected a list with a value for each x');
      return Object.entries(values).flatMap(([value, own]) =>
        alongX(y, { ...where, [across.name]: [valueIn(across, value, spot.at(value))] }, own, frame, spot.at(value)),
      );
    });
  });
}

export function figureOf(
  given: FigureFile,
  series: Readonly<Record<string, Series>>,
  own: string,
  spot: Spot,
): StudyFigure {
  const ids = Object.keys(series);
  const known = (field: 'series' | 'controls'): string[] =>
    listOf(given[field]).map((id) => spot.at(field).oneOf('series', id, ids));
  const shown = given.series ? known('series') : ids.filter((id) => !series[id].isControl);
  const [x, by, across] = (['x', 'by', 'across'] as const).map((field) => dimensionOf(given[field], spot.at(field)));
  const frame = { series: shown, x, by, across };
  const names = dimensionsOf(frame).map(({ name }) => name);
  if (new Set(names).size < names.length) throw spot.fault('x, by and across must each vary something else');
  // The controls stand beside the study's own series, unless the figure's lines are its variants.
  const usual = by || !shown.includes(own) ? [] : ids.filter((id) => series[id].isControl);
  const controls = (given.controls ? known('controls') : usual).filter((id) => !shown.includes(id));
  const panels = panelsOf(frame, given.y, spot.at('y'));
  const { title, remark, kind = 'lines', replacement, also, within } = given;
  const ys = [...new Set([...panels.map(({ y }) => y), ...(also ?? [])])];
  return {
    ...frame,
    ...spot.layer({ inputs: given.inputs, set: given.set }),
    title,
    remark,
    kind,
    replacement,
    also,
    controls,
    panels,
    line: spot.line,
    published: publishedOf(frame, ys, given.published, spot.at('published')),
    within: within === undefined ? undefined : toleranceOf(within),
  };
}
