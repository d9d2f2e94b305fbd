/** The way from a reader's rows to frames: project, sort if need be, gather into steps, interpolate, cut. */
import type { FrameSink } from '../../contacts/frame.js';
import { NameTable } from '../../io/name-table.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { Coordinates } from '../common/coordinates.js';
import { IdBook, type Unescape } from '../common/ids.js';
import type { TraceInput } from '../common/input.js';
import { cutOf, cutsNothing, noNodeLeft, outsideSpan } from '../common/options.js';
import type { Projection } from '../common/projection.js';
import type { RoadPlace, Roster } from '../common/roster.js';
import { Moves } from '../plausible/moves.js';
import { doubtAboutPresence, doubtAboutSamples } from '../plausible/positions.js';
import { Interpolator } from './interpolator.js';
import { Pace, Sparse, type Bridging } from './pace.js';
import { Selector } from './selector.js';
import { Sorter } from './sorter.js';
import { Stepper, type SampleSink } from './stepper.js';

export interface SamplesRead {
  readonly roster: Roster;
  /** Whether some node is missing from some frame. */
  readonly comeAndGo: boolean;
  /** Set if degrees were projected. */
  readonly projection?: Projection;
}

/** Where the frames go. */
export interface Outlet {
  readonly makeSink: (roster: Roster) => FrameSink;
  /** If the rows turn out not to be in time order after all, OutOfOrder is thrown. */
  readonly sorted: boolean;
  /** Without it, Sparse is thrown at the end of a log that needs it. */
  readonly bridging?: Bridging;
  /** The ids to keep, if not all. */
  readonly picked?: ReadonlySet<string>;
}

/** The formats of a receiver's own files, each a trip, between which it was switched off. */
const TRIPS = ['gpx', 'geolife'];
/** The formats of files in which each node may report at its own times. */
const LOGS = ['cologne', 'positions-csv', ...TRIPS];
/** Seconds. Even a receiver that reports every second loses its fix for this long. */
const LEAST_GPS_GAP = 60;

const NOWHERE: SampleSink & FrameSink = { step() {}, add() {}, finish() {} };

/** What a reader of sampled positions fills. */
export class Samples {
  readonly book: IdBook;
  readonly coordinates: Coordinates;
  /** The group of each id, from its first sample. */
  readonly groups: string[] = [];
  private readonly places: RoadPlace[] = [];
  private readonly selector: Selector;
  private interpolator?: Interpolator;
  private pace?: Pace;
  private maxGap = 0;
  private moves!: Moves;
  private stepper!: Stepper;
  private sink!: SampleSink;
  private time = NaN;
  /** Only rows that are out of order can have passed midnight. */
  private readonly mayPassMidnight: boolean;

  /** With no outlet, it only gathers the ids. */
  constructor(
    readonly input: TraceInput,
    private readonly outlet?: Outlet,
  ) {
    this.mayPassMidnight = outlet?.sorted === false;
    this.book = new IdBook(input);
    this.coordinates = new Coordinates(input);
    const source = { ids: this.book.ids, groups: this.groups, places: this.places };
    const cut = { ...cutOf(input.settings), picked: outlet?.picked };
    this.selector = new Selector(source, cut, this.coordinates, outlet?.makeSink ?? (() => NOWHERE));
    this.bridgeGaps(0);
  }

  /** Sets the format's default for Trace.maxGap. It counts only before the first step. */
  bridgeGaps(seconds: number): void {
    if (!Number.isNaN(this.time)) return;
    const { settings, trace } = this.input;
    const bridging = this.outlet?.bridging;
    const given = settings.find(keys.maxGap);
    const maxGap = (this.maxGap = given ?? bridging?.maxGap ?? seconds);
    const interval = settings.find(keys.step) ?? bridging?.step;
    const isLog = LOGS.includes(trace.content);
    this.pace = isLog && given === undefined && !bridging ? new Pace() : undefined;
    this.interpolator = maxGap > 0 || interval ? new Interpolator(this.selector, maxGap, interval) : undefined;
    const silence = isLog && maxGap > 0 ? maxGap : undefined;
    this.moves = new Moves(maxGap);
    this.stepper = new Stepper(this.interpolator ?? this.selector, this.moves, {
      pace: this.pace,
      silence,
      firstGap: bridging?.interval,
    });
    this.sink = !this.outlet ? NOWHERE : this.outlet.sorted ? this.stepper : new Sorter(this.stepper);
  }

  /** Looks up the names of lanes, or of edges, for `add`. SUMO names a lane EDGE_INDEX. */
  placeTable(kind: 'lane' | 'edge', unescape: Unescape): NameTable {
    return new NameTable((bytes) => {
      const name = this.book.textOf(bytes, unescape);
      if (name === '') return -1;
      return this.places.push(kind === 'lane' ? { edge: name.replace(/_\d+$/, ''), lane: name } : { edge: name }) - 1;
    });
  }

  step(time: number): void {
    if (time === this.time && !this.input.census) return;
    this.sink.step((this.time = this.input.checkTime(time)));
  }

  add(time: number, node: number, x: number, y: number, speed = NaN, place = -1): void {
    const { coordinates } = this;
    if (!coordinates.take(x, y)) return;
    this.step(this.mayPassMidnight ? this.input.clock.onItsDay(time, node) : time);
    this.sink.add(node, coordinates.x, coordinates.y, speed, place);
  }

  finish(): SamplesRead {
    const { input, stepper, selector, coordinates } = this;
    this.sink.finish();
    this.interpolator?.finish();
    input.finish(stepper.samples, 'positions');
    coordinates.finish();
    if (stepper.conflicts > 0) {
      input.warn(`${stepper.conflicts} rows repeat a time and an id with another position; the last of each counts`);
    }
    const isAbsenceExplained = this.judgePace();
    const hasStrays = input.warnOfStrays(stepper.gaps);
    this.judgeResult(isAbsenceExplained || hasStrays);
    const { roster, frames, samples } = selector;
    if (frames === 0) throw outsideSpan(input.settings, selector.first, selector.last);
    if (samples === 0) throw noNodeLeft(input.settings, coordinates.bounds);
    const missed = cutsNothing(cutOf(input.settings)) ? stepper.nodes - roster.ids.length : 0;
    if (missed > 0)
      input.warn(`left out ${missed} of ${stepper.nodes} nodes, which are present at no step of Trace.step`);
    return { roster, comeAndGo: samples < frames * roster.ids.length, projection: coordinates.projection };
  }

  private judgeResult(isAbsenceExplained: boolean): void {
    const { input, stepper, selector, moves } = this;
    const { samples, nodes, steps, conflicts } = stepper;
    const counts = { samples, nodes, steps, conflicts, span: selector.last - selector.first };
    const doubt = doubtAboutSamples(counts, moves, input.guesses);
    const isGuessed = input.guesses.id !== undefined && !TRIPS.includes(input.trace.content);
    const mayDoubtPresence = isGuessed && !isAbsenceExplained && !input.settings.has(keys.maxGap.name);
    input.warn(doubt ?? (mayDoubtPresence ? doubtAboutPresence(moves, this.maxGap, input.guesses) : undefined));
  }

  /**
   * In a simulator's table, a node that misses a step is absent. In a log, it has only not reported. Returns whether the
   * user was told that nodes are often absent.
   */
  private judgePace(): boolean {
    const { input, stepper, selector, pace } = this;
    const { samples, steps, returns, nodes } = stepper;
    const chosen = this.outlet?.bridging;
    if (chosen) {
      const step = chosen.step && !input.settings.has(keys.step.name) ? `, and Trace.step is ${chosen.step}` : '';
      const effect = 'a node moves in a straight line between samples that are at most that far apart';
      input.warn(
        `nodes report about every ${chosen.interval} s, so Trace.maxGap is ${chosen.maxGap}${step}: ${effect}`,
      );
      return false;
    }
    const isGps = this.coordinates.projection !== undefined;
    const oftenMiss = returns > (samples - nodes) / 4;
    const size = { samples, steps, span: selector.last - selector.first };
    const isUneven = oftenMiss || (isGps && !stepper.isRegular);
    const bridging = isUneven ? pace?.bridging(isGps ? LEAST_GPS_GAP : 0, size) : undefined;
    const cannotWait = input.trace.files.length > 1 || input.settings.has(keys.step.name);
    if (bridging && (isGps || cannotWait)) throw new Sparse(bridging);
    if (returns <= samples / 4 || input.settings.has(keys.maxGap.name) || input.trace.content === 'one-movement')
      return false;
    input.warn(
      'nodes often miss a step, and count as absent then; if they report at different times, ' +
        `use --set Trace.maxGap=${bridging?.maxGap ?? 'SECONDS'} to interpolate between their samples`,
    );
    return true;
  }
}
