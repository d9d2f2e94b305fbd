import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, type Warn } from '../errors.js';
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

/** The settings file that an input stands for; undefined for a trace. */
async function settingsFileOf(input: string, formatIsGiven: boolean): Promise<string | undefined> {
  if (input === '-') return undefined;
  const { detectFormat } = await import('../formats/index.js');
  try {
    const format = await detectFormat(input);
    if (format !== 'one-settings' && format !== 'one-scenario') return undefined;
    return statSync(input).isDirectory() ? join(input, 'settings.txt') : input;
  } catch (error) {
    // Naming the format is how one gets past a file that cannot be recognised.
    if (formatIsGiven && existsSync(input)) return undefined;
    throw error;
  }
}

/** Layers the inputs that are settings files, makes the one that is a trace `Trace.file`, and lets `overrides` win. */
export async function openScenario(inputs: readonly string[], overrides: Overrides, warn: Warn): Promise<Settings> {
  const files: string[] = [];
  const traces: string[] = [];
  for (const input of inputs) {
    const file = await settingsFileOf(input, traceKeys.format.name in overrides || traceKeys.columns.name in overrides);
    if (file === undefined) traces.push(input);
    else files.push(file);
  }
  if (traces.length > 1) {
    throw new InputError(`only one input can be a trace, but ${traces[0]} and ${traces[1]} both are`);
  }

  const settings = layerSettings(files);
  if (traces.length === 0) return settings.with(overrides);
  const replaced = settings.text(traceKeys.file.name);
  if (replaced !== undefined) warn(`${traces[0]} takes the place of Trace.file = ${replaced}`);
  return settings.with({ [traceKeys.file.name]: traces[0] }, 'the command line').with(overrides);
}
