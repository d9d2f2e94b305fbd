import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, isInputError, type Warn } from '../errors.js';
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
  const { detectFormat } = await import('../formats/index.js');
  try {
    const format = await detectFormat(path);
    if (format !== 'one-settings' && format !== 'one-scenario') return { path, isSettings: false };
    return { path: statSync(path).isDirectory() ? join(path, 'settings.txt') : path, isSettings: true };
  } catch (error) {
    if (!isInputError(error) || !existsSync(path)) throw error;
    return { path, isSettings: false, doubt: error };
  }
}

/** Layers the inputs that are settings files, makes the one that is a trace `Trace.file`, and lets `overrides` win. */
export async function openScenario(paths: readonly string[], overrides: Overrides, warn: Warn): Promise<Settings> {
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await classify(path));
  const layered = layerSettings(inputs.filter(({ isSettings }) => isSettings).map(({ path }) => path));
  const settings = layered.with(overrides);
  const [trace, second] = inputs.filter(({ isSettings }) => !isSettings);
  if (!trace) return settings;

  // Naming the format or the columns is how one gets past a file that cannot be recognised.
  const doubt = trace.doubt ?? second?.doubt;
  if (doubt && !settings.has(traceKeys.format.name) && !settings.has(traceKeys.columns.name)) throw doubt;
  if (second) throw new InputError(`only one input can be a trace, but ${trace.path} and ${second.path} both are`);
  const replaced = layered.text(traceKeys.file.name);
  if (replaced !== undefined) warn(`${trace.path} takes the place of Trace.file = ${replaced}`);
  return layered.with({ [traceKeys.file.name]: trace.path }, 'the command line').with(overrides);
}
