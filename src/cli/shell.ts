/**
 * Makes up for the shells of Windows. Neither cmd nor PowerShell expands `walks/*.gpx`, and on the way through npm's
 * waycache.ps1, PowerShell turns `a,b` into `a b`.
 */
import { existsSync, readdirSync } from 'node:fs';
import { join, parse, sep } from 'node:path';

const IS_WINDOWS = sep === '\\';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.').sort();
  } catch {
    // It is a file, or cannot be read, and so holds no match.
    return [];
  }
}

function matchesIn(folder: string, part: string): string[] {
  if (!/[*?]/.test(part)) return [join(folder, part)];
  const source = part
    .replace(/[^\w*?]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, IS_WINDOWS ? 'i' : '');
  const names = namesIn(folder).filter((name) => pattern.test(name) && (!name.startsWith('.') || part.startsWith('.')));
  return names.map((name) => join(folder, name));
}

/** The files that `*` and `?` stand for. A path that exists, or matches nothing, stays as it is. */
export function expandPattern(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const { root } = parse(path);
  const parts = path.slice(root.length).split(IS_WINDOWS ? /[\\/]/ : '/');
  const matches = parts.reduce((folders, part) => folders.flatMap((folder) => matchesIn(folder, part)), [root]);
  const found = matches.filter((match) => existsSync(match));
  return found.length > 0 ? found : [path];
}

function mayHaveLostCommas(text: string): boolean {
  return !/[,;]/.test(text) && /\S +\S/.test(text);
}

/** Puts commas between the words, but for those that together name a file. */
function withCommas(text: string): string {
  if (!mayHaveLostCommas(text)) return text;
  const words = text.trim().split(/ +/);
  const items: string[] = [];
  while (words.length > 0) {
    const last = words.findLastIndex((_, at) => at === 0 || existsSync(words.slice(0, at + 1).join(' ')));
    items.push(words.splice(0, last + 1).join(' '));
  }
  return items.join(',');
}

/** A label may hold spaces, so only `a b` and `a=A b=B` are taken for lists. */
function seriesWithCommas(text: string): string {
  const words = text.trim().split(/ +/);
  const labelled = words.findIndex((word) => word.includes('='));
  const isList = words.every(
    (word, at) => !/^[[(=]/.test(word) && (labelled < 0 || at < labelled || word.includes('=')),
  );
  return isList ? withCommas(text) : text;
}

function inValue(assignment: string, mend: (value: string, key: string) => string): string {
  const [, key, value] = /^([^=]*)=(.*)$/s.exec(assignment) ?? [];
  return key === undefined || !mayHaveLostCommas(value) ? assignment : `${key}=${mend(value, key.trim())}`;
}

/** Nobody varies a key over one value, unless that is an amount such as `5 MiB`, or a run array. */
function variedWithCommas(assignment: string): string {
  return inValue(assignment, (value) => (/^\s*(\[|[\d.]+ +[kMG](iB)?\s*$)/.test(value) ? value : withCommas(value)));
}

/** A value gets commas if its key takes it only with them. */
async function settingsWithCommas(assignments: readonly string[]): Promise<string[]> {
  if (!assignments.some(mayHaveLostCommas)) return [...assignments];
  const { keyNamed } = await import('../scenario/keys.js');
  return assignments.map((assignment) =>
    inValue(assignment, (value, key) => {
      const type = keyNamed(key)?.type;
      return type?.parse(value) === undefined && type?.parse(withCommas(value)) !== undefined
        ? withCommas(value)
        : value;
    }),
  );
}

const PATHS = ['inputs', 'files', 'dirs'];
const LISTS = ['strategy', 'replacement', 'router', 'reading', 'fullLength', 'seeds', 'area', 'shift', 'yRange'];
const MENDS = new Map([
  ...LISTS.map((flag) => [flag, withCommas] as const),
  ['series', seriesWithCommas],
  ['vary', variedWithCommas],
  ['repeat', variedWithCommas],
]);

/** Changes the parsed flags to what a Unix shell would have given. */
export async function mendFlags(flags: Record<string, unknown>): Promise<void> {
  for (const [flag, given] of Object.entries(flags)) {
    const mend = MENDS.get(flag);
    if (typeof given === 'string' && mend) flags[flag] = mend(given);
    if (!Array.isArray(given)) continue;
    const values = given.map(String);
    if (PATHS.includes(flag)) flags[flag] = values.flatMap(expandPattern);
    else if (flag === 'set') flags[flag] = await settingsWithCommas(values);
    else if (mend) flags[flag] = values.map(mend);
  }
}
