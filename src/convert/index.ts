/** Converts a trace or a scenario to another format. */
import { existsSync } from 'node:fs';
import { playFrames } from '../contacts/play.js';
import { InputError, type Warn } from '../errors.js';
import { FORMATS, type Format } from '../formats/catalog.js';
import { FramesToPaths, writeTracks } from '../formats/common/paths.js';
import { TangentPlane, type Projection } from '../formats/common/projection.js';
import { rosterOf, type Roster } from '../formats/common/roster.js';
import type { FrameWriter, MappingRow } from '../formats/common/target.js';
import { ACTIVITY_SUFFIX, besideOf } from '../formats/common/waypoints.js';
import { finishTimeline, shifting, type Shift } from '../formats/finish.js';
import { isSampled, openTrace, readParts, streamSamples, type Trace, type TraceRead } from '../formats/read.js';
import { checkKeys } from '../scenario/keys.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys } from '../settings/keys/trace.js';
import { Settings } from '../settings/settings.js';
import { didYouMean } from '../util/suggest.js';
import { checkedPath, Destination, type Placement } from './destination.js';
import { featuresOf, featuresOfRoster, warnOfLosses } from './losses.js';
import { ownNumbers } from './names.js';
import { writerOf, WRITERS, type Choices, type Writer } from './writers.js';

export interface ConvertOptions {
  /** The name of a writable format. */
  readonly to: string;
  /** A file, a folder for one-scenario, or `-` for standard output. */
  readonly out: string;
  /** By default, a name that ends in .gz is gzipped. */
  readonly gzip?: boolean;
  /** The instant of a graph, in seconds. */
  readonly at?: number;
  /** The seed of the run whose requests are written; 1 by default. */
  readonly seed?: number;
  /** Where to write the mapping of ids and origins. By default it goes beside the output, if there is one to write. */
  readonly map?: string;
}

/** Every file that the settings came from or name. */
function filesNamedIn(settings: Settings): string[] {
  const named = [...settings.entries].flatMap(([name, { place }]) => {
    if (!/file|^Trace\./i.test(name)) return [place.file];
    try {
      return [place.file, settings.path(name) ?? ''];
    } catch {
      // The value is no path, or its reader will say that the file is missing.
      return [place.file];
    }
  });
  const beside = named.map((path) => besideOf(path, ACTIVITY_SUFFIX));
  return [...new Set([...named, ...beside])].filter((path) => existsSync(path));
}

/** A file that also serves `run` holds the keys of schemes, which are not loaded here. */
function keysThatMatter({ entries, run }: Settings): Settings {
  const matters = /^(Trace|Request|Content)\./;
  return new Settings(
    [...entries].filter(([name, { place }]) => place.line === undefined || matters.test(name)),
    run,
  );
}

/** `rows` are the writer's, which may have moved the shifted positions once more. */
function withOrigins(
  rows: readonly MappingRow[],
  plane: Projection | undefined,
  shift: Shift | undefined,
): MappingRow[] {
  const [east, north] = shift ?? [0, 0];
  const degrees: MappingRow[] =
    plane instanceof TangentPlane
      ? [
          ['longitude', 0, plane.longitude],
          ['latitude', 0, plane.latitude],
        ]
      : [];
  if (!shift) return [...degrees, ...rows];
  const originOf = (axis: string): number => Number(rows.find(([kind]) => kind === axis)?.[2] ?? 0);
  const others = rows.filter(([kind]) => kind !== 'x' && kind !== 'y');
  return [...degrees, ['x', 0, originOf('x') - east], ['y', 0, originOf('y') - north], ...others];
}

class Conversion {
  private destination?: Destination;

  constructor(
    private format: Format,
    private writer: Writer,
    private readonly placement: Placement,
    private readonly warn: Warn,
    private readonly shift?: Shift,
  ) {}

  /** From positions to positions, holding one step at a time. */
  async stream(trace: Trace, numbers?: readonly number[]): Promise<string[]> {
    const { writer, shift } = this;
    trace.warnings.forEach((message) => this.warn(message));
    const read = await streamSamples(trace, this.warn, (roster) => {
      const sink = this.frameWriter(this.begin(roster, numbers));
      return shift ? shifting(sink, shift) : sink;
    });
    // Only now is it known whether the nodes can keep their numbers. If so, and they came in another order, start again.
    const own = numbers ? undefined : ownNumbers(read.roster.ids, writer.naming);
    if (own?.some((number, node) => number !== node)) return this.stream(trace, own);
    read.sink.finish?.();
    warnOfLosses(trace.content, this.format, { ...featuresOfRoster(read.roster), presence: read.comeAndGo }, this.warn);
    return this.publish(read.projection);
  }

  async write({ timeline, projection }: TraceRead, choices: Choices): Promise<string[]> {
    if (this.format.name === 'parquet' && !timeline.tracks) {
      this.format = FORMATS.find(({ name }) => name === 'contacts-parquet')!;
      this.writer = (await writerOf(this.format.name))!;
    }
    const { writer, format } = this;
    const { at, settings } = choices;
    const step = settings.find(traceKeys.step);
    const { tracks, start, end } = timeline;
    if (writer.takes === 'instant' && !(at >= start && at <= end)) {
      throw new InputError(`the trace runs from ${start} to ${end} s on its own clock`, { file: `--at ${at}` });
    }
    const roster = rosterOf(timeline);
    const target = this.begin(roster, ownNumbers(roster.ids, writer.naming));
    if ('write' in writer) await writer.write(target, timeline, choices);
    else if (!tracks) {
      const cause = `${format.name} holds positions, but this ${timeline.format} trace says only who met whom, not where`;
      throw new InputError(`${cause}; one-events, contacts-csv, haggle, one-scenario and timeline can hold it`);
    } else if (writer.takes === 'paths' && tracks.kind === 'samples' && step === undefined) {
      writeTracks(timeline, tracks, writer.open(target));
    } else {
      const sink = this.frameWriter(target, tracks.kind === 'trips');
      playFrames(timeline, sink, step);
      sink.finish?.();
    }
    if (writer.takes !== 'instant' && writer.takes !== 'run') {
      warnOfLosses(
        timeline.format,
        format,
        featuresOf(timeline),
        this.warn,
        writer.takes === 'contacts' ? timeline : undefined,
      );
    }
    return this.publish(projection);
  }

  close(): void {
    this.destination?.close();
    this.destination = undefined;
  }

  /** Drops what an earlier pass has written. */
  private begin(roster: Roster, numbers?: readonly number[]): Destination {
    this.close();
    return (this.destination = new Destination(this.placement, roster, this.warn, this.writer.naming, numbers));
  }

  private frameWriter(target: Destination, thin = false): FrameWriter {
    const { writer } = this;
    if (writer.takes === 'paths') return new FramesToPaths(writer.open(target), thin);
    if (writer.takes === 'frames') return writer.open(target);
    throw new Error(`${this.format.name} is not written from frames`);
  }

  private publish(plane: Projection | undefined): Promise<string[]> {
    const destination = this.destination!;
    const holdsPositions = this.format.holds.includes('positions');
    return destination.publish(withOrigins(destination.mapping, plane, holdsPositions ? this.shift : undefined));
  }
}

/** Writes what `settings` describe, and returns the files written. If it fails, it has written none. */
export async function convert(settings: Settings, options: ConvertOptions, warn: Warn): Promise<string[]> {
  const { to, out, at, seed, map, gzip = /\.gz$/i.test(out) } = options;
  const [format, writer] = [FORMATS.find(({ name }) => name === to), await writerOf(to)];
  if (!format || !writer) {
    const known = [...WRITERS.keys()];
    throw new InputError(`expected one of ${known.join(', ')}${didYouMean(to, known)}`, { file: `--to ${to}` });
  }
  if ((writer.takes === 'instant') !== (at !== undefined)) {
    throw new InputError('--at TIME and the formats graphml and edge-list go together');
  }
  if (seed !== undefined && writer.takes !== 'run') {
    throw new InputError('--seed is for requests-csv; see Trace.sampleSeed and MovementModel.rngSeed');
  }
  if (gzip && to.endsWith('parquet'))
    throw new InputError('Parquet is compressed already, and is not read if it is gzipped');
  checkKeys(keysThatMatter(settings), [], warn);
  const placement = { out, isFolder: to === 'one-scenario', gzip, map, inputs: filesNamedIn(settings) };
  checkedPath(placement);

  const conversion = new Conversion(format, writer, placement, warn, settings.find(traceKeys.shift));
  try {
    const choices = { settings, at: at ?? NaN, seed: seed ?? 1 };
    const addsToTrace = Object.values(scenarioKeys).some(({ name }) => settings.has(name));
    if (addsToTrace || writer.takes === 'run' || !settings.has(traceKeys.file.name)) {
      const { buildTimeline } = await import('../scenario/build.js');
      return await conversion.write({ timeline: await buildTimeline(settings, warn) }, choices);
    }
    const trace = await openTrace(settings);
    if ('open' in writer && isSampled(trace)) return await conversion.stream(trace);
    const need = 'open' in writer ? 'tracks' : writer.takes === 'contacts' ? 'contacts' : undefined;
    const { timeline, projection } = await readParts(trace, warn, need);
    // Contacts are the same wherever they are moved to.
    return await conversion.write(
      { timeline: need === 'contacts' ? timeline : finishTimeline(timeline, settings), projection },
      choices,
    );
  } finally {
    conversion.close();
  }
}
