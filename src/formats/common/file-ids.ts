/** Which part of its path names the node of a file that has no column of ids. */
import { resolve, sep } from 'node:path';
import { InputError } from '../../errors.js';
import { isNamed, JOURNEY, POSITION_COLUMNS } from '../../io/columns/names.js';
import type { ListedFile } from '../../io/files.js';
import { displayName } from '../../io/source.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { TraceInput } from './input.js';
import type { Trace } from './trace.js';

/** A file's folders, and last its name without the ending. */
type Parts = readonly string[];

interface Naming {
  readonly ids: readonly string[];
  /** What the ids are, to follow "the names of the". */
  readonly source: string;
  readonly doubt?: string;
}

const DATE = /(?<!\d)(19|20)\d\d([-_.]?)(0[1-9]|1[0-2])\2(0[1-9]|[12]\d|3[01])/;
const PERIOD =
  /^(day|date|week|month|year|hour|part|trip|session)[-_= ]?[a-z]?\d|^(mon|tues|wednes|thurs|fri|satur|sun)day$/i;
const REMEDY = '--id-from folder makes each folder one node, file each name, and path each file';

/** Whether a name tells when a recording was made, and not of whom. */
function isPeriod(name: string): boolean {
  return PERIOD.test(name) || DATE.exec(name)?.index === 0;
}

function partsOf({ path }: ListedFile): Parts {
  const parts = resolve(displayName(path)).split(sep);
  const stem = parts.pop()!.replace(/(?<=.)(\.[a-z]\w{0,6})?(\.(gz|bz2|zip))?$/i, '');
  return [...parts.map((folder) => folder.replace(/(?<=.)\.(zip|tgz|tar(\.gz|\.bz2)?)$/i, '')), stem];
}

/** Leaves out the folders and names, at either end, that all paths share. */
function differing(paths: readonly Parts[]): readonly Parts[] {
  const isShared = (at: number): boolean =>
    paths.every((parts) => parts.length > 1 && parts.at(at) === paths[0].at(at));
  if (isShared(0)) return differing(paths.map((parts) => parts.slice(1)));
  return isShared(-1) ? differing(paths.map((parts) => parts.slice(0, -1))) : paths;
}

/** The 7 of `id=7`, as Parquet's partitions are named. */
function partitionOf(parts: Parts): string | undefined {
  const pairs = parts.map((part) => /^([^=]+)=(.+)$/.exec(part)?.slice(1) ?? []);
  const [, value] = pairs.find(([key]) => isNamed(key, ['id', ...POSITION_COLUMNS.id, ...JOURNEY])) ?? [];
  return value?.replace(/(%[0-7][\dA-F])+/g, decodeURIComponent);
}

/** Files of different folders never become one node unasked. */
function guessedNaming(paths: readonly Parts[], trace: Trace, source: string): Naming {
  const ids = paths.map((parts) => parts.at(-1)!);
  const folders = paths.map((parts) => parts.slice(0, -1));
  const areSplitByPeriod = ids.every(isPeriod) && folders.every((parts) => parts.some((part) => !isPeriod(part)));
  if (areSplitByPeriod) {
    const doubt = `the files of each folder were read as one node, since names such as ${ids[0]} are times; see --id-from`;
    return { doubt, ...guessedNaming(differing(folders), trace, 'folders') };
  }
  const firstWithId = new Map<string, number>();
  ids.forEach((id, at) => {
    if (!firstWithId.has(id)) firstWithId.set(id, at);
    const [first, second] = [paths[firstWithId.get(id)!].join('/'), paths[at].join('/')];
    if (first === second) return;
    throw new InputError(`${first} and ${second} may be one node or two; ${REMEDY}`, { file: displayName(trace.path) });
  });
  return { ids, source };
}

function namingOf(trace: Trace): Naming {
  const { files, settings } = trace;
  const whole = files.map(partsOf);
  const stems = whole.map((parts) => parts.at(-1)!);
  const idFrom = settings.find(keys.idFrom);
  if (idFrom === 'folder') {
    const folders = differing(whole.map((parts) => parts.slice(0, -1)));
    return { ids: folders.map((parts) => parts.join('/')), source: 'folders' };
  }
  if (idFrom === 'file') return { ids: stems, source: 'files' };
  const paths = differing(whole);
  if (idFrom === 'path') return { ids: paths.map((parts) => parts.join('/')), source: 'paths' };
  const partitions = files.map(({ name }, at) => partitionOf([...name.split('/').slice(0, -1), ...paths[at]]));
  if (partitions.every((id) => id !== undefined)) return { ids: partitions, source: 'partitions' };
  const shareOneName = files.length > 1 && stems.every((stem) => stem === stems[0]);
  return guessedNaming(paths, trace, shareOneName ? 'folders' : 'files');
}

const namings = new WeakMap<Trace, Naming & { readonly places: ReadonlyMap<string, number> }>();

/** The node of the file that is being read. */
export function idOfFile(input: TraceInput): string {
  const { trace } = input;
  if (!namings.has(trace)) {
    namings.set(trace, { ...namingOf(trace), places: new Map(trace.files.map(({ path }, at) => [path, at])) });
  }
  const { ids, source, doubt, places } = namings.get(trace)!;
  trace.explain(`ids: the names of the ${source}`);
  input.warn(doubt);
  input.guesses.id = trace.isCollection
    ? `the names of the ${source} were taken for the nodes (see --id-from)`
    : 'the whole file was taken for one node (see --columns)';
  return ids[places.get(input.path)!].normalize().replace(/\p{Cc}/gu, '_');
}

/** What goes before the ids in the file that is being read, where the user says that each file has its own. */
export function prefixOfFile(input: TraceInput): string {
  return input.settings.has(keys.idFrom.name) ? `${idOfFile(input)}:` : '';
}
