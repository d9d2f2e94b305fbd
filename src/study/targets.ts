/** The studies that ship with the package, and the names and paths that pick studies and their figures. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { shipped } from '../util/package.js';
import { loadStudy } from './file/load.js';
import { adviceOn } from './file/source.js';
import type { Study, Target } from './model.js';

export const STUDY_FILE = 'study.yaml';

/** Each name stands for the studies in a folder of `configs`, in the order of the report. */
const GROUPS = {
  all: { folder: 'papers', names: ['ccsamp', 'ccmp', 'cbc', 'cspc', 'pccmpv'] },
  gallery: { folder: 'gallery', names: ['tortelli2017', 'rossini2014', 'sieve2024', 'che', 'meetings'] },
};
export const SHIPPED_NAMES = Object.values(GROUPS).flatMap(({ names }) => names);

export function shippedStudy(name: string): Study {
  const { folder } = Object.values(GROUPS).find(({ names }) => names.includes(name))!;
  return loadStudy(shipped(join('configs', folder, name, STUDY_FILE)));
}

export function noSuchStudy(name: string, choices: readonly string[]): string {
  return `there is no paper "${name}"${adviceOn(name, choices)}`;
}

/** The study's file, if a path is that or its folder. */
function fileAt(path: string): string | undefined {
  if (/\.ya?ml$/i.test(path) && existsSync(path) && statSync(path).isFile()) return path;
  return existsSync(join(path, STUDY_FILE)) ? join(path, STUDY_FILE) : undefined;
}

interface Picked {
  /** A shipped study's name, or the path of another's file. */
  readonly source: string;
  readonly figure?: string;
}

/** A shipped name comes first, so that it means the same in every folder. `./che` is a folder of that name. */
function pick(typed: string): Picked[] {
  const [name, figure, extra] = typed.toLowerCase().split('/');
  if (Object.hasOwn(GROUPS, name) && figure === undefined)
    return GROUPS[name as keyof typeof GROUPS].names.map((source) => ({ source }));
  if (SHIPPED_NAMES.includes(name) && extra === undefined && !(figure !== undefined && fileAt(typed)))
    return [{ source: name, figure: figure || undefined }];
  const whole = fileAt(typed);
  if (whole) return [{ source: whole }];
  const parent = /[/\\]/.test(typed) && !existsSync(typed) && fileAt(dirname(typed));
  if (parent) return [{ source: parent, figure: basename(typed) }];
  if (existsSync(typed))
    throw new InputError(`this has no ${STUDY_FILE}; \`waycache study init\` writes one`, { file: typed });
  if (!/^\w+(\/\w+)?$/.test(typed)) throw new InputError('no such study', { file: typed });
  throw new InputError(noSuchStudy(name, [...SHIPPED_NAMES, ...Object.keys(GROUPS)]));
}

/** What `all`, `gallery`, `NAME`, `FOLDER` and any of the last two with `/FIGURE` stand for. */
export function resolveTargets(typed: readonly string[]): Target[] {
  const picked = typed.flatMap(pick);
  const keyOf = ({ source }: Picked): string => (SHIPPED_NAMES.includes(source) ? source : resolve(source));
  const sources = [...new Map(picked.map((one) => [keyOf(one), one.source]))];
  const targets = sources.map(([key, source]): Target => {
    const isNamed = SHIPPED_NAMES.includes(source);
    const study = isNamed ? shippedStudy(source) : loadStudy(source);
    const names = Object.keys(study.figures);
    const wanted = picked.filter((one) => keyOf(one) === key).map(({ figure }) => figure);
    const stray = wanted.find((figure) => figure !== undefined && !names.includes(figure));
    if (stray) throw new InputError(`there is no ${study.name}/${stray}; ${study.name} has ${names.join(', ')}`);
    const figures = names.filter((name) => wanted.includes(name) || wanted.includes(undefined));
    return { study, figures, prefix: isNamed || sources.length > 1 ? `${study.name}/` : '' };
  });
  const twice = targets.find(({ study }, i) => targets.findIndex((other) => other.study.name === study.name) < i);
  if (twice) throw new InputError(`two of the studies are named ${twice.study.name}, so they need a command each`);
  const placeOf = ({ study }: Target): number => SHIPPED_NAMES.indexOf(study.name);
  return targets.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export function isShipped(file: string): boolean {
  return resolve(file).startsWith(shipped('configs'));
}
