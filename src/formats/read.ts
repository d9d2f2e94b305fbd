/** Reads `Trace.file`: into a timeline, or as a stream of frames. */
import type { FrameSink } from '../contacts/frame.js';
import { findContacts } from '../contacts/waypoints.js';
import { InputError, type Warn } from '../errors.js';
import { byteSourceOf, displayName, readBytes } from '../io/source.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { decodeTimeline } from '../timeline/file.js';
import type { Link, Timeline } from '../timeline/model.js';
import { didYouMean } from '../util/suggest.js';
import { readBonnMotion } from './bonnmotion.js';
import { FORMATS } from './catalog.js';
import { ContactList } from './common/contact-list.js';
import type { TangentPlane } from './common/coordinates.js';
import { TraceInput } from './common/input.js';
import { cutOf } from './common/options.js';
import type { Roster } from './common/roster.js';
import { Waypoints } from './common/waypoints.js';
import { readContactsCsv } from './contacts-csv.js';
import { cutTimeline } from './cut.js';
import { detectFormat, formatOfColumns } from './detect.js';
import { readHaggle } from './haggle.js';
import { readNs2 } from './ns2.js';
import { readOneEvents } from './one-events.js';
import { readOneMovement } from './one-movement.js';
import { readOnePaths } from './one-paths.js';
import { readPositionTable } from './position-table.js';
import { TimelineCollector } from './samples/collector.js';
import { Samples, type SamplesRead } from './samples/samples.js';
import { OutOfOrder } from './samples/stepper.js';
import { readSumoCsv } from './sumo-csv.js';
import { readSumoFcd } from './sumo-fcd.js';

type Readers<T> = Partial<Record<string, (input: TraceInput, into: T) => Promise<void>>>;

const SAMPLE_READERS: Readers<Samples> = {
  'sumo-fcd': readSumoFcd,
  'sumo-csv': readSumoCsv,
  cologne: readPositionTable,
  'positions-csv': readPositionTable,
  'one-movement': readOneMovement,
};
const WAYPOINT_READERS: Readers<Waypoints> = { ns2: readNs2, bonnmotion: readBonnMotion, 'one-paths': readOnePaths };
const CONTACT_READERS: Readers<ContactList> = {
  'one-events': readOneEvents,
  haggle: readHaggle,
  'contacts-csv': readContactsCsv,
};

export interface Trace {
  readonly path: string;
  readonly format: string;
  readonly settings: Settings;
}

/** Finds `Trace.file` and settles its format. */
export async function openTrace(settings: Settings): Promise<Trace> {
  const path = settings.path(keys.file.name);
  if (path === undefined) throw new InputError(`${keys.file.name} is not set`);
  const columns = settings.find(keys.columns);
  const format = settings.find(keys.format) ?? (columns ? formatOfColumns(columns) : await detectFormat(path));
  if (format === 'one-settings' || format === 'one-scenario') {
    throw new InputError('these are settings, not a trace; give them as a file of their own', {
      file: displayName(path),
    });
  }
  const known = FORMATS.filter(({ readable }) => readable).map(({ name }) => name);
  if (known.includes(format)) return { path, format, settings };
  throw settings.fault(keys.format.name, `expected one of ${known.join(', ')}${didYouMean(format, known)}`);
}

export function isSampled({ format }: Trace): boolean {
  return SAMPLE_READERS[format] !== undefined;
}

/**
 * Streams a sampled trace into a sink. If its rows turn out not to be in time order, it is read again and sorted in
 * memory, into a second sink.
 */
export async function streamSamples<S extends FrameSink>(
  { path, format, settings }: Trace,
  warn: Warn,
  makeSink: (roster: Roster) => S,
): Promise<SamplesRead & { sink: S }> {
  const cut = cutOf(settings);
  const pour = async (samples: Samples): Promise<Samples> => {
    await SAMPLE_READERS[format]?.(samples.input, samples);
    return samples;
  };
  // A share of the nodes can be taken only once all are known.
  const census = cut.pick && (await pour(new Samples(new TraceInput(path, settings, () => {}))));
  const picked = census && cut.pick?.(census.book.ids);

  const pass = async (sorted: boolean): Promise<SamplesRead & { sink: S }> => {
    let sink!: S;
    const outlet = { sorted, picked, makeSink: (roster: Roster) => (sink = makeSink(roster)) };
    const samples = await pour(new Samples(new TraceInput(path, settings, warn), outlet));
    return { ...samples.finish(), sink };
  };
  try {
    return await pass(true);
  } catch (error) {
    if (error instanceof OutOfOrder) return pass(false);
    throw error;
  }
}

function linkOf(settings: Settings): Required<Link> {
  return { name: '', rate: settings.get(keys.rate), range: settings.get(keys.range) };
}

function withContactsFound(timeline: Timeline, link: Required<Link>): Timeline {
  return { ...timeline, contacts: findContacts(timeline, link) };
}

/** A stored timeline keeps its contacts and rates unless the settings name a range, a step or a rate. */
async function readStored({ path, settings }: Trace): Promise<Timeline> {
  const bytes = readBytes(path);
  const stored = await decodeTimeline(byteSourceOf(bytes), displayName(path)).finally(() => bytes.return(undefined));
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
  readonly plane?: TangentPlane;
}

async function readByFormat(trace: Trace, warn: Warn, need?: Need): Promise<TraceRead> {
  const { path, format, settings } = trace;
  if (format === 'timeline') return { timeline: await readStored(trace) };
  if (isSampled(trace)) {
    const link = linkOf(settings);
    const { sink, roster, plane } = await streamSamples(
      trace,
      warn,
      () => new TimelineCollector(link, need !== 'contacts'),
    );
    return { timeline: sink.finish(format, roster), plane };
  }
  const input = new TraceInput(path, settings, warn);
  const cut = cutOf(settings);
  const readWaypoints = WAYPOINT_READERS[format];
  if (readWaypoints) {
    const waypoints = new Waypoints(input);
    await readWaypoints(input, waypoints);
    const whole = { ...waypoints.finish(format), step: settings.find(keys.step) ?? 1 };
    const { coordinates } = waypoints;
    const timeline = cutTimeline(whole, settings, { ...cut, area: cut.area && coordinates.boxInMetres(cut.area) });
    return {
      timeline: need === 'tracks' ? timeline : withContactsFound(timeline, linkOf(settings)),
      plane: coordinates.plane,
    };
  }
  for (const { name } of [keys.range, keys.step]) {
    // Looking the key up would count as using it.
    if (name in settings.resolved())
      input.warn(`${name} has no effect, since this trace has contacts but no positions`);
  }
  const list = new ContactList(input);
  await CONTACT_READERS[format]?.(input, list);
  return { timeline: cutTimeline(list.finish(format), settings, cut) };
}

/** Each warning is given once, and kept in the timeline. */
export async function readParts(trace: Trace, warn: Warn, need?: Need): Promise<TraceRead> {
  const found = new Set<string>();
  const { timeline, plane } = await readByFormat(trace, (message) => found.add(message), need);
  const warnings = [...new Set([...timeline.warnings, ...found])];
  for (const message of warnings) warn(message);
  return { timeline: { ...timeline, warnings }, plane };
}

/** Reads `Trace.file`, applying the other Trace keys. */
export async function readTrace(settings: Settings, warn: Warn): Promise<Timeline> {
  return (await readParts(await openTrace(settings), warn)).timeline;
}
