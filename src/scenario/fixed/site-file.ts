/** Files of places for added nodes: a table, GTFS stops, or one of SUMO's files; in metres or in degrees. */
import { InputError, type Warn } from '../../errors.js';
import { Bounds } from '../../formats/common/options.js';
import { isPlace, NetworkProjection, type Projection } from '../../formats/common/projection.js';
import { PLACE_COLUMNS, SITE_EXTRAS } from '../../io/columns/names.js';
import { looksLikeDegrees, PlaceColumns } from '../../io/columns/place-columns.js';
import { inBaseUnit } from '../../io/columns/units.js';
import { filesUnder } from '../../io/files.js';
import {
  contentLines,
  findHeader,
  firstDataLine,
  guessDialect,
  headerAbove,
  isTotals,
  splitCells,
} from '../../io/layout.js';
import { readTable, type TableRow } from '../../io/table.js';
import { readHead, type TextSource } from '../../io/text.js';
import { scenarioKeys } from '../../settings/keys/scenario.js';
import type { Frames, ListedSite } from './listed-sites.js';
import type { Site } from './sites.js';

/** Degrees. A trace's plane touches the Earth within its town, so places this near to that are not metres. */
const NEAR = 1.5;
/** Metres. No two units are put up so close together, but a town's degrees or kilometres lie so. */
const ONE_SPOT = 5;

/** Without a header, the columns are `x y` or `id x y`. */
async function readRows(
  source: TextSource,
  head: readonly string[],
  given: Frames['columns'],
  warn: Warn,
): Promise<ListedSite[]> {
  const { separator } = guessDialect(head, PLACE_COLUMNS);
  const width = splitCells(contentLines(head).at(-1) ?? '', separator).length;
  const header =
    findHeader(head, separator, PLACE_COLUMNS, 1) ??
    headerAbove(head, firstDataLine(head, separator), separator, PLACE_COLUMNS);
  const columns = width > 2 && !header && !given ? { ...SITE_EXTRAS, ...PLACE_COLUMNS } : PLACE_COLUMNS;
  const sites: ListedSite[] = [];
  let place: PlaceColumns | undefined;
  let notStops = 0;
  const readRow = (row: TableRow): void => {
    const id = row.text('id');
    if (isTotals(id)) throw row.fault('this is a row of totals, not a place; remove it');
    // GTFS also lists the stations that its stops are in, their entrances and their stairs.
    if (/^[1-4]$/.test(row.text('location_type'))) return void notStops++;
    (place ??= new PlaceColumns(row.columns)).read(row);
    const [x, y] = [inBaseUnit(place.x, place.units[0]), inBaseUnit(place.y, place.units[1])];
    sites.push({ x, y, line: row.line, inDegrees: place.inDegrees, ...(id !== '' && { id }) });
  };
  const naming = { key: scenarioKeys.siteColumns.name, given };
  await readTable(
    source,
    { columns, optional: { ...SITE_EXTRAS, location_type: [] }, headerless: true, naming },
    readRow,
    warn,
  );
  if (notStops > 0) warn(`${source.path}: left out ${notStops} stations, entrances and the like, and kept the stops`);
  return sites;
}

async function listSites(path: string, frames: Frames, warn: Warn): Promise<ListedSite[]> {
  // A GTFS feed comes as an archive of many tables.
  const source = (await filesUnder(path))?.find(({ name }) => name === 'stops.txt') ?? { path };
  const head = await readHead(source);
  const sumo = /^\s*</.test(contentLines(head)[0] ?? '') ? await import('./sumo-sites.js') : undefined;
  const sites = await (sumo ? sumo.readSumoSites(path, frames, warn) : readRows(source, head, frames.columns, warn));
  if (sites.length > 0) return sites;
  throw new InputError(`the file lists no positions${sumo ? `: it has no ${sumo.SUMO_SITES}` : ''}`, { file: path });
}

/** Places that no heading calls degrees, as longitude and latitude, if they are degrees near the trace in either order. */
function asDegrees(sites: readonly ListedSite[], projection: Projection): readonly ListedSite[] | undefined {
  const distance = (places: readonly ListedSite[]): number =>
    places.reduce(
      (most, { x, y }) => Math.max(most, Math.abs(x - projection.longitude), Math.abs(y - projection.latitude)),
      0,
    );
  const swapped = sites.map((site) => ({ ...site, x: site.y, y: site.x }));
  const nearer = distance(swapped) < distance(sites) ? swapped : sites;
  if (distance(nearer) <= NEAR) return nearer;
  const isFine = looksLikeDegrees(nearer.map(({ x, y }) => [x, y]));
  return isFine && nearer.every(({ x, y }) => projection.project(x, y)) ? nearer : undefined;
}

function doubtAboutMetres(sites: readonly ListedSite[]): string | undefined {
  const bounds = new Bounds();
  for (const { x, y } of sites) bounds.add(x, y);
  const extent = Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY);
  const isFine = looksLikeDegrees(
    sites.map(({ x, y }) => [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))]),
  );
  if (extent >= ONE_SPOT || (sites.length === 1 && !isFine)) return undefined;
  const finding = sites.length > 1 ? `all ${sites.length} places are in one spot` : 'the place looks like degrees';
  const remedy = `name the columns lon and lat, or give their unit as in "x (km)", in a header or in ${scenarioKeys.siteColumns.name}`;
  return `${finding}, since they were read as metres: ${bounds.toString()}; ${remedy}`;
}

function inMetres(listed: readonly ListedSite[], file: string, frames: Frames, warn: Warn): readonly ListedSite[] {
  const isDeclared = listed.some(({ inDegrees }) => inDegrees);
  const mayBeDegrees = isDeclared || listed.every(({ x, y }) => isPlace(x, y) || isPlace(y, x));
  const { network } = frames;
  const projection =
    frames.projection ?? (mayBeDegrees && network?.definition ? new NetworkProjection(network) : undefined);
  const sites = isDeclared ? listed : projection && mayBeDegrees ? asDegrees(listed, projection) : undefined;
  if (!sites) {
    const doubt = listed.every(({ road }) => road === undefined) && doubtAboutMetres(listed);
    if (doubt) warn(`${file}: ${doubt}`);
    return listed;
  }
  if (!projection) {
    const remedy = 'give metres, or name a SUMO network that has a projection in Trace.network';
    throw new InputError(`these places are in degrees, but the trace is in metres; ${remedy}`, { file });
  }
  const order = sites === listed ? '' : ', with the latitude first,';
  (isDeclared ? frames.explain : warn)?.(`${file}: degrees${order} were projected to ${projection.toString()}`);
  return sites.map((site) => {
    if (isDeclared && !site.inDegrees) return site;
    if (isPlace(site.x, site.y) && projection.project(site.x, site.y))
      return { ...site, x: projection.x, y: projection.y };
    const cause = `longitude ${site.x}, latitude ${site.y} is over 1,000 km from the trace`;
    throw new InputError(cause, { file, line: site.line });
  });
}

export async function readSites(
  path: string,
  taken: ReadonlySet<string>,
  warn: Warn,
  frames: Frames = {},
): Promise<Site[]> {
  const listed = await listSites(path, frames, warn);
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
