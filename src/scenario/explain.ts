/** Says where each setting comes from, without opening any file that the settings name. */
import { describePlace, InputError, isInputError, type Warn } from '../errors.js';
import type { Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';
import { checkKeys, reviewOneKeys } from './keys.js';
import { layerSettings, type Overrides } from './open.js';

export interface ExplainRequest {
  readonly files: readonly string[];
  readonly overrides: Overrides;
  readonly run: number;
  readonly schemeKeys: readonly Key[];
}

export interface ResolvedSetting {
  readonly value: string;
  /** `file:line`, or the flag. */
  readonly source: string;
}

/** The ONE fills `%%Key%%` in the names of scenarios and reports, and nowhere else. */
const IS_FILLED = /^Scenario\.name$|Report\.output$/;

function valueOf(settings: Settings, name: string, warn: Warn): string {
  try {
    if (IS_FILLED.test(name)) return settings.filled(name)!;
  } catch (error) {
    if (!isInputError(error)) throw error;
    warn(error.message);
  }
  return settings.text(name)!;
}

export function explainSettings(request: ExplainRequest, warn: Warn): Record<string, ResolvedSetting> {
  const settings = layerSettings(request.files).with(request.overrides).forRun(request.run);
  const names = Object.keys(settings.resolved()).sort(new Intl.Collator('en', { numeric: true }).compare);
  if (!names.some((name) => /^[A-Za-z][\w-]*(\.[\w-]+)+$/.test(name))) {
    throw new InputError('this is not a settings file: it has no line such as Key.name = value', {
      file: request.files[0],
    });
  }
  checkKeys(settings, request.schemeKeys, warn);
  reviewOneKeys(settings, warn);
  return Object.fromEntries(
    names.map((name) => [name, { value: valueOf(settings, name, warn), source: describePlace(settings.place(name)!) }]),
  );
}
