/** The way from a reader's rows to frames: project, sort if need be, gather into steps, interpolate, cut. */
import type { FrameSink } from '../../contacts/frame.js';
import { NameTable } from '../../io/name-table.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { Coordinates, type TangentPlane } from '../common/coordinates.js';
import { IdBook, type Unescape } from '../common/ids.js';
import type { TraceInput } from '../common/input.js';
import { cutOf, noNodeLeft, outsideSpan } from '../common/options.js';
import type { RoadPlace, Roster } from '../common/roster.js';
import { Interpolator } from './interpolator.js';
import { Selector } from './selector.js';
import { Sorter, Stepper, type SampleSink } from './stepper.js';

export interface SamplesRead {
  readonly roster: Roster;
  /** Whether some node is missing from some frame. */
  readonly comeAndGo: boolean;
  /** Set if degrees were projected. */
  readonly plane?: TangentPlane;
}

/** Where the frames go. */
export interface Outlet {
  readonly makeSink: (roster: Roster) => FrameSink;
  /** If the rows turn out not to be in time order after all, OutOfOrder is thrown. */
  readonly sorted: boolean;
  /** The ids to keep, if not all. */
  readonly picked?: ReadonlySet<string>;
}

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
  private stepper!: Stepper;
  private sink!: SampleSink;
  private time = NaN;

  /** With no outlet, it only gathers the ids. */
  constructor(
    readonly input: TraceInput,
    private readonly outlet?: Outlet,
  ) {
    this.book = new IdBook(input);
    this.coordinates = new Coordinates(input);
    const source = { ids: this.book.ids, groups: this.groups, places: this.places };
    const cut = { ...cutOf(input.settings), picked: outlet?.picked };
    this.selector = new Selector(source, cut, this.coordinates, outlet?.makeSink ?? (() => NOWHERE));
    this.bridgeGaps(0);
  }

  /** Sets the format's default for Trace.maxGap. Call it before the first step. */
  bridgeGaps(seconds: number): void {
    const { settings } = this.input;
    const maxGap = settings.find(keys.maxGap) ?? seconds;
    const interval = settings.find(keys.step);
    this.interpolator = maxGap > 0 || interval ? new Interpolator(this.selector, maxGap, interval) : undefined;
    this.stepper = new Stepper(this.interpolator ?? this.selector);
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
    if (time === this.time) return;
    this.sink.step((this.time = this.input.checkTime(time)));
  }

  add(time: number, node: number, x: number, y: number, speed = NaN, place = -1): void {
    const { coordinates } = this;
    coordinates.take(x, y);
    this.step(time);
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
    if (stepper.returns > stepper.samples / 4 && !input.settings.has(keys.maxGap.name) && !this.interpolator) {
      input.warn(
        'nodes often miss a step, and count as absent then; if they report at different times, ' +
          'use --set Trace.maxGap=SECONDS to interpolate between their samples',
      );
    }
    const { roster, frames, samples } = selector;
    if (frames === 0) throw outsideSpan(input.settings, selector.first, selector.last);
    if (samples === 0) throw noNodeLeft(input.settings, coordinates.bounds);
    return { roster, comeAndGo: samples < frames * roster.ids.length, plane: coordinates.plane };
  }
}
