/** What a header may call each column, for every kind of table. Names are compared without case, spaces or underscores. */

/** Each column's name, with the other names that a header may give it, the likelier ones first. */
export type ColumnNames = Readonly<Record<string, readonly string[]>>;

const words = (list: string): string[] => list.split(' ');
const withIds = (list: string): string[] => words(list).flatMap((noun) => [noun, `${noun}_id`]);
const ends = (nouns: string, marks: string): string[] =>
  words(nouns).flatMap((noun) => words(marks).map((mark) => noun + mark));

/** Counts that are no seconds, until the user says how long each is. */
export const FRAME = words('frame frame_id frame_no frame_num frame_number frame_index');
const TIME = [
  ...words('time t timestamp timestep seconds datetime ts epoch unix_time gps_time sim_time recorded_at tracked_at'),
  ...words('base_date_time date'),
  ...FRAME,
];
const NODE = [
  ...withIds('node vehicle'),
  ...words('veh_id host user_id name'),
  ...withIds('user taxi cab car device agent person participant'),
  ...words('host_id driver_id bus_id track_id uid mmsi'),
];

/** These name the node only if nothing else does, since one node may make several journeys. */
export const JOURNEY = [...withIds('trajectory traj'), ...words('track tid individual_local_identifier')];

const PLACE_PREFIXES = 'stop gps location position station decimal';
export const LONGITUDE = [...words('lon lng long longitude'), ...ends(PLACE_PREFIXES, '_lon _lng _long _longitude')];
export const LATITUDE = [...words('lat latitude'), ...ends(PLACE_PREFIXES, '_lat _latitude')];
/** One column that holds both coordinates. */
export const POINT = words('point latlon geometry geom wkt');
export const DURATION = words('duration dur contact_duration length');
export const INSTANT = TIME;
export const DATE = { date: words('day') };

export const PLACE_COLUMNS = {
  x: [...words('pos_x x_pos x_coord position_x x_center easting'), ...LONGITUDE, ...POINT],
  y: [...words('pos_y y_pos y_coord position_y y_center northing'), ...LATITUDE, ...POINT],
};

export const POSITION_COLUMNS = { time: TIME, id: NODE, ...PLACE_COLUMNS };
export const POSITION_EXTRAS = { speed: [], group: words('type') };

export const CONTACT_COLUMNS = {
  a: [
    ...ends('node id host user device person', '1 _a 1_id'),
    ...words('source src from observer u i user_id user node id'),
  ],
  b: [
    ...ends('node id host user device person', '2 _b 2_id'),
    ...words('target dst to seen v j seen_user_id seen_id peer peer_id other other_id neighbour neighbor'),
  ],
  start: [...words('start_time t_start begin up time_start contact_start first_seen'), ...TIME],
  end: [...words('end_time t_end stop down time_end contact_end last_seen stop_time finish until'), ...DURATION],
};

/** Contacts with no end: one row for each time that a scan saw someone. */
export const SIGHTING_COLUMNS = { time: TIME, a: CONTACT_COLUMNS.a, b: CONTACT_COLUMNS.b };

export const TRACE_COLUMNS = { ...PLACE_COLUMNS, ...CONTACT_COLUMNS, timestep_time: [] };

export const HAGGLE_COLUMNS = { observer: words('a id1'), seen: words('b id2'), start: [], end: [] };
export const SUMO_COLUMNS = { timestep_time: [], vehicle_id: words('person_id container_id') };

export const PERSON_COLUMNS = { id: words('user_id node_id node host user person vehicle vehicle_id person_id') };
export const TRIPLE_COLUMNS = { ...PERSON_COLUMNS, key: words('attribute'), value: [] };

export const SITE_EXTRAS = { id: words('name node rsu station rsu_id station_id node_id stop_id') };

export const REQUEST_COLUMNS = {
  time: [...TIME, ...words('request_time')],
  node: [...words('host requester'), ...withIds('user client vehicle device'), ...words('node_id host_id uid ip')],
  content: [
    ...withIds('item movie video object obj file song page'),
    ...words('content_id content_name url uri path key name'),
  ],
};
export const REQUEST_EXTRAS = { size: words('bytes object_size obj_size content_size file_size item_size') };

/** `Start Time (s)` and `start_time` are one name. */
export function plainName(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[([][^([]*[)\]]$/, '')
    .trim()
    .replace(/[\s-]+/g, '_');
}

const UNIT_WORD =
  'ms|msec|millis|milliseconds|us|ns|s|secs?|seconds|min|minutes|h|hours|m|met(?:er|re)s|km|cm|mm|ft|feet|mi|miles|deg|degrees|kmh|kph|mph|mps|bytes|[kmg]i?b|utc';
const UNIT_AT_END = new RegExp(`^(.+?)(?:[\\s_]in)?[\\s_/]+(${UNIT_WORD})$`);

/** A heading's name, and the unit in `x (km)`, `x [km]`, `x_km`, `xKm` or `x in km`. */
export function parseHeading(cell: string): { name: string; unit?: string } {
  const text = cell
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/([a-z])(?=[A-Z][a-z]+$)/, '$1_')
    .toLowerCase()
    .trim();
  const [, name = text, unit] = /^(.+?)[([](?![\s\d.-]+[)\]])([^([]*)[)\]]$/.exec(text) ?? UNIT_AT_END.exec(text) ?? [];
  return { name: name.replace(/[\s_.-]+/g, ''), unit: unit?.trim().replace(/^in /, '') };
}

export function isNamed(cell: string | undefined, names: readonly string[]): boolean {
  const { name } = parseHeading(cell ?? '');
  return names.some((other) => other.replaceAll('_', '') === name);
}

/** Most lines that are tried as a header are rows of numbers, which this passes over quickly. */
function mayBeHeading(cell: string): boolean {
  return /^[\s_.]*[a-z]/i.test(cell);
}

type Ranks = Map<string, { column: number; rank: number }[]>;
const knownRanks = new WeakMap<ColumnNames, Ranks>();

/** For each spelling, the columns that it may name, and how far down their lists it is. */
function ranksOf(names: ColumnNames): Ranks {
  const known = knownRanks.get(names);
  if (known) return known;
  const ranks: Ranks = new Map();
  Object.entries(names).forEach(([name, others], column) => {
    const spellings = [...new Set([name, ...others].map((other) => other.replaceAll('_', '')))];
    spellings.forEach((spelling, rank) => ranks.set(spelling, [...(ranks.get(spelling) ?? []), { column, rank }]));
  });
  knownRanks.set(names, ranks);
  return ranks;
}

/** For each of `names`, all the cells that could be it, the likeliest first. */
export function candidateColumns<K extends string>(
  cells: readonly string[],
  names: Readonly<Record<K, readonly string[]>>,
): Record<K, number[]> {
  const ranks = ranksOf(names);
  const found = Object.keys(names).map((): { at: number; rank: number }[] => []);
  cells.forEach((cell, at) => {
    const { name } = parseHeading(cell);
    // `x` wins over `x_min`, which only looks as if it had a unit.
    const doubt = cell.toLowerCase() === name ? 0 : 0.5;
    for (const { column, rank } of ranks.get(name) ?? []) found[column].push({ at, rank: rank + doubt });
  });
  const inOrder = found.map((places) => places.sort((p, q) => p.rank - q.rank).map(({ at }) => at));
  return Object.fromEntries(Object.keys(names).map((name, column) => [name, inOrder[column]])) as Record<K, number[]>;
}

/** Where each of `names` most likely is among a header's cells; −1 for one that is missing. */
export function locateColumns<K extends string>(
  cells: readonly string[],
  names: Readonly<Record<K, readonly string[]>>,
): Record<K, number> {
  const candidates = Object.entries<number[]>(candidateColumns(cells, names));
  return Object.fromEntries(candidates.map(([name, [first = -1]]) => [name, first])) as Record<K, number>;
}

export function namedAmong(cells: readonly string[], names: ColumnNames): number {
  const ranks = ranksOf(names);
  const named = new Set<number>();
  for (const cell of cells.filter(mayBeHeading)) {
    for (const { column } of ranks.get(parseHeading(cell).name) ?? []) named.add(column);
  }
  return named.size;
}

/** The cause to give when a header lacks some columns. */
export function missingColumns(cells: readonly string[], names: ColumnNames): string | undefined {
  const missing = Object.entries(locateColumns(cells, names)).flatMap(([name, at]) => (at < 0 ? [name] : []));
  if (missing.length === 0) return undefined;
  return `the header has no column ${missing.join(' or ')}; it needs ${Object.keys(names).join(', ')}`;
}

/** The user's names for a table of `width` columns, each with the unit that the file's own header gives it. */
export function givenHeadings(header: readonly string[], listed: readonly string[], width: number): readonly string[] {
  // The list may stop at the last column that matters.
  const given = Array.from({ length: Math.max(width, listed.length) }, (_, at) => listed[at] ?? '-');
  if (header.length !== given.length) return given;
  return given.map((name, at) => {
    // Frames do not become seconds by being called the time.
    if (name.toLowerCase() === 'time' && isNamed(header[at], FRAME)) return header[at];
    const { unit } = parseHeading(header[at]);
    return unit && name !== '-' && mayBeHeading(header[at]) && !parseHeading(name).unit ? `${name} (${unit})` : name;
  });
}
