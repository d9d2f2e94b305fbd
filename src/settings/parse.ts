/** Settings files are Java properties, as in the ONE. */
import { dirname } from 'node:path';
import { Properties, type PropertyNode } from 'properties-file/parser';
import { InputError } from '../errors.js';
import { readTextFile } from '../io/decode.js';
import { Settings, type Entry } from './settings.js';

// Java refuses `C:\users` as a broken \u escape. Doubling the backslash lets it through as the path that it is.
const BROKEN_UNICODE_ESCAPE = /(?<!\\)((?:\\\\)*)\\u(?![0-9a-fA-F]{4})/g;

export function parseSettings(text: string, file: string): [string, Entry][] {
  const { nodes } = new Properties(text.replace(/\r\n?/g, '\n').replace(BROKEN_UNICODE_ESCAPE, '$1\\\\u'));
  return nodes
    .filter((node): node is PropertyNode => node.type === 'property')
    .map(({ key, value, escapedValue, startingLineNumber }) => [
      key,
      {
        value: value.trim(),
        place: { file, line: startingLineNumber },
        folder: dirname(file),
        ...(escapedValue !== value && { typed: escapedValue.trim() }),
      },
    ]);
}

/** Reads and layers settings files; later files win. */
export function readSettings(files: readonly string[]): Settings {
  return new Settings(files.flatMap((file) => parseSettings(readTextFile(file), file)));
}

/** Splits the `Key=value` of a flag. */
export function parseAssignment(assignment: string, flag = '--set'): [string, string] {
  const at = assignment.indexOf('=');
  const name = assignment.slice(0, Math.max(at, 0)).trim();
  if (name === '') throw new InputError(`expected Key=value, not "${assignment}"`, { file: flag });
  return [name, assignment.slice(at + 1).trim()];
}
