/** Reads `Trace.file`: into a timeline, or as a stream of frames. */
import type { FrameSink } from '../contacts/frame.js';
import { findContacts } from '../contacts/waypoints.js';
import { isInputError, type Warn } from '../errors.js';
import type { Calendar } from '../io/columns/midnights.js';
import { byteSourceOf, displayName, readBytes } from '../io/source.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { decodeTimeline } from '../timeline/file.js';
import type { Link, Timeline } from '../timeline/model.js';
import { readBonnMotion } from './bonnmotion.js';
import { Census, Enough, Outlier, type Centre } from './common/census.js';
import { PastMidnight } from './common/clock.js';
import { ContactList } from './common/contact-list.js';
import { TraceInput } from './common/input.js';
import { cutOf } from './common/options.js';
import { isPlace, type Projection } from './common/projection.js';
import type { Roster } from './common/roster.js';
import type { Trace } from './common/trace.js';
import { Waypoints } from './common/waypoints.js';
import { cutTimeline } from './cut.js';
import { finishTimeline } from './finish.js';
import { readGeoLife } from './geolife.js';
import { readHaggle } from './haggle.js';
import { readNs2 } from './ns2/read.js';
import { readOneEvents } from './one-events.js';
import { readOneMovement } from './one-movement.js';
import { readOnePaths } from './one-paths.js';
import { openTrace } from './open.js';
import { TimelineCollector } from './samples/collector.js';
import { Sparse } from './samples/pace.js';
import { Samples, type Outlet, type SamplesRead } from './samples/samples.js';
import { OutOfOrder } from './samples/stepper.js';
import { readSumoCsv } from './sumo-csv.js';
import { readSumoFcd } from './sumo-fcd.js';
import { readContactsCsv } from './tables/contacts.js';
import { readPositionTable } from './tables/positions.js';

export { openTrace, type Trace };

type Readers<T> = Partial<Record<string, (input: TraceInput, into: T) => Promise<void>>>;

const SAMPLE_READERS: Readers<Samples> = {
  'sumo-fcd': readSumoFcd,
  'sumo-csv': readSumoCsv,
  cologne: readPositionTable,
  'positions-csv': readPositionTable,
  'one-movement': readOneMovement,
  geolife: readGeoLife,
  // No other trace needs the parser of whole documents.
  gpx: async (input, samples) => (await import('./gpx.js')).readGpx(input, samples),
};
const WAYPOINT_READERS: Readers<Waypoints> = { ns2: readNs2, bonnmotion: readBonnMotion, 'one-paths': readOnePaths };
const CONTACT_READERS: Readers<ContactList> = {
  'one-events': readOneEvents,
  haggle: readHaggle,
  'contacts-csv': readContactsCsv,
};

export function isSampled({ content }: Trace): boolean {
  return SAMPLE_READERS[content] !== undefined;
}

async function pour<T>(readers: Readers<T>, input: TraceInput, into: T): Promise<T> {
  await input.eachFile(async () => readers[input.trace.content]?.(input, into));
  return into;
}

async function centreOf(trace: Trace): Promise<Centre> {
  const census = new Census();
  const input = new TraceInput(trace, () => {}, census);
  try {
    if (isSampled(trace)) await pour(SAMPLE_READERS, input, new Samples(input));
    else if (WAYPOINT_READERS[trace.content]) await pour(WAYPOINT_READERS, input, new Waypoints(input));
    else await pour(CONTACT_READERS, input, new ContactList(input));
  } catch (error) {
    // The next pass meets the same fault, or an earlier one.
    if (!(error instanceof Enough) && !isInputError(error)) throw error;
  }
  // Of a data set that spans several cities, the user may want another than the largest.
  const { area } = cutOf(trace.settings);
  const place = area && ([(area.minX + area.maxX) / 2, (area.minY + area.maxY) / 2] as const);
  return { ...census.centre(), ...(place && isPlace(...place) && { place }) };
}

/** What one pass has found out for the next. */
type Lessons = Pick<Outlet, 'sorted' | 'bridging'>;

/**
 * Most traces are read in one pass. One that turns out to be unsorted, sparse, to pass midnight or to begin with a stray
 * row is read again with that in mind, and only the last pass gives its warnings.
 */
async function inPasses<T>(
  trace: Trace,
  warn: Warn,
  pass: (input: TraceInput, lessons: Lessons) => Promise<T>,
): Promise<T> {
  let lessons: Lessons = { sorted: true };
  let calendars: (() => Calendar) | undefined;
  for (let centre: Centre | undefined; ;) {
    const warnings = new Set<string>();
    try {
      const input = new TraceInput(trace, (message) => warnings.add(message), centre, calendars?.());
      const result = await pass(input, lessons);
      for (const message of warnings) warn(message);
      return result;
    } catch (error) {
      if (error instanceof OutOfOrder) lessons = { ...lessons, sorted: false };
      else if (error instanceof Sparse) lessons = { ...lessons, bridging: error.bridging };
      else if (error instanceof PastMidnight) ({ calendars } = error);
      else if (error instanceof Outlier) centre = await centreOf(trace);
      else throw error;
    }
  }
}

/** Streams a sampled trace into a sink. Each pass has a sink of its own. */
export async function streamSamples<S extends FrameSink>(
  trace: Trace,
  warn: Warn,
  makeSink: (roster: Roster) => S,
): Promise<SamplesRead & { sink: S }> {
  const { pick } = cutOf(trace.settings);
  // A share of the nodes can be taken only once all are known.
  const all =
    pick &&
    (await inPasses(
      trace,
      () => {},
      (input) => pour(SAMPLE_READERS, input, new Samples(input)),
    ));
  const picked = all && pick(all.book.ids);
  return inPasses(trace, warn, async (input, lessons) => {
    let sink!: S;
    const outlet = { ...lessons, picked, makeSink: (roster: Roster) => (sink = makeSink(roster)) };
    const samples = await pour(SAMPLE_READERS, input, new Samples(input, outlet));
    return { ...samples.finish(), sink };
  });
}

function linkOf(settings: Settings): Required<Link> {
  return { name: '', rate: settings.get(keys.rate), range: settings.get(keys.range) };
}

function withContactsFound(timeline: Timeline, link: Required<Link>): Timeline {
  return { ...timeline, contacts: findContacts(timeline, link) };
}

/** A stored timeline keeps its contacts and rates unless the settings name a range, a step or a rate. */
async function readStored({ files: [file], settings }: Trace): Promise<Timeline> {
  const bytes = readBytes(file);
  const stored = await decodeTimeline(byteSourceOf(bytes), displayName(file.path)).finally(() =>
    bytes.return(undefined),
  );
  const step = settings.find(keys.step);
  let timeline = cutTimeline(step && stored.tracks ? { ...stored, step } : stored, settings);
  const { links } = stored.contacts;
  const range = settings.has(keys.range.name) ? settings.get(keys.range) : undefined;
  const rate = settings.has(keys.rate.name) ? settings.get(keys.rate) : undefined;
  if (stored.tracks && (step || links.some((link) => range && link.range !== range))) {
    const usual = { ...linkOf(settings), ...links[0] };
    timeline = withContactsFound(timeline, { ...usual, range: range ?? usual.range });
  }
  if (rate === undefined) return timeline;
  const { contacts } = timeline;
  return { ...timeline, contacts: { ...contacts, links: contacts.links.map((link) => ({ ...link, rate })) } };
}

/** A caller that needs only the tracks, or only the contacts, saves the time or the memory that the others take. */
type Need = 'tracks' | 'contacts';

export interface TraceRead {
  readonly timeline: Timeline;
  /** Set if degrees were projected. */
  readonly projection?: Projection;
}

async function readWaypoints(input: TraceInput, need?: Need): Promise<TraceRead> {
  const { settings, format } = input.trace;
  const cut = cutOf(settings);
  const waypoints = await pour(WAYPOINT_READERS, input, new Waypoints(input));
  const whole = { ...waypoints.finish(format), step: settings.find(keys.step) ?? waypoints.step };
  const { coordinates } = waypoints;
  const timeline = cutTimeline(whole, settings, { ...cut, area: cut.area && coordinates.boxInMetres(cut.area) });
  return {
    timeline: need === 'tracks' ? timeline : withContactsFound(timeline, linkOf(settings)),
    projection: coordinates.projection,
  };
}

async function readContacts(input: TraceInput): Promise<TraceRead> {
  const { settings, format } = input.trace;
  const cut = cutOf(settings);
  for (const { name } of [keys.range, keys.step]) {
    // Looking the key up would count as using it.
    if (name in settings.resolved())
      input.warn(`${name} has no effect, since this trace has contacts but no positions`);
  }
  const list = await pour(CONTACT_READERS, input, new ContactList(input));
  return { timeline: cutTimeline(list.finish(format), settings, cut) };
}

async function readByFormat(trace: Trace, warn: Warn, need?: Need): Promise<TraceRead> {
  if (trace.content === 'timeline') return { timeline: await readStored(trace) };
  if (WAYPOINT_READERS[trace.content]) return inPasses(trace, warn, (input) => readWaypoints(input, need));
  if (!isSampled(trace)) return inPasses(trace, warn, readContacts);
  const link = linkOf(trace.settings);
  const collect = (): TimelineCollector => new TimelineCollector(link, need !== 'contacts');
  const { sink, roster, projection } = await streamSamples(trace, warn, collect);
  return { timeline: sink.finish(trace.format, roster), projection };
}

/** Each warning is given once, and kept in the timeline. */
export async function readParts(trace: Trace, warn: Warn, need?: Need): Promise<TraceRead> {
  const found = new Set(trace.warnings);
  const { timeline, projection } = await readByFormat(trace, (message) => found.add(message), need);
  const warnings = [...new Set([...timeline.warnings, ...found])];
  for (const message of warnings) warn(message);
  return { timeline: { ...timeline, warnings }, projection };
}

/** Reads `Trace.file`, applying the other Trace keys. */
export async function readTrace(settings: Settings, warn: Warn): Promise<Timeline> {
  const { timeline } = await readParts(await openTrace(settings), warn);
  return finishTimeline(timeline, settings);
}
