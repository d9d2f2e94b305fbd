/** What can be checked only once a study's schemes are loaded: their names, its keys and values, and its columns. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { blaming, InputError, placed, type Place, type Warn } from '../../errors.js';
import type { Point } from '../../experiment/plan/model.js';
import { splitPair, type SchemeChooser } from '../../experiment/plan/schemes.js';
import { METRICS } from '../../replay/outcome.js';
import { parseMetric } from '../../report/formula.js';
import { ROUTING_METRICS } from '../../report/routing-metrics.js';
import { checkKeys } from '../../scenario/keys.js';
import { Settings } from '../../settings/settings.js';
import { looksLikeFile } from '../../util/looks-like-file.js';
import { didYouMean } from '../../util/suggest.js';
import { dimensionsOf, settingsFor } from '../cells.js';
import { REPLACEMENT, type Assignments, type Series, type Study, type Written } from '../model.js';
import { filled } from '../readings.js';
import { entriesOf } from '../scenario.js';

/** A plug-in's path leads from the study's folder. */
function located(study: Study, spec: string): string {
  const isPath =
    looksLikeFile(spec) &&
    (/^\.{1,2}[/\\]|\.([cm]?[jt]s|py)(\/|$)/.test(spec) || existsSync(join(dirname(study.file), spec)));
  return isPath && !isAbsolute(spec) ? `${dirname(study.file)}/${spec.replace(/^\.[/\\]/, '')}` : spec;
}

/** A series as a point of an experiment names it. A `replacement` that is given takes the place of its own. */
export function schemesFor(
  study: Study,
  series: Series,
  replacement = series.replacement,
): Pick<Point, 'strategies' | 'replacements' | 'routers'> {
  if (series.router !== undefined) return { routers: [located(study, series.router)] };
  const [whole, builtIn, policy] = /^([\w-]+)\/(\.{1,2}\/.+)$/.exec(series.strategy!) ?? [series.strategy!];
  const [strategy, paired] = splitPair(builtIn ? `${builtIn}/${located(study, policy)}` : located(study, whole));
  const chosen = replacement === undefined ? paired : located(study, replacement);
  return { strategies: [strategy], replacements: chosen === undefined ? undefined : [chosen] };
}

function allAssignments(study: Study): Assignments[] {
  const { readings, quick, sampled, withTrace, calibration, series, figures, open } = study;
  const holders = [
    study,
    quick,
    sampled,
    withTrace,
    calibration,
    ...Object.values(readings),
    ...Object.values(series),
    ...Object.values(figures),
  ];
  const dimensions = Object.values(figures).flatMap(dimensionsOf);
  const options = open.flatMap((value) => value.options);
  return [
    ...holders.map((holder) => holder?.set ?? {}),
    ...study.repeat,
    ...[false, true].flatMap((onTrace) =>
      dimensions.flatMap((dimension) => dimension.values.map((value) => settingsFor(dimension, value, { onTrace }))),
    ),
    ...options.flatMap(({ label, range, set }) => {
      const ends = range
        ? [range.from, range.to].filter(({ isOfRun }) => !isOfRun).map(({ amount }) => `${amount}${range.unit}`)
        : [label!];
      return ends.map((text) => filled(set, text));
    }),
    ...options.flatMap((option) => Object.values(option.series ?? {}).map(({ set }) => set)),
  ];
}

/** Every column or formula, with where it is written. */
export function formulasOf({ figures, claims, anchors, open }: Study): (Written & { readonly y: string })[] {
  const inFigures = Object.values(figures).flatMap(({ panels, also = [], x, line }) => [
    ...panels.flatMap((panel) => [panel.y, ...Object.values(panel.stack ?? {})].map((y) => ({ y, line: panel.line }))),
    ...also.map((y) => ({ y, line })),
    ...(x?.metric ? [{ y: x.metric, line: x.line }] : []),
  ]);
  const renamed = open.flatMap(({ options, line }) =>
    options.flatMap(({ columns = {} }) =>
      Object.entries(columns)
        .flat()
        .map((y) => ({ y, line })),
    ),
  );
  return [...inFigures, ...claims, ...anchors, ...renamed];
}

const isSlipFor = (name: string, known: readonly string[]): boolean =>
  known.some((column) => distance(name, column) <= 2 && column.length > 6);

/** A plug-in may return columns of its own, so beside one only a near miss is taken for a slip. */
function checkColumns(study: Study, hasPlugin: boolean): void {
  const known = Object.keys(study.series[study.own].router === undefined ? METRICS : ROUTING_METRICS);
  for (const { y, line } of formulasOf(study)) {
    const place = { file: study.file, line };
    const { columns } = blaming(place, () => parseMetric(y));
    const stray = columns.find(
      (name) => !known.includes(name) && !name.startsWith('storage_') && (!hasPlugin || isSlipFor(name, known)),
    );
    if (stray === undefined) continue;
    throw new InputError(
      `there is no column "${stray}"${didYouMean(stray, known) || `; the columns are ${known.join(', ')}`}`,
      place,
    );
  }
}

export async function checkStudy(study: Study, chooser: SchemeChooser, warn: Warn): Promise<void> {
  const placeOf = ({ line }: Written): Place => ({ file: study.file, line });
  const load = async (series: Series, written: Written, replacement?: string): Promise<boolean> => {
    const contenders = await chooser.contenders(schemesFor(study, series, replacement)).catch((error: unknown) => {
      throw placed(error, placeOf(written));
    });
    if (contenders.length > 1) throw new InputError('a series is one scheme, so it cannot be all', placeOf(written));
    return contenders[0].schemes.some(({ plugin }) => plugin);
  };
  let hasPlugin = false;
  for (const series of Object.values(study.series)) hasPlugin = (await load(series, series)) || hasPlugin;
  for (const figure of Object.values(study.figures)) {
    const varied = dimensionsOf(figure).flatMap(({ key, values }) => (key === REPLACEMENT ? values.map(String) : []));
    for (const policy of [...varied, ...(figure.replacement ? [figure.replacement] : [])])
      hasPlugin = (await load(study.series[figure.series[0]], figure, policy)) || hasPlugin;
  }
  const keys = chooser.keys();
  const distinct = new Map(allAssignments(study).map((set) => [JSON.stringify(set), set]));
  distinct.delete('{}');
  for (const set of distinct.values()) checkKeys(new Settings(entriesOf(study, set)), keys, warn);
  checkColumns(study, hasPlugin);
}
