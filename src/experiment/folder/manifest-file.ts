/** Reads and writes manifests a row at a time, since a million rows may be more than one string can hold. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { writeAtomically } from '../../io/atomic.js';
import { Interner } from '../../util/interner.js';
import { linesOf } from './journal-file.js';
import { MANIFEST_FORMAT, type Manifest, type PlannedRow } from './manifest.js';

export const MANIFEST_FILE = 'manifest.json';
/** The plan of a command that has not finished, in a folder that still reports the results of an earlier one. */
export const NEXT_MANIFEST_FILE = 'manifest-next.json';
/** Keeps the manifests of an earlier release once they are replaced, since its runs can be found only through them. */
export const OLDER_FOLDER = 'older';
const ROWS_BEGIN = '  "rows": [';

type Unchecked = Partial<Record<keyof Manifest, unknown>>;

/** Undefined unless the file is laid out as `textOf` does it. */
function parseByLine(file: string, withRows: boolean): Unchecked | undefined {
  const repeated = new Interner();
  const rows: PlannedRow[] = [];
  const others: string[] = [];
  for (const [line] of linesOf(file)) {
    if (others.at(-1) !== ROWS_BEGIN || !line.startsWith('    {"')) others.push(line);
    else if (!withRows) return JSON.parse(`${others.join('\n')}]}`) as Unchecked;
    else {
      const row = JSON.parse(line.replace(/,$/, '')) as PlannedRow;
      const { varied, setup, timeline } = row;
      rows.push(Object.assign(row, repeated.of({ varied, setup, timeline })));
    }
  }
  return rows.length > 0 ? { ...(JSON.parse(others.join('\n')) as object), rows } : undefined;
}

function parse(file: string, withRows: boolean): Unchecked {
  try {
    return parseByLine(file, withRows) ?? (JSON.parse(readFileSync(file, 'utf8').trimStart()) as object | null) ?? {};
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}

const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
const areText = (...values: unknown[]): boolean => values.every((value) => typeof value === 'string');

function isRow(value: unknown): boolean {
  const { strategy, replacement, run, setup, timeline, seed, varied } = (value ?? {}) as Partial<PlannedRow>;
  return areText(strategy, replacement, run, setup, timeline) && typeof seed === 'number' && isRecord(varied);
}

function isWhole(manifest: Unchecked): manifest is Manifest {
  const { version, code, plan, title, command, inputs, varied, seeds, schemes, warnings, settings, rows } = manifest;
  const signature = (manifest.identity ?? {}) as Partial<Manifest['identity']>;
  return (
    areText(version, code, plan, title) &&
    [command, inputs, varied, seeds, schemes, warnings, signature.inputs].every(Array.isArray) &&
    [settings, signature.fixed].every(isRecord) &&
    Array.isArray(rows) &&
    rows.every(isRow)
  );
}

function read(file: string, withRows: boolean): Manifest | undefined {
  if (!existsSync(file)) return undefined;
  const manifest = parse(file, withRows);
  const { format } = manifest;
  if (format === MANIFEST_FORMAT && isWhole(manifest)) return manifest;
  if (typeof format === 'string' && format !== MANIFEST_FORMAT && format.startsWith('waycache-experiment/')) {
    throw new InputError(`a newer waycache wrote this (${format}); this one reads ${MANIFEST_FORMAT}`, { file });
  }
  throw new InputError('this is damaged, or is not the manifest of a waycache experiment', { file });
}

/** Undefined if the folder has none. */
export function readManifest(dir: string, name = MANIFEST_FILE): Manifest | undefined {
  return read(join(dir, name), true);
}

export type ManifestHead = Omit<Manifest, 'rows'>;

export function readHead(dir: string, name = MANIFEST_FILE): ManifestHead | undefined {
  return read(join(dir, name), false);
}

/** The name of the manifest of the last command that began in a folder. */
export function latestManifest(dir: string): string {
  // A kill may have come between the new manifest.json and the removal of the other.
  const next = readHead(dir, NEXT_MANIFEST_FILE);
  return next && next.plan !== readHead(dir)?.plan ? NEXT_MANIFEST_FILE : MANIFEST_FILE;
}

/** One row a line, after all that a person would look for. */
function* textOf({ rows, ...head }: Manifest): Generator<string> {
  yield `${JSON.stringify(head, undefined, 2).slice(0, -2)},\n${ROWS_BEGIN}`;
  for (const [i, row] of rows.entries()) yield `${i > 0 ? ',' : ''}\n    ${JSON.stringify(row)}`;
  yield '\n  ]\n}\n';
}

export function writeManifest(dir: string, manifest: Manifest, name = MANIFEST_FILE): Promise<void> {
  return writeAtomically(join(dir, name), textOf(manifest));
}
