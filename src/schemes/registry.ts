/** Finds schemes by name, or loads them from a file. */
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import {
  definedReplacements,
  OWN_REPLACEMENT,
  type Replacement,
  type Scheme,
  type Strategy,
} from '../plugin/define.js';
import type { LoadOptions, PluginSource } from '../plugin/source.js';
import { isPython, PythonFile } from '../python/python-file.js';
import { looksLikeFile } from '../util/looks-like-file.js';
import { didYouMean } from '../util/suggest.js';
import { STRATEGIES } from './strategies.js';
import { PluginFile } from './plugin-file.js';
import { guarded, WRONG_KIND, type Kind } from './plugin-guard.js';
import { REPLACEMENTS } from './replacements.js';
import { shapeFault } from './shape.js';

export { REPLACEMENTS, STRATEGIES };

export interface Loaded<T extends Scheme> {
  readonly scheme: T;
  /** Loads the same scheme again, in a worker or from another folder. */
  readonly spec: string;
  /** Undefined for a built-in scheme. */
  readonly file?: PluginSource;
}

/** Built-in schemes that are newer than some plug-ins, which may therefore have their names. */
const YIELDING = ['static', 'thompson', 'lfu-aging', 'arc', 's3fifo', 'sieve', 'oracle', 'belady'];

const KINDS = {
  strategy: { builtIn: STRATEGIES, definer: 'defineStrategy', others: REPLACEMENTS },
  replacement: { builtIn: REPLACEMENTS, definer: 'defineReplacement', others: STRATEGIES },
};

function builtInScheme(name: string, kind: Kind): Scheme {
  const { builtIn, others } = KINDS[kind];
  const scheme = builtIn.find((one) => one.name === name);
  if (scheme) return scheme;
  if (others.some((one) => one.name === name))
    throw new InputError(`there is no ${kind} "${name}": ${WRONG_KIND[kind]}`);
  const names = builtIn.map((one) => one.name);
  throw new InputError(`there is no ${kind} "${name}"${didYouMean(name, names) || '; `waycache list` names them all'}`);
}

function checkShape(scheme: Scheme, kind: Kind, file: string): void {
  const { builtIn, definer } = KINDS[kind];
  const fault =
    shapeFault(scheme, definer) ??
    (builtIn.some(({ name }) => name === scheme.name && !YIELDING.includes(name)) &&
      `${scheme.name} is a built-in's name`);
  if (fault) throw new InputError(`this is not a ${kind} plug-in: ${fault}`, { file });
}

async function load<T extends Strategy | Replacement>(
  spec: string,
  kind: Kind,
  options: LoadOptions,
): Promise<Loaded<T>> {
  if (!looksLikeFile(spec)) return { scheme: builtInScheme(spec, kind) as T, spec };
  const file = new PluginFile(spec, options.text);
  const scheme = (await file.importDefault(options.onWait)) as T;
  if (kind === 'strategy' && definedReplacements.has(scheme)) {
    throw new InputError(WRONG_KIND.strategy, file.locate('defineReplacement'));
  }
  checkShape(scheme, kind, spec);
  return { scheme: guarded(scheme, kind, (what) => file.locate(what)), spec: resolve(spec), file };
}

export async function loadStrategy(spec: string, options: LoadOptions = {}): Promise<Loaded<Strategy>> {
  if (isPython(spec)) {
    const file = new PythonFile(spec, options);
    checkShape(file.strategy, 'strategy', spec);
    return { scheme: file.strategy, spec: resolve(spec), file };
  }
  const loaded = await load<Strategy>(spec, 'strategy', options);
  const { replacement } = loaded.scheme;
  const known = [OWN_REPLACEMENT, ...REPLACEMENTS.map(({ name }) => name)];
  if (replacement === undefined || known.includes(replacement)) return loaded;
  throw new InputError(`there is no replacement "${replacement}"${didYouMean(replacement, known)}`, { file: spec });
}

export function loadReplacement(spec: string, options: LoadOptions = {}): Promise<Loaded<Replacement>> {
  return load(spec, 'replacement', options);
}
