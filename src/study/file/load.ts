/** From a `study.yaml` to a study. Whatever is wrong with the file itself is refused here, with its line. */
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { blaming } from '../../errors.js';
import { seedList } from '../../experiment/plan/vary.js';
import { lookUpKeys } from '../../scenario/keys.js';
import { keysOf } from '../../plugin/keys.js';
import { REPLACEMENTS, STRATEGIES } from '../../schemes/registry.js';
import { readCalibration } from '../calibration/files.js';
import type { Assignments, Layer, Series, Study } from '../model.js';
import { RESERVED_READING } from '../readings.js';
import { figureOf } from './figures.js';
import { openValueOf } from './open-values.js';
import type { LayerFile, StudyFile } from './schema.js';
import { listOf, readStudyFile, type Spot } from './source.js';
import { anchorOf, claimOf } from './statements.js';

function mapValues<A, B>(
  record: Readonly<Record<string, A>> = {},
  map: (value: A, key: string) => B,
): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

function seriesOf(given: StudyFile['series'], all: Spot): Record<string, Series> {
  const series = mapValues(given, ({ strategy, replacement, router, label, set, control }, id): Series => {
    const spot = all.at(id);
    if ((strategy === undefined) === (router === undefined)) throw spot.fault('a series has a strategy or a router');
    if (router !== undefined && replacement !== undefined)
      throw spot.at('replacement').fault('a router has no replacement policy');
    const own = spot.at('set').assignments(set);
    return {
      label: String(label ?? id),
      strategy,
      replacement,
      router,
      set: own,
      isControl: control ?? false,
      line: spot.line,
    };
  });
  const entries = Object.entries(series);
  if (entries.every(([, { isControl }]) => isControl)) throw all.fault('give at least one series that is no control');
  const stranger = entries.find(([, { router }]) => !router !== !entries[0][1].router);
  if (stranger)
    throw all
      .at(stranger[0])
      .fault('routers and caching strategies have no column in common, so they need a study each');
  const twice = entries.find(([, { label }], i) => entries.findIndex(([, other]) => other.label === label) < i);
  if (twice) throw all.at(twice[0]).fault(`two series have the label "${twice[1].label}"`);
  return series;
}

function repeatOf({ repeat = {}, movements, seeds }: StudyFile, root: Spot): Assignments[] {
  const lists = Object.entries(repeat);
  if (movements !== undefined && (lists.length > 0 || seeds !== undefined))
    throw root.at('movements').fault('each movement has its own seed, so this goes without repeat and seeds');
  const uneven = lists.find(([, { length }]) => length !== lists[0][1].length);
  if (uneven) {
    const lengths = `${lists[0][0]} has ${lists[0][1].length} values, and this has ${uneven[1].length}`;
    throw root.at('repeat', uneven[0]).fault(`the lists move in step, but ${lengths}`);
  }
  return (lists[0]?.[1] ?? []).map((_, i) => root.at('repeat').assignments(mapValues(repeat, (values) => values[i])));
}

/** The one entry that has a flag, if any has. */
function flagged<T>(
  entries: readonly [key: string | number, entry: T][],
  flag: keyof T & string,
  spot: Spot,
): T | undefined {
  const [first, second] = entries.filter(([, entry]) => entry[flag] === true);
  if (second) throw spot.at(second[0], flag).fault(`only one can have ${flag}: true`);
  return first?.[1];
}

function refuseSharedIds(statements: readonly { readonly id: string }[], spot: Spot): void {
  const twice = statements.findIndex(({ id }, i) => statements.findIndex((other) => other.id === id) < i);
  if (twice >= 0) throw spot.at(twice).fault(`the id "${statements[twice].id}" is given twice`);
}

export function loadStudy(file: string): Study {
  const { given, root } = readStudyFile(file);
  const layerOf = (layer: LayerFile | undefined, spot: Spot): Layer => {
    const found = spot.layer(layer);
    const missing = found.inputs.find((path) => !existsSync(resolve(dirname(file), path)));
    if (missing !== undefined) throw spot.at('inputs').fault(`there is no ${missing} beside the study`);
    return found;
  };
  const optional = (field: 'quick' | 'sampled' | 'withTrace'): Layer | undefined =>
    given[field] === undefined ? undefined : layerOf(given[field], root.at(field));

  const series = seriesOf(given.series, root.at('series'));
  const ownEntry = flagged(Object.entries(given.series), 'own', root.at('series'));
  const declaredOwn = Object.keys(series).find((id) => given.series[id] === ownEntry);
  const own = declaredOwn ?? Object.keys(series).find((id) => !series[id].isControl)!;
  if (Object.keys(given.figures).length === 0) throw root.at('figures').fault('give at least one figure');
  const figures = mapValues(given.figures, (figure, name) => {
    const spot = root.at('figures', name);
    if (!/^[\w-]+$/.test(name))
      throw spot.fault("a figure's name becomes that of its files, so use only letters, digits, _ and -");
    layerOf({ inputs: figure.inputs }, spot);
    return figureOf(figure, series, own, spot);
  });
  const readings = mapValues(given.readings, (layer, name) => {
    if (RESERVED_READING.test(name))
      throw root.at('readings', name).fault(`"${name}" has a meaning of its own; give it another name`);
    return layerOf(layer, root.at('readings', name));
  });

  const known = { series, own, figures, readings };
  const claims = listOf(given.claims).map((claim, i) => claimOf(claim, known, root.at('claims', i)));
  const anchors = listOf(given.anchors).map((anchor, i) =>
    anchorOf(anchor, i + 1, known, declaredOwn, root.at('anchors', i)),
  );
  refuseSharedIds(claims, root.at('claims'));
  refuseSharedIds(anchors, root.at('anchors'));
  const main = flagged([...listOf(given.claims).entries()], 'main', root.at('claims'));
  const schemeKeys = [...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme));
  const open = Object.entries(given.open ?? {}).map(([name, value]) =>
    openValueOf(name, value, lookUpKeys([name], schemeKeys)[0], known, root.at('open', name)),
  );

  const name = basename(dirname(resolve(file)));
  const { title = name, citation, synthetic, limits, standIn, follows = {}, movements } = given;
  const { repetitions, ...calibration } = given.calibration ?? {};
  return {
    name,
    file,
    title,
    citation,
    synthetic,
    limits,
    standIn,
    ...layerOf({ inputs: given.inputs, set: given.set }, root),
    quick: optional('quick'),
    sampled: optional('sampled'),
    withTrace: optional('withTrace'),
    calibration: { ...layerOf(calibration, root.at('calibration')), repetitions },
    follows,
    movements,
    repeat: repeatOf(given, root),
    seeds: blaming(root.at('seeds').place, () => seedList(given.seeds ?? 1)),
    ...known,
    claims,
    mainClaim: main ? String(main.id) : claims[0]?.id,
    open,
    anchors,
    calibrated: readCalibration(dirname(file), open),
  };
}
