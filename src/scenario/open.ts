import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, isInputError, type Warn } from '../errors.js';
import { isFolder } from '../io/files.js';
import { traceKeys } from '../settings/keys/trace.js';
import { readSettings } from '../settings/parse.js';
import type { Settings } from '../settings/settings.js';

const DEFAULT_SETTINGS = 'default_settings.txt';

export type Overrides = Readonly<Record<string, string | number | boolean>>;

/** Layers settings files as the ONE does: over the working folder's `default_settings.txt`, if there is one. */
export function layerSettings(files: readonly string[]): Settings {
  const named = files.some((file) => resolve(file) === resolve(DEFAULT_SETTINGS));
  const implied = files.length > 0 && !named && existsSync(DEFAULT_SETTINGS);
  return readSettings(implied ? [DEFAULT_SETTINGS, ...files] : files);
}

interface Input {
  readonly path: string;
  readonly isSettings: boolean;
  /** Why its format could not be told. */
  readonly doubt?: InputError;
}

async function classify(path: string): Promise<Input> {
  if (path === '-') return { path, isSettings: false };
  // A folder's files are looked at once its Trace keys are known.
  if (isFolder(path) && !existsSync(join(path, 'settings.txt'))) return { path, isSettings: false };
  const { detectFormat } = await import('../formats/index.js');
  try {
    const format = await detectFormat(path);
    if (format !== 'one-settings' && format !== 'one-scenario') return { path, isSettings: false };
    return { path: isFolder(path) ? join(path, 'settings.txt') : path, isSettings: true };
  } catch (error) {
    if (!isInputError(error) || !existsSync(path)) throw error;
    return { path, isSettings: false, doubt: error };
  }
}

/** Layers the inputs that are settings files, makes the others `Trace.file`, `Trace.file2`…, and lets `overrides` win. */
export async function openScenario(
  paths: readonly string[],
  overrides: Overrides,
  warn: Warn,
  layer = layerSettings,
): Promise<Settings> {
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await classify(path));
  const layered = layer(inputs.filter(({ isSettings }) => isSettings).map(({ path }) => path));
  const settings = layered.with(overrides);
  const traces = inputs.filter(({ isSettings }) => !isSettings);
  if (traces.length === 0) return settings;

  // Naming the format, the columns or the files is how one gets past an input that cannot be recognised.
  const { format, columns, include } = traceKeys;
  const isDescribed = [format, columns, include].some(({ name }) => settings.has(name));
  if (traces.length === 1 && traces[0].doubt && !isDescribed) throw traces[0].doubt;
  const seen = new Set<string>();
  const twice = traces.find(({ path }) => seen.size === seen.add(resolve(path)).size);
  if (twice) throw new InputError(`only one input can be a trace of that name, but ${twice.path} is given twice`);
  const replaced = layered.text(traceKeys.file.name);
  if (replaced !== undefined) warn(`${traces[0].path} takes the place of Trace.file = ${replaced}`);
  const stale = [...layered.entries.keys()].filter((name) => /^Trace\.file\d+$/.test(name)).map((name) => [name, '']);
  const files = traces.map(({ path }, at) => [`${traceKeys.file.name}${at > 0 ? at + 1 : ''}`, path]);
  return layered.with(Object.fromEntries([...stale, ...files]) as Overrides, 'the command line').with(overrides);
}
