/** Files of places for added nodes: a table, or SUMO's points of interest; in metres or in degrees. */
import { InputError, type Warn } from '../../errors.js';
import { isPlace, NetworkProjection, type NetworkFrame, type Projection } from '../../formats/common/projection.js';
import { PLACE_COLUMNS, SITE_EXTRAS } from '../../io/columns/names.js';
import { looksLikeDegrees, PlaceColumns } from '../../io/columns/place-columns.js';
import { inBaseUnit } from '../../io/columns/units.js';
import { contentLines, findHeader, guessDialect, splitCells } from '../../io/layout.js';
import { readTable, type TableRow } from '../../io/table.js';
import { readHead, readWholeText } from '../../io/text.js';
import type { Roads } from '../../timeline/model.js';
import { pointAlong, type Site } from './sites.js';

/** What places the sites among the other nodes. */
export interface Frames {
  /** That of a trace that was in degrees. */
  readonly projection?: Projection;
  readonly network?: NetworkFrame;
  readonly roads?: Roads;
  readonly explain?: Warn;
}

interface Entry extends Site {
  readonly line?: number;
  /** Whether the file says so. */
  readonly inDegrees?: boolean;
}

/** Without a header, the columns are `x y` or `id x y`. */
async function readRows(path: string, head: readonly string[], warn: Warn): Promise<Entry[]> {
  const { separator } = guessDialect(head, PLACE_COLUMNS);
  const width = splitCells(contentLines(head).at(-1) ?? '', separator).length;
  const idComesFirst = width > 2 && !findHeader(head, separator, PLACE_COLUMNS, 1);
  const columns = idComesFirst ? { ...SITE_EXTRAS, ...PLACE_COLUMNS } : PLACE_COLUMNS;
  const entries: Entry[] = [];
  let place: PlaceColumns | undefined;
  const readRow = (row: TableRow): void => {
    const id = row.text('id');
    if (/^(total|sum|mean|average):?$/i.test(id)) throw row.fault('this is a row of totals, not a place; remove it');
    (place ??= new PlaceColumns(row.columns)).read(row);
    const [x, y] = [inBaseUnit(place.x, place.units[0]), inBaseUnit(place.y, place.units[1])];
    entries.push({ x, y, line: row.line, inDegrees: place.inDegrees, ...(id !== '' && { id }) });
  };
  await readTable(path, { columns, optional: SITE_EXTRAS, headerless: true }, readRow, warn);
  return entries;
}

/** `<poi>`s with `x` and `y`, `lon` and `lat`, or `lane` and `pos`; or the `<node>`s of a plain network. */
async function readPoints(path: string, roads: Roads | undefined): Promise<Entry[]> {
  const { XmlTree } = await import('../../io/xml-tree.js');
  const roots = ['additional', 'add', 'pois', 'shapes', 'nodes'] as const;
  const xml = new XmlTree(await readWholeText({ path }), path, 'file', [...roots, 'poi', 'node']);
  const root = roots.flatMap((name) => xml.top[name] ?? []).at(0);
  return [...(root?.poi ?? []), ...(root?.node ?? [])].map((point) => {
    const { line } = xml.placeOf(point);
    const id = xml.attribute(point, 'id');
    if (point.$?.x !== undefined) return { id, line, x: xml.number(point, 'x'), y: xml.number(point, 'y') };
    if (point.$?.lane === undefined) {
      return { id, line, x: xml.number(point, 'lon'), y: xml.number(point, 'lat'), inDegrees: true };
    }
    const lane = xml.attribute(point, 'lane');
    const road = roads?.ids?.indexOf(lane.replace(/_\d+$/, '')) ?? -1;
    if (!roads || road < 0) throw xml.fault(point, `the lane ${lane} is in no Trace.network`);
    // SUMO counts a negative position from the end of the lane.
    const share = xml.number(point, 'pos') / roads.length[road];
    return { id, line, ...pointAlong(roads, road, Math.max(0, Math.min(1, share < 0 ? 1 + share : share))) };
  });
}

function inMetres(entries: readonly Entry[], file: string, frames: Frames, warn: Warn): Entry[] {
  const isDeclared = entries.some(({ inDegrees }) => inDegrees);
  if (!isDeclared && !looksLikeDegrees(entries.map(({ x, y }) => [x, y]))) return [...entries];
  const projection =
    frames.projection ?? (frames.network?.definition ? new NetworkProjection(frames.network) : undefined);
  const fits = ({ x, y }: Entry): boolean => isPlace(x, y) && projection?.project(x, y) === true;
  if (!isDeclared && !entries.every(fits)) return [...entries];
  if (!projection) {
    const remedy = 'give metres, or name a SUMO network that has a projection in Trace.network';
    throw new InputError(`these places are in degrees, but the trace is in metres; ${remedy}`, { file });
  }
  (isDeclared ? frames.explain : warn)?.(`${file}: degrees were projected to ${projection.toString()}`);
  return entries.map((entry) => {
    if (isDeclared && !entry.inDegrees) return entry;
    if (fits(entry)) return { ...entry, x: projection.x, y: projection.y };
    const cause = `longitude ${entry.x}, latitude ${entry.y} is over 1,000 km from the trace`;
    throw new InputError(cause, { file, line: entry.line });
  });
}

export async function readSites(
  path: string,
  taken: ReadonlySet<string>,
  warn: Warn,
  frames: Frames = {},
): Promise<Site[]> {
  const head = await readHead({ path });
  const isXml = /^\s*</.test(contentLines(head)[0] ?? '');
  const listed = await (isXml ? readPoints(path, frames.roads) : readRows(path, head, warn));
  if (listed.length === 0) throw new InputError('the file lists no positions', { file: path });
  const lineOf = new Map<string, number | undefined>();
  for (const { id, line } of listed) {
    if (id === undefined) continue;
    if (lineOf.has(id)) throw new InputError(`the id ${id} is on line ${lineOf.get(id)} too`, { file: path, line });
    lineOf.set(id, line);
  }
  const clash = [...lineOf.keys()].find((id) => taken.has(id));
  if (clash !== undefined) {
    const effect = "so this file's nodes are numbered from 0 instead";
    warn(`${path}:${lineOf.get(clash)}: another node has the id ${clash}, ${effect}`);
  }
  return inMetres(listed, path, frames, warn).map(({ x, y, id, road }) => ({
    x,
    y,
    ...(id !== undefined && clash === undefined && { id }),
    ...(road !== undefined && { road }),
  }));
}
