/** Finds the files of `Trace.file`, and settles their format. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { filesUnder, isFolder, isParquetFile, singleFile, type ListedFile } from '../io/files.js';
import { displayName } from '../io/source.js';
import { readHead } from '../io/text.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys as keys, tracePaths } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { didYouMean } from '../util/suggest.js';
import { FORMATS } from './catalog.js';
import { collect } from './collection.js';
import { networkFrameOf } from './common/projection.js';
import type { Trace } from './common/trace.js';
import { formatOfColumns, formatOfFile } from './detect.js';

/** A node's line number or its whole script is in one file, so these cannot be spread over several. */
const ONE_FILE = ['timeline', 'ns2', 'bonnmotion', 'one-paths', 'one-events'];
const TABLES = ['cologne', 'positions-csv', 'contacts-csv', 'haggle'];

/** The name of the format of a file, a folder, an archive, or standard input (`-`). */
export async function detectFormat(path: string): Promise<string> {
  if (isFolder(path) && existsSync(join(path, 'settings.txt'))) return 'one-scenario';
  const files = await filesUnder(path);
  if (files) return (await collect(path, files, {}, () => {})).format;
  return (await isParquetFile({ path })) ? 'parquet' : formatOfFile({ path });
}

/** `*` stands for any text, and a pattern may leave out the folders above what it names. */
function matching(files: readonly ListedFile[], included: readonly string[]): ListedFile[] {
  const patterns = included.map((pattern) => {
    const parts = pattern.split(/\*+/).map((part) => part.replace(/[^\w]/g, '\\$&'));
    return new RegExp(`(^|/)${parts.join('.*')}(/|$)`, 'i');
  });
  return files.filter(({ name }) => patterns.some((pattern) => pattern.test(name)));
}

function included(files: readonly ListedFile[], settings: Settings): readonly ListedFile[] {
  const included = settings.find(keys.include);
  if (!included || files.length === 0) return files;
  // PowerShell turns a list's commas into spaces, but a file's name may hold spaces too.
  for (const patterns of [included, included.flatMap((pattern) => pattern.split(/ +/))]) {
    const chosen = matching(files, patterns);
    if (chosen.length > 0) return chosen;
  }
  throw settings.fault(keys.include.name, `no file has such a name; the first is ${files[0].name}`);
}

function namedFormat(settings: Settings): string | undefined {
  const format = settings.find(keys.format);
  const known = FORMATS.filter(({ readable }) => readable).map(({ name }) => name);
  if (format !== undefined && !known.includes(format)) {
    throw settings.fault(keys.format.name, `expected one of ${known.join(', ')}${didYouMean(format, known)}`);
  }
  const columns = settings.find(keys.columns);
  return format !== undefined && format !== 'parquet' ? format : columns && formatOfColumns(columns);
}

/** A table that has SUMO's bare names may be somebody's own, in units of its own. */
async function sumoOrOwnTable(file: ListedFile, settings: Settings): Promise<string> {
  const hasUnits = [keys.timeUnit, keys.lengthUnit].some(({ name }) => settings.has(name));
  return hasUnits && !(await readHead(file)).some((line) => line.includes('timestep_time'))
    ? 'positions-csv'
    : 'sumo-csv';
}

export async function openTrace(settings: Settings, explain: Warn = () => {}): Promise<Trace> {
  const paths = tracePaths(settings);
  const [path] = paths;
  if (path === undefined) throw new InputError(`${keys.file.name} is not set`);
  const notATrace = (): InputError =>
    new InputError('these are settings, not a trace; give them as a file of their own', { file: displayName(path) });
  if (isFolder(path) && existsSync(join(path, 'settings.txt'))) throw notATrace();
  const named = namedFormat(settings);
  const warnings: string[] = [];
  const lists = [];
  for (const each of paths) lists.push(await filesUnder(each, (message) => warnings.push(message)));
  const isCollection = paths.length > 1 || lists[0] !== undefined;
  const listed = lists.flatMap((list, at) => (list ? included(list, settings) : [singleFile(paths[at])]));
  const options = { format: named, width: settings.find(keys.columns)?.length, all: lists.every((list) => !list) };
  const { files, format: found } = isCollection
    ? await collect(path, listed, options, (message) => warnings.push(message))
    : { files: listed, format: named ?? (await formatOfFile(listed[0])) };
  const content = named === undefined && found === 'sumo-csv' ? await sumoOrOwnTable(files[0], settings) : found;

  if (content === 'one-settings' || content === 'one-scenario') throw notATrace();
  if (files.length > 1 && ONE_FILE.includes(content)) {
    throw new InputError(
      `only one input can be a trace in ${content}, but ${files[0].path} and ${files[1].path} both are`,
    );
  }
  const format = (await isParquetFile(files[0])) ? 'parquet' : content;
  if (named === undefined) explain(`format: ${content}${format === content ? '' : ' as Parquet'}, by its content`);
  if (isCollection) explain(`files: ${files.length === 1 ? files[0].name : `${files.length}, read as one trace`}`);
  for (const { name } of TABLES.includes(content) ? [] : [keys.timeUnit, keys.lengthUnit]) {
    if (settings.has(name)) throw settings.fault(name, `this is for tables; ${content} has units of its own`);
  }
  const network = await networkFrameOf(settings.path(scenarioKeys.network.name));
  return { path, files, isCollection, format, content, settings, warnings, explain, network };
}
