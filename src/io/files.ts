/** The files that a path stands for: itself, or those in a folder or an archive. */
import { statSync } from 'node:fs';
import { basename, posix, relative, sep } from 'node:path';
import { blamePath, isInputError, type Warn } from '../errors.js';
import { checkFileCount, isTar, isZip, mayBeData, namesInArchive, unpackArchive, zipEntries } from './archive.js';
import { decompressed } from './compression.js';
import { filesIn } from './files-in.js';
import { displayName, openRegion, type ByteSource, type Region } from './region.js';
import { blameSource, firstBytes, isParquet } from './source.js';

export interface ListedFile extends ByteSource {
  /** Its path within the folder or the archive, with forward slashes. */
  readonly name: string;
}

const ARCHIVE_NAME = /\.(zip|tar|tgz|tbz2?|tar\.(gz|bz2))$/i;
const NESTED_ARCHIVES = 2;
const DOCUMENT = /\.(pdf|docx?|md|html?|png|jpe?g|gif|svg|py|ipynb|sh|r|m|java|bib)$/i;
const SPREADSHEET = /\.(xlsx?|ods)$/i;

function isWanted(name: string): boolean {
  return mayBeData(name) && !DOCUMENT.test(name) && !SPREADSHEET.test(name);
}

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch (error) {
    throw blamePath(error, path);
  }
}

export function filesInFolder(folder: string): ListedFile[] {
  try {
    const files = filesIn(folder).map((path) => ({ path, name: relative(folder, path).replaceAll(sep, '/') }));
    checkFileCount(files.length, folder);
    // A pipe would be waited on for ever.
    return files.filter(({ path, name }) => !/(^|\/)__(MACOSX|pycache__)\//.test(name) && statSync(path).isFile());
  } catch (error) {
    throw blamePath(error, (error as NodeJS.ErrnoException).path ?? folder);
  }
}

async function withRegion<T>(source: ByteSource, use: (region: Region, file: string) => Promise<T> | T): Promise<T> {
  const file = displayName(source.path);
  try {
    const region = await openRegion(source);
    try {
      return await use(region, file);
    } finally {
      region.close();
    }
  } catch (error) {
    throw blameSource(error, file);
  }
}

export function isParquetFile(source: ByteSource): Promise<boolean> {
  return withRegion(source, isParquet);
}

export function someOf(files: readonly { readonly name: string }[]): string {
  const names = files.slice(0, 3).map(({ name }) => name);
  return names.join(', ') + (files.length > 3 ? ` and ${files.length - 3} more` : '');
}

/** Hears of files that may hold data, but are not read. */
type LeaveOut = (files: readonly { readonly name: string }[], reason: string) => void;

/** Undefined for what is no archive, and for a zip of one plain file, which is read as a stream and needs no room. */
function membersOf(source: ByteSource, leaveOut: LeaveOut): Promise<ListedFile[] | undefined> {
  return withRegion(source, async (region, file) => {
    // Damage is left for the reader, which can name the line.
    const head = await firstBytes(decompressed(region, file), 512).catch(() => Buffer.alloc(0));
    if (isZip(head)) {
      const [first, second] = await zipEntries(region, file);
      if (!second && !ARCHIVE_NAME.test(first?.name ?? '')) return undefined;
    } else if (!isTar(head)) return undefined;
    const members = await unpackArchive(region, file);
    const dangling = members.filter((member) => !member.region);
    leaveOut(dangling, 'links to files that the archive does not hold');
    return members.flatMap(({ name, region: member }) => (member ? [{ path: `${file}/${name}`, name, member }] : []));
  });
}

/** An archive beside its own unpacked files would give every row twice, and any other may be an old copy of them. */
async function besidePlainFiles(files: readonly ListedFile[], leaveOut: LeaveOut): Promise<ListedFile[]> {
  const plain = files.filter(({ name }) => !ARCHIVE_NAME.test(name));
  const plainNames = new Set(plain.map(({ name }) => posix.basename(name)));
  const [zipped, others]: ListedFile[][] = [[], []];
  for (const archive of files.filter(({ name }) => ARCHIVE_NAME.test(name))) {
    const inside = await withRegion(archive, namesInArchive).catch((error: unknown) => {
      if (!isInputError(error)) throw error;
    });
    const names = inside?.filter(isWanted).map((name) => posix.basename(name));
    if (names?.every((name) => plainNames.has(name))) continue;
    // `c.csv.zip` is only another way to store `c.csv`.
    const isOneFile = names?.length === 1 && /\.zip$/i.test(archive.name) && isNamedAfter(archive.name, names[0]);
    (isOneFile ? zipped : others).push(archive);
  }
  leaveOut(others, 'archives that stand beside plain files; unpack them if they belong');
  return [...plain, ...zipped];
}

function isNamedAfter(archive: string, member: string): boolean {
  return [member, posix.parse(member).name].includes(posix.parse(archive).name);
}

async function withArchivesOpened(
  files: readonly ListedFile[],
  depth: number,
  leaveOut: LeaveOut,
): Promise<ListedFile[]> {
  if (depth === 0 || !files.every(({ name }) => ARCHIVE_NAME.test(name))) return besidePlainFiles(files, leaveOut);
  const opened: ListedFile[][] = [];
  for (const file of files) {
    const members = (await membersOf(file, leaveOut))?.filter(({ name }) => isWanted(name));
    opened.push(members ? await withArchivesOpened(members, depth - 1, leaveOut) : [file]);
  }
  return opened.flat();
}

/** Archives are usually made of one folder, whose name says nothing about its files. */
function withoutTopFolder(files: readonly ListedFile[]): readonly ListedFile[] {
  const top = /^[^/]*\//.exec(files[0]?.name ?? '')?.[0];
  if (top === undefined || !files.every(({ name }) => name.startsWith(top))) return files;
  return files.map((file) => ({ ...file, name: file.name.slice(top.length) }));
}

/** The files that may hold data, by name. Undefined if `path` is a single file. */
export async function filesUnder(path: string, warn?: Warn): Promise<ListedFile[] | undefined> {
  const leaveOut: LeaveOut = (files, reason) => {
    if (files.length > 0) warn?.(`${displayName(path)}: left out ${someOf(files)}: ${reason}`);
  };
  const members = isFolder(path) ? undefined : await membersOf({ path }, leaveOut);
  if (!members && !isFolder(path)) return undefined;
  const listed = members ? withoutTopFolder(members) : filesInFolder(path);
  const spreadsheets = listed.filter(({ name }) => mayBeData(name) && SPREADSHEET.test(name));
  leaveOut(spreadsheets, 'spreadsheets; save them as CSV if they belong');
  const wanted = listed.filter(({ name }) => isWanted(name));
  const files = await withArchivesOpened(wanted, NESTED_ARCHIVES, leaveOut);
  return files.sort((p, q) => (p.name < q.name ? -1 : 1));
}

export function singleFile(path: string): ListedFile {
  return { path, name: basename(displayName(path)) };
}
