/** Lays an experiment out as rows and distinct runs. It reads the inputs to digest them, but builds no timeline. */
import { InputError, type Warn } from '../../errors.js';
import type { Strategy } from '../../plugin/define.js';
import type { Router } from '../../plugin/router.js';
import type { SchemeNote } from '../../report/results.js';
import { checkKeys } from '../../scenario/index.js';
import type { Key } from '../../settings/key.js';
import { VERSION } from '../../util/package.js';
import { checkBaseline, MANIFEST_FORMAT, type Manifest, type PlannedRow } from '../folder/manifest.js';
import { checkRouterKeys } from '../routers.js';
import { Code } from './code.js';
import { digestOf, FileDigests } from './digest.js';
import { hasNoEffect } from './key-effect.js';
import { Layout } from './layout.js';
import type { Experiment, Pairing, Plan, Point } from './model.js';
import { SchemeChooser, schemesOf } from './schemes.js';
import { MOST_RUNS, varyFault } from './vary.js';

/** Checks each distinct assignment once: a grid has many points but few values. */
function checkPoints(points: readonly Point[], keys: readonly Key[], warn: Warn): void {
  const checked = new Set<string>();
  for (const { settings } of points) {
    const before = checked.size;
    for (const [name, { value }] of settings.entries) checked.add(`${name}=${value}`);
    if (checked.size > before) checkKeys(settings, keys, warn);
  }
}

/** Refuses a key whose every value leads to the same runs. */
function refuseUnreadKey(key: string, rows: readonly PlannedRow[]): void {
  if (!hasNoEffect(key, rows, ({ run }) => run)) return;
  throw varyFault(
    key,
    'changes nothing: its values mean the same, or neither the scenario nor a chosen scheme reads it',
  );
}

function notesOn(pairings: readonly Pairing[]): SchemeNote[] {
  const schemes = new Set(pairings.flatMap(schemesOf).map(({ scheme }) => scheme as Strategy));
  return [...schemes].map(({ name, reconstruction, assumes, boundless }) => ({
    name,
    reconstruction,
    assumes,
    boundless,
  }));
}

/** The settings that every point has in common. */
function commonSettings(points: readonly Point[], varied: readonly string[]): Record<string, string> {
  const common = Object.entries(points[0].settings.resolved()).filter(
    ([name, text]) => !varied.includes(name) && points.every(({ settings }) => settings.text(name) === text),
  );
  return Object.fromEntries(common);
}

export async function planExperiment(experiment: Experiment, warn: Warn, files = new FileDigests()): Promise<Plan> {
  const { title, command, identity, varied, repeated, mustMatter, points, baseline } = experiment;
  const warnings = new Set(experiment.warnings);
  const chooser = new SchemeChooser(files);
  const pairings: Pairing[][] = [];
  for (const point of points) pairings.push(await chooser.pairings(point));
  const size = points.reduce((sum, { seeds }, i) => sum + seeds.length * pairings[i].length, 0);
  if (size > MOST_RUNS) throw new InputError(`${size.toLocaleString('en')} runs are too many for one experiment`);
  const note: Warn = (message) => {
    if (!warnings.has(message)) warn(message);
    warnings.add(message);
  };
  checkPoints(points, chooser.keys(), note);
  if (points[0].routers)
    checkRouterKeys(
      points[0].settings,
      pairings[0].map(({ strategy }) => strategy.scheme as Router),
      note,
    );

  const code = await Code.read();
  const layout = new Layout(files, code);
  points.forEach((point, i) => layout.add(point, i, pairings[i]));
  const { rows, builds } = layout;
  for (const key of mustMatter) refuseUnreadKey(key, rows);
  checkBaseline(baseline, rows);
  const stream = layout.timelines.size > 1 ? [...files.streams][0] : undefined;
  if (stream) throw new InputError('several timelines need this, and a pipe can be read only once', { file: stream });

  const added = pairings.flat().filter(({ isControl }) => isControl);
  const controls = new Set(
    added.map(({ strategy, replacement }) => `${strategy.scheme.name}/${replacement?.scheme.name}`),
  );
  const manifest: Manifest = {
    format: MANIFEST_FORMAT,
    version: VERSION,
    code: digestOf(Object.keys(builds).sort()),
    builds,
    plan: digestOf([varied, rows]),
    title,
    command,
    identity,
    inputs: [...files.known].map(([path, sha256]) => ({ path, sha256 })),
    settings: commonSettings(points, varied),
    varied,
    ...(repeated?.length && { repeated }),
    ...(experiment.samples?.length && { samples: experiment.samples }),
    ...(controls.size > 0 && { controls: [...controls] }),
    ...(points[0].routers && { routed: true }),
    seeds: [...new Set(rows.map(({ seed }) => seed))],
    schemes: notesOn(pairings.flat()),
    baseline,
    warnings: [...warnings],
    rows,
  };
  return { manifest, timelines: [...layout.timelines.values()], mustMatter, files, code };
}
