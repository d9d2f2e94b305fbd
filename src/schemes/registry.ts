/** Finds schemes by name, or loads them from a file. */
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { OWN_REPLACEMENT, type Replacement, type Scheme, type Strategy } from '../plugin/define.js';
import { didYouMean } from '../util/suggest.js';
import { STRATEGIES } from './strategies.js';
import { importDefault, looksLikeFile, sourcesOf } from './plugin-file.js';
import { REPLACEMENTS } from './replacements.js';
import { shapeFault } from './shape.js';

export { REPLACEMENTS, STRATEGIES };

export interface Loaded<T extends Scheme> {
  readonly scheme: T;
  /** Loads the same scheme again, in a worker or from another folder. */
  readonly spec: string;
  /** A plug-in's source files; none for a built-in scheme. */
  readonly sources: readonly string[];
}

async function load<T extends Scheme>(
  spec: string,
  builtIn: readonly T[],
  kind: string,
  definer: string,
): Promise<Loaded<T>> {
  const names = builtIn.map(({ name }) => name);
  if (!looksLikeFile(spec)) {
    if (names.includes(spec)) return { scheme: builtIn[names.indexOf(spec)], spec, sources: [] };
    throw new InputError(
      `there is no ${kind} "${spec}"${didYouMean(spec, names) || '; `waycache list` names them all'}`,
    );
  }
  const scheme = (await importDefault(spec)) as T;
  const fault =
    shapeFault(scheme, definer) ?? (names.includes(scheme.name) ? `${scheme.name} is a built-in's name` : '');
  if (fault) throw new InputError(`this is not a ${kind} plug-in: ${fault}`, { file: spec });
  return { scheme, spec: resolve(spec), sources: sourcesOf(resolve(spec)) };
}

export async function loadStrategy(spec: string): Promise<Loaded<Strategy>> {
  const loaded = await load(spec, STRATEGIES, 'strategy', 'defineStrategy');
  const { replacement } = loaded.scheme;
  const known = [OWN_REPLACEMENT, ...REPLACEMENTS.map(({ name }) => name)];
  if (replacement === undefined || known.includes(replacement)) return loaded;
  throw new InputError(`there is no replacement "${replacement}"${didYouMean(replacement, known)}`, { file: spec });
}

export function loadReplacement(spec: string): Promise<Loaded<Replacement>> {
  return load(spec, REPLACEMENTS, 'replacement', 'defineReplacement');
}
