/** Which files of a folder or an archive make up the trace, and what format they have. */
import { InputError, isInputError, type Warn } from '../errors.js';
import { someOf, type ListedFile } from '../io/files.js';
import { contentLines, firstDataLine, guessDialect, isNumeric, rowsBelow, splitCells } from '../io/layout.js';
import { displayName } from '../io/source.js';
import { readHead } from '../io/text.js';
import { rootOf } from '../io/xml.js';
import { formatOfFile } from './detect.js';
import { isObserverFile } from './haggle.js';

export interface Collection {
  readonly files: readonly ListedFile[];
  readonly format: string;
}

/** What the user has said of the files. */
export interface Wishes {
  readonly format?: string;
  readonly width?: number;
  /** The files were named one by one, so none may be left out. */
  readonly all?: boolean;
}

/** Files that look alike, so that only the first needs a close look. */
interface Kind {
  readonly files: ListedFile[];
  readonly width: number;
  format?: string;
  doubt?: InputError;
}

const GLANCE_BYTES = 4096;

/** Undefined for an empty file, of which T-Drive has some. */
async function lookOf(file: ListedFile): Promise<{ look: string; width: number } | undefined> {
  try {
    const head = await readHead(file, GLANCE_BYTES);
    if (/^\s*</.test(head[0])) return { look: `<${rootOf(head.join('\n'))}>`, width: 0 };
    const { separator } = guessDialect(head);
    const firstLine = firstDataLine(head, separator);
    const width = rowsBelow(head, firstLine - 1, separator, 3)[0]?.length ?? 0;
    const above = splitCells(head[firstLine - 2] ?? '', separator).filter((cell) => !isNumeric(cell));
    const isHeader = above.length >= width && above.length > 1 && !head[firstLine - 2].startsWith('# ');
    return { look: isHeader ? above.sort().join().toLowerCase() : `${separator}${width} ${firstLine > 1}`, width };
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (error.message.endsWith('the file is empty')) return undefined;
    if (error.message.endsWith('not text')) return { look: 'binary', width: 0 };
    throw error;
  }
}

async function kindsOf(files: readonly ListedFile[]): Promise<Kind[]> {
  const kinds = new Map<string, Kind>();
  for (const file of files) {
    const { look, width = 0 } = (await lookOf(file)) ?? {};
    if (look === undefined) continue;
    if (!kinds.has(look)) kinds.set(look, { files: [], width });
    kinds.get(look)!.files.push(file);
  }
  for (const kind of kinds.values()) {
    try {
      kind.format = await formatOfFile(kind.files[0]);
    } catch (error) {
      if (!isInputError(error)) throw error;
      kind.doubt = error;
    }
  }
  return [...kinds.values()].sort((p, q) => q.files.length - p.files.length);
}

async function asHaggle(path: string, files: readonly ListedFile[]): Promise<Collection | undefined> {
  const observers = files.filter(isObserverFile);
  if (observers.length === 0) return undefined;
  const [line = ''] = contentLines(await readHead(observers[0], GLANCE_BYTES).catch(() => []));
  if (/^\w+=/.test(line)) {
    if (files.some(({ name }) => /^contacts\./.test(name))) return undefined;
    throw new InputError('these are questionnaire forms; name the folder in Trace.social, beside a trace', {
      file: path,
    });
  }
  return line === '' || /^\s*\d+\s+\d+\s+\d+\s*$/.test(line) ? { files: observers, format: 'haggle' } : undefined;
}

/** The lists of nodes and the labels that come with the San Francisco cabs and with GeoLife. */
const INDEX = /(^|\/)(_cabs|labels)\.txt$/;

export async function collect(
  path: string,
  listed: readonly ListedFile[],
  wishes: Wishes,
  warn: Warn,
): Promise<Collection> {
  const file = displayName(path);
  const haggle =
    wishes.width === undefined && (wishes.format ?? 'haggle') === 'haggle' && (await asHaggle(path, listed));
  const leaveOut = (others: readonly ListedFile[]): void => {
    if (others.length > 0) warn(`${file}: left out what does not look like the rest of the trace: ${someOf(others)}`);
  };
  if (haggle) {
    leaveOut(listed.filter((each) => !isObserverFile(each)));
    return haggle;
  }
  const files = listed.filter(({ name }) => !INDEX.test(name));
  const kinds = await kindsOf(files);
  if (kinds.length === 0) throw new InputError('this holds no file with data in it', { file });

  // These say what they are, so the tables beside them are something else.
  const tracks = kinds.find(({ format }) => format === 'geolife' || format === 'gpx')?.format;
  const wanted = wishes.format ?? tracks;
  // The user's list of columns may stop short of the last.
  const widths = kinds.map(({ width }) => width).filter((width) => width >= (wishes.width ?? Infinity));
  const namedWidth = widths.find((width) => width === wishes.width) ?? widths[0];
  const fits = ({ width, format }: Kind): boolean => {
    if (wishes.width !== undefined) return width === namedWidth;
    return wanted === undefined ? format !== undefined && format !== 'one-settings' : format === wanted;
  };
  // Where most files are not understood, the few that are cannot be the trace.
  const isTrace = kinds.some(fits) && (fits(kinds[0]) || kinds[0].files.length < 10 || wishes.width !== undefined);
  const chosen = wishes.all ? kinds : isTrace ? kinds.filter(fits) : kinds.slice(0, 1);
  const format = wishes.format ?? chosen[0].format;
  const doubt = wishes.format === undefined ? chosen.find((kind) => kind.doubt)?.doubt : undefined;
  if (doubt || format === undefined) throw doubt!;
  // Rows of these formats differ in width, and logs may differ in their columns.
  const mayDiffer = wishes.width !== undefined || /^(one-|sumo-|positions-|gpx|geolife)/.test(format);
  const other = chosen.slice(1).find((kind) => !mayDiffer || (wishes.format ?? kind.format) !== format);
  if (other) {
    const [first, second] = [chosen[0].files[0], other.files[0]];
    if (wishes.all)
      throw new InputError(`only one input can be a trace, but ${first.path} and ${second.path} both are`);
    const remedy = `choose among them, as in --set Trace.include=${first.name}`;
    throw new InputError(`${first.name} and ${second.name} are traces of different kinds; ${remedy}`, { file });
  }
  leaveOut(kinds.filter((kind) => !chosen.includes(kind)).flatMap((kind) => kind.files));
  const kept = new Set(chosen.flatMap((kind) => kind.files));
  return { files: files.filter((each) => kept.has(each)), format };
}
