/** Lays an experiment out as rows and distinct runs. It reads the inputs to digest them, but builds no timeline. */
import { InputError, warnOnce, type Warn } from '../../errors.js';
import type { Strategy } from '../../plugin/define.js';
import type { SchemeNote } from '../../report/results.js';
import { checkKeys } from '../../scenario/index.js';
import type { Key } from '../../settings/key.js';
import { VERSION } from '../../util/package.js';
import {
  checkBaseline,
  IDENTITY_VERSION,
  MANIFEST_FORMAT,
  type Manifest,
  type PlannedRow,
} from '../folder/manifest.js';
import { Build } from '../identity/build.js';
import { digestOf } from '../identity/digest.js';
import { Identities } from '../identity/identity.js';
import { hasNoEffect } from './key-effect.js';
import { Layout } from './layout.js';
import type { Contender, Experiment, Plan, Point } from './model.js';
import { namesOf, type SchemeChooser } from './schemes.js';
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

function notesOn(contenders: readonly Contender[]): SchemeNote[] {
  const schemes = new Set(contenders.flatMap((contender) => contender.schemes).map(({ scheme }) => scheme as Strategy));
  return [...schemes].map(({ name, reconstruction, assumes, boundless, reference }) => ({
    name,
    reconstruction,
    assumes,
    boundless,
    reference,
  }));
}

/** The settings that every point has in common. */
function commonSettings(points: readonly Point[], varied: readonly string[]): Record<string, string> {
  const common = Object.entries(points[0].settings.resolved()).filter(
    ([name, text]) => !varied.includes(name) && points.every(({ settings }) => settings.text(name) === text),
  );
  return Object.fromEntries(common);
}

/** Of Node, and of what plug-ins brought with them. */
function versionsOf(contenders: readonly Contender[]): Record<string, string> {
  const brought = contenders.flatMap(({ schemes }) =>
    schemes.flatMap(({ plugin }) => Object.entries(plugin?.versions ?? {})),
  );
  return { Node: process.versions.node, ...Object.fromEntries(brought) };
}

export async function planExperiment(experiment: Experiment, warn: Warn, chooser: SchemeChooser): Promise<Plan> {
  const { title, command, signature, varied, repeated, mustMatter, points, baseline } = experiment;
  const { files } = chooser;
  const warnings = new Set(experiment.warnings);
  const note = warnOnce(warn, warnings);
  const atPoints: Contender[][] = [];
  for (const point of points) atPoints.push(await chooser.contenders(point));
  const size = points.reduce((sum, { seeds }, i) => sum + seeds.length * atPoints[i].length, 0);
  if (size > MOST_RUNS) throw new InputError(`${size.toLocaleString('en')} runs are too many for one experiment`);
  const contenders = atPoints.flat();
  const [{ simulation }] = contenders;
  if (contenders.some((contender) => contender.simulation !== simulation))
    throw new InputError('routers and caching strategies have no column in common, so they need a folder each');
  checkPoints(points, chooser.keys(), note);
  simulation.checkSchemeKeys?.(
    points[0].settings,
    atPoints[0].map(({ schemes }) => schemes[0].scheme),
    note,
  );

  const build = new Build();
  const layout = new Layout(new Identities(files, chooser.keys()), build.digest);
  points.forEach((point, i) => layout.add(point, i, atPoints[i]));
  const { rows } = layout;
  for (const key of mustMatter) refuseUnreadKey(key, rows);
  checkBaseline(baseline, rows);
  const stream = layout.timelines.size > 1 ? [...files.streams][0] : undefined;
  if (stream) throw new InputError('several timelines need this, and a pipe can be read only once', { file: stream });

  const added = contenders.filter(({ isControl }) => isControl).map(namesOf);
  const controls = new Set(added.map(({ strategy, replacement }) => `${strategy}/${replacement}`));
  const manifest: Manifest = {
    format: MANIFEST_FORMAT,
    version: VERSION,
    code: build.digest,
    identityVersion: IDENTITY_VERSION,
    versions: versionsOf(contenders),
    plan: digestOf([varied, rows]),
    title,
    command,
    identity: signature,
    inputs: [...files.known].map(([path, sha256]) => ({ path, sha256 })),
    settings: commonSettings(points, varied),
    varied,
    ...(repeated?.length && { repeated }),
    ...(experiment.samples?.length && { samples: experiment.samples }),
    ...(controls.size > 0 && { controls: [...controls] }),
    ...(simulation.kind === 'routing' && { routed: true }),
    seeds: [...new Set(rows.map(({ seed }) => seed))],
    schemes: notesOn(contenders),
    baseline,
    warnings: [...warnings],
    ...(experiment.study && { study: experiment.study }),
    rows,
  };
  return { manifest, timelines: [...layout.timelines.values()], mustMatter, files, build };
}
