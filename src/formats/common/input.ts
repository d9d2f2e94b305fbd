/** One pass over a trace's files: what every reader is given. */
import { describePlace, InputError, type Place, type Warn } from '../../errors.js';
import { BadRow, BadRows } from '../../io/bad-rows.js';
import type { Calendar } from '../../io/columns/midnights.js';
import type { ColumnNames } from '../../io/columns/names.js';
import type { ListedFile } from '../../io/files.js';
import { firstDataLine, guessDialect, type Dialect } from '../../io/layout.js';
import { LIMITS } from '../../io/limits.js';
import type { ByteSource, Region } from '../../io/region.js';
import { Row, scanRows, type RowSource, type RowVisitor } from '../../io/rows.js';
import { displayName } from '../../io/source.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import type { Guesses } from '../plausible/guesses.js';
import { Census, Outlier, type Centre } from './census.js';
import { Clock } from './clock.js';
import { encodingOf } from './options.js';
import { Moment, type Gaps } from './span.js';
import type { Trace } from './trace.js';

export interface Layout extends Dialect {
  readonly firstLine: number;
}

/** For formats that programs write and read, in which neither commas nor titles are in doubt. */
export const PLAIN_WORDS: Layout = { separator: ' ', decimalComma: false, firstLine: 1 };

/** Since 1970, the count of each unit has three digits more than that of the last. */
function adviceOnUnit(time: number): string {
  const size = Math.abs(time);
  const [unit, name] = size >= 1e17 ? ['ns', 'nano'] : size >= 1e14 ? ['us', 'micro'] : ['ms', 'milli'];
  return `if a table's times are ${name}seconds, use --set Trace.timeUnit=${unit}`;
}

export class TraceInput {
  /** The file that is being read; before and after that, the whole trace. */
  path!: string;
  member?: Region;
  file!: string;
  name!: string;
  /** Where the reader is. */
  place!: Place;
  readonly settings: Settings;
  readonly encoding: string | undefined;
  readonly badRows: BadRows;
  /** Set for the pass that only takes a census, and for the one after it. */
  readonly census?: Census;
  readonly centre?: Centre;
  readonly clock: Clock;
  readonly guesses: Guesses = {};
  private readonly earliest = new Moment(Infinity);
  private readonly latest = new Moment(-Infinity);

  constructor(
    readonly trace: Trace,
    private readonly sink: Warn,
    outliers?: Census | Centre,
    calendar?: Calendar,
  ) {
    this.clock = new Clock(calendar);
    if (outliers instanceof Census) this.census = outliers;
    else this.centre = outliers;
    this.settings = trace.settings;
    this.encoding = encodingOf(this.settings);
    this.badRows = new BadRows(this.census !== undefined || this.settings.get(keys.skipBadRows));
    this.turnTo({ path: trace.path, name: '' });
  }

  async eachFile(read: () => Promise<void>): Promise<void> {
    const { files, path } = this.trace;
    for (const file of files) {
      this.turnTo(file);
      await read();
    }
    this.turnTo({ path, name: '' });
  }

  /** Says nothing if there is nothing to say. */
  warn(message: string | undefined): void {
    if (message !== undefined) this.sink(`${displayName(this.trace.path)}: ${message}`);
  }

  /** A fault of the file as a whole, or of one of its first lines. */
  fault(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  /** A fault of the row that is being read. */
  badRow(cause: string): BadRow {
    return new BadRow(cause, this.place);
  }

  /** Returns `time`, once it is known to keep the trace within the limit on its span. */
  checkTime(time: number): number {
    const { earliest, latest, census } = this;
    if (census) census.addTime(time);
    else if (!(time >= earliest.time && time <= latest.time)) this.widenSpan(time);
    return time;
  }

  /** Returns whether there are any. */
  warnOfStrays(gaps: Gaps): boolean {
    const warning = gaps.warning(this.earliest, this.latest);
    if (warning && !this.settings.has(keys.start.name) && !this.settings.has(keys.end.name)) this.sink(warning);
    return warning !== undefined;
  }

  /** The layout of a file whose columns have a fixed order. Tabs and spaces are then alike. */
  layout(head: readonly string[]): Layout {
    const dialect = this.dialect(head, {});
    const separator = dialect.separator === '\t' ? ' ' : dialect.separator;
    return { ...dialect, separator, firstLine: firstDataLine(head, separator) };
  }

  dialect(head: readonly string[], names: ColumnNames): Dialect {
    const { separator, decimalComma, doubt } = guessDialect(head, names);
    const mark = this.settings.find(keys.decimal);
    if (mark) return { separator, decimalComma: mark === 'comma' };
    if (!doubt) return { separator, decimalComma };
    const remedy = 'use --set Trace.decimal=comma, or save numbers without thousands separators';
    throw this.fault(`the comma in ${doubt.text} may mark decimals or thousands; ${remedy}`, doubt.line);
  }

  /** `source` may be another file that belongs to the trace. */
  scan(layout: Layout, visitor: RowVisitor, { path, member }: ByteSource = this): Promise<void> {
    const row = new Row(displayName(path), layout);
    this.place = row;
    return scanRows({ ...this.rowsOf(layout, { path, member }), badRows: this.badRows }, visitor, row);
  }

  rowsOf({ separator, decimalComma, firstLine }: Layout, { path, member }: ByteSource = this): RowSource {
    return { separator, decimalComma, firstLine, path, member, encoding: this.encoding };
  }

  /** Call it when all rows are read. `count` says how many of `what` were found. */
  finish(count: number, what: string): void {
    this.warn(this.clock.finish());
    this.badRows.report(this.sink);
    if (count === 0) throw this.fault(`the file holds no ${what}`);
  }

  private turnTo({ path, member, name }: ListedFile): void {
    [this.path, this.member, this.name, this.file] = [path, member, name, displayName(path)];
    this.place = { file: this.file };
  }

  private widenSpan(time: number): void {
    const { earliest, latest, centre, place } = this;
    if (Math.abs(time - (centre?.time ?? time)) > LIMITS.spanSeconds) {
      throw this.badRow(`the time ${time} is over 20 years from most of the trace`);
    }
    const far = [earliest, latest].find((end) => end.file && Math.abs(time - end.time) > LIMITS.spanSeconds);
    if (far || !(Math.abs(time) < LIMITS.time)) {
      if (!centre) throw new Outlier();
      const cause = `the time ${time} takes the trace past the limit of 20 years`;
      const from = far ? `, from ${far.time} at ${describePlace(far)}` : '';
      throw new InputError(`${cause}${from}; ${adviceOnUnit(time)}`, place);
    }
    if (time < earliest.time) earliest.set(time, place);
    if (time > latest.time) latest.set(time, place);
  }
}
