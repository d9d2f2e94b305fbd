/** The points of an experiment that some cells of a study need. */
import type { Warn } from '../errors.js';
import type { Point } from '../experiment/plan/model.js';
import { groupBy } from '../report/summary.js';
import { Settings } from '../settings/settings.js';
import { COLUMNS, tagOf, type CellPlan } from './cells.js';
import { schemesFor } from './file/check.js';
import type { Layer, Target } from './model.js';
import type { Reading } from './readings.js';
import { entriesOf, type Departures, type Repetition, type Scenarios } from './scenario.js';

/** One scenario of a study, and the cells of each figure that are run in it. */
export interface Batch {
  readonly reading: Reading;
  readonly shortened?: Layer;
  readonly repetitions: readonly Repetition[];
  readonly cellsOf: (figure: string) => readonly CellPlan[];
}

/** The keys whose values are repetitions get a column each. */
export function repeatedKeys(targets: readonly Target[]): string[] {
  return [...new Set(targets.flatMap(({ study }) => Object.keys(study.repeat[0] ?? {})))];
}

export function columnsFor(targets: readonly Target[]): string[] {
  return [...COLUMNS, ...repeatedKeys(targets)];
}

export function pointsOf(
  target: Target,
  scenarios: Scenarios,
  batch: Batch,
  { set: given = {} }: Departures,
  warn: Warn,
): Point[] {
  const { study, prefix, figures } = target;
  const { reading, shortened } = batch;
  return batch.repetitions.flatMap(({ draw, seeds, set: repeated }) => {
    const scenario = scenarios.settings(reading, repeated, shortened);
    const columns = Object.fromEntries(Object.keys(study.repeat[0] ?? {}).map((key) => [key, repeated[key].value]));
    return figures.flatMap((name) => {
      const figure = study.figures[name];
      const own = scenarios.entriesIn({ inputs: figure.inputs, set: {} });
      const distinct = groupBy(batch.cellsOf(name), (cell) => [cell.condition, tagOf(cell, figure)]);
      return distinct.map(([cell]): Point => {
        for (const key of Object.keys(cell.set))
          if (key in given) warn(`${prefix}${name} varies ${key}, in spite of --set`);
        const changes = reading.options.flatMap(({ series }) => series?.[cell.series] ?? []);
        const sets = [cell.set, ...changes.map(({ set }) => set)].flatMap((set) => entriesOf(study, set));
        const replacement = changes.find((change) => change.replacement)?.replacement ?? cell.replacement;
        return {
          settings: new Settings([...scenario.entries, ...own, ...sets]),
          varied: {
            figure: prefix + name,
            reading: reading.name,
            condition: cell.condition,
            draw: String(draw),
            ...columns,
          },
          series: tagOf(cell, figure),
          seeds,
          ...schemesFor(study, study.series[cell.series], replacement),
        };
      });
    });
  });
}
