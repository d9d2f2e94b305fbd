/** The files that a plug-in says it reads, such as a trained model. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../errors.js';
import type { Scheme } from '../plugin/define.js';
import type { ParameterTable, ParameterValues } from '../plugin/parameters.js';

/** A relative path may be meant from the plug-in's folder or from the working folder, so both files count. */
export function declaredInputs(scheme: Scheme, params: ParameterValues<ParameterTable>, file?: string): string[] {
  if (scheme.files === undefined) return [];
  const fault = (cause: string): InputError => new InputError(cause, { file: file ?? scheme.name });
  let declared: unknown;
  try {
    declared = typeof scheme.files === 'function' ? scheme.files(params) : scheme.files;
  } catch (error) {
    throw fault(`files() failed: ${messageOf(error)}`);
  }
  if (!Array.isArray(declared) || !declared.every((path) => typeof path === 'string' || path instanceof URL)) {
    throw fault("files must be a list of paths, such as ['model.json']");
  }
  const found = declared.flatMap((given) => {
    const path = given instanceof URL ? fileURLToPath(given) : given;
    const places = [resolve(dirname(file ?? '.'), path), resolve(path)].filter((place) => existsSync(place));
    if (places.length === 0) throw fault(`files names ${path}, which is neither beside this nor in the working folder`);
    return places;
  });
  return [...new Set(found)];
}
