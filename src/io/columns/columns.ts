/**
 * What the columns of one table mean: which is which, and in what units. Positions, contacts, attributes, places and
 * requests all come through here. What the names and the first rows leave open is refused, with the key that settles it.
 */
import { InputError, type Place, type Warn } from '../../errors.js';
import { parseDecimal, quoted, type DateOrder } from '../numbers.js';
import { areDigitDates, digitFormOf, type DigitForm } from './digit-times.js';
import {
  candidateColumns,
  DATE,
  FRAME,
  isNamed,
  JOURNEY,
  LATITUDE,
  LONGITUDE,
  parseHeading,
  type ColumnNames,
} from './names.js';
import { nodeColumns, otherIds, overlookedId, valuesIn, type Rows } from './rivals.js';
import { DAY, TimeColumn, type TimeForm } from './time-column.js';
import { baseUnit, inBaseUnit, isDescription, unitNamed, type Quantity, type Unit } from './units.js';

export interface ColumnContext {
  /** The header's place. */
  readonly place: Place;
  /** How the user can name the columns, as a clause. */
  readonly remedy: string;
  readonly warn: Warn;
  /** For the columns whose headings name none. */
  readonly units?: Partial<Record<Quantity, string>>;
  readonly dateOrder?: DateOrder;
}

const NODE_ROLES = ['id', 'node'];
const CLOCK = /^\d\d?:\d\d/;
const UNIT_REMEDY = 'with --time-unit for a trace, or in the header';

export class Columns<K extends string = string> {
  /** −1 for a column that the table does not have. */
  readonly at: Readonly<Record<K, number>>;
  private readonly meanings = new Map<number, string>();
  /** Set by the first column of times, so that a start and an end are read alike. */
  private digits?: { readonly form?: DigitForm };

  constructor(
    readonly headings: readonly string[],
    names: Readonly<Record<K, readonly string[]>>,
    /** The table's first rows. */
    readonly rows: Rows,
    private readonly context: ColumnContext,
  ) {
    const candidates = candidateColumns(headings, names as ColumnNames);
    const at: Record<string, number> = {};
    for (const [role, found] of Object.entries(candidates)) {
      at[role] = this.choose(role, found, 'x' in candidates ? (at.time ?? -1) : -1);
      if (at[role] >= 0) this.meanings.set(at[role], role === 'y' && at.y === at.x ? 'x and y' : role);
    }
    if (at.start >= 0 && at.end < 0) this.meanings.set(at.start, 'time');
    this.at = at as Record<K, number>;
    if (at.x >= 0 && at.y >= 0 && isNamed(headings[at.x], LONGITUDE) !== isNamed(headings[at.y], LATITUDE)) {
      throw this.fault(`${this.quote(at.x)} and ${this.quote(at.y)} are not a pair of coordinates`);
    }
  }

  is(role: K, names: readonly string[]): boolean {
    return isNamed(this.headings[this.at[role]], names);
  }

  /** The unit in the column's heading, else the user's, else waycache's own. */
  unit(role: K, quantity: Quantity): Unit {
    const at = this.at[role];
    const { unit: written } = parseHeading(this.headings[at] ?? '');
    const given = this.context.units?.[quantity];
    const own = written === undefined ? undefined : unitNamed(quantity, written);
    const unit = own ?? unitNamed(quantity, given ?? '') ?? baseUnit(quantity);
    if (own && given && own.name !== unitNamed(quantity, given)?.name)
      this.context.warn(`${this.quote(at)} is read in its own unit, not ${given}`);
    if (written && !own && !given && !isDescription(written)) {
      const isOfAnotherKind = (['time', 'length'] as const).some((other) => unitNamed(other, written));
      const cause = `${this.quote(at)} names no known unit of ${quantity}`;
      if (isOfAnotherKind) throw this.fault(cause);
      this.context.warn(`${cause}, and was read in ${unit.name}`);
    }
    if (at >= 0 && unit.name !== baseUnit(quantity).name) this.meanings.set(at, `${role} in ${unit.name}`);
    return unit;
  }

  /** A date in another column counts if this one holds only times of day. */
  time(role: K, what: string, isLength = false): TimeColumn {
    const at = this.at[role];
    const unit = this.unit(role, 'time');
    if (this.is(role, ['date']) && /^([^:]*[-/][^:]*|\d{8})$/.test(this.rows[0]?.[at] ?? '')) {
      throw this.fault(`${this.quote(at)} holds days, and no column is called time`);
    }
    if (isLength) {
      this.meanings.set(at, `duration in ${unit.name}`);
      return new TimeColumn(at, what, { unit, holds: 'numbers', dateAt: -1 });
    }
    const digits = (this.digits ??= { form: this.digitsIn(at) }).form;
    const holds = digits ? (digits.startsWith('Y') ? 'dates' : 'clocks') : this.kindOfTimes(at);
    const dateAt = this.dateBeside(at, unit, holds);
    if (digits) this.meanings.set(at, `${this.meanings.get(at)} in ${digits}`);
    if (dateAt >= 0) this.meanings.set(dateAt, 'date');
    else if (holds === 'numbers' && this.statedTimeUnit(at) === undefined) this.doubtSeconds(at);
    return new TimeColumn(at, what, { unit, holds, digits, dateAt, dateOrder: this.context.dateOrder });
  }

  /** The headings of the columns that have no meaning yet. */
  get unused(): string[] {
    return this.headings.filter((heading, at) => !this.meanings.has(at) && !/^-?$/.test(heading));
  }

  /** The heading of a column, for a message. */
  quote(at: number): string {
    return quoted(this.headings[at]);
  }

  /** Whether some column was taken for what its heading does not say in so many words. */
  get hasGuessed(): boolean {
    return [...this.meanings].some(([at, meaning]) => !isNamed(this.headings[at], [meaning.split(' ')[0]]));
  }

  /** Such as `ts as time, user_id as id, x, y; not used: rssi`. */
  toString(): string {
    const used = [...this.meanings].sort(([p], [q]) => p - q);
    const parts = used.map(([at, meaning]) =>
      this.headings[at].toLowerCase() === meaning.split(' in ')[0] ? meaning : `${this.headings[at]} as ${meaning}`,
    );
    const unused = this.headings.flatMap((heading, at) =>
      this.meanings.has(at) ? [] : [/^-?$/.test(heading) ? `column ${at + 1}` : heading],
    );
    return `${parts.join(', ')}${unused.length > 0 ? `; not used: ${unused.join(', ')}` : ''}`.slice(0, 400);
  }

  fault(cause: string): InputError {
    return new InputError(`${cause}; ${this.context.remedy}`, this.context.place);
  }

  private holdsClocks(at: number): boolean {
    return CLOCK.test(this.rows[0]?.[at] ?? '');
  }

  private kindOfTimes(at: number): TimeForm['holds'] {
    if (this.holdsClocks(at)) return 'clocks';
    return /^\d+[-/.]\d+[-/.]\d|^\d{8}[T _-]\d/.test(this.rows[0]?.[at] ?? '') ? 'dates' : 'numbers';
  }

  private statedTimeUnit(at: number): string | undefined {
    const { unit = '' } = parseHeading(this.headings[at]);
    return /^hhmm(ss)?$/.test(unit) || unitNamed('time', unit) ? unit : this.context.units?.time;
  }

  private digitsIn(at: number): DigitForm | undefined {
    const stated = this.statedTimeUnit(at)?.toUpperCase();
    if (stated !== undefined || isNamed(this.headings[at], FRAME)) {
      return stated === 'HHMMSS' || stated === 'HHMM' ? stated : undefined;
    }
    const hasDate = candidateColumns(this.headings, DATE).date.some(
      (date) => date !== at && (this.rows[0]?.[date]?.length ?? 0) > 5,
    );
    const { form, isSure } = digitFormOf(valuesIn(this.rows, at), hasDate) ?? {};
    if (form && !isSure) {
      this.context.warn(`${this.quote(at)} was read as ${form}; if it counts seconds, say s ${UNIT_REMEDY}`);
    }
    return form;
  }

  /** For a column of numbers that nobody has given a unit. */
  private doubtSeconds(at: number): void {
    const values = valuesIn(this.rows, at);
    if (isNamed(this.headings[at], FRAME)) {
      const remedy = 'give the seconds in one, as in --time-unit 0.04 for 25 frames a second';
      throw new InputError(`${this.quote(at)} counts frames, not seconds; ${remedy}`, this.context.place);
    }
    const doubt = `${this.quote(at)} was read as seconds`;
    if (areDigitDates(values)) this.context.warn(`${doubt}, but may be dates; if so, write them as YYYY-MM-DD`);
    else if (isNamed(this.headings[at], ['timestep']) && values.every((text) => /^\d+$/.test(text))) {
      this.context.warn(`${doubt}; if it counts steps, give the seconds in one ${UNIT_REMEDY}`);
    }
  }

  private dateBeside(time: number, unit: Unit, holds: TimeForm['holds']): number {
    const isOfDay = (text: string): boolean => inBaseUnit(parseDecimal(text, true), unit) <= DAY;
    const isClock = holds === 'clocks';
    if (!isClock && !valuesIn(this.rows, time).every(isOfDay)) return -1;
    const date = candidateColumns(this.headings, DATE).date.find((at) => {
      const text = this.rows[0]?.[at] ?? '';
      // The number of a day, beside seconds, is as likely to be derived from them.
      return at !== time && !text.includes(':') && (isClock || text.length > 5);
    });
    const part = this.headings.findIndex((heading) => isNamed(heading, ['year', 'month']));
    if (isClock && part >= 0 && !((this.rows[0]?.[date ?? -1]?.length ?? 0) > 5)) {
      throw this.fault(
        `the date is spread over columns such as ${this.quote(part)}: join them as YYYY-MM-DD, or skip them`,
      );
    }
    const other =
      this.rows[0]?.findIndex(
        (text, at) => at !== time && at < this.headings.length && /^\d+([-/.])\d\d?\1\d+$/.test(text),
      ) ?? -1;
    if (date === undefined && isClock && other >= 0 && this.headings[other] !== '-') {
      throw this.fault(`${this.quote(other)} holds dates, but is not called date`);
    }
    return date ?? -1;
  }

  /** For a table of positions in which no more than one column, `id`, has a node's name. */
  private onlyNode(id: number, time: number): number {
    const { headings, rows } = this;
    const other = id < 0 ? (otherIds(headings, id, rows)[0] ?? -1) : overlookedId(headings, id, rows, time);
    if (other >= 0 && isNamed(headings[other], JOURNEY)) {
      const reason = id < 0 ? 'no other column does' : `${this.quote(id)} does not`;
      this.context.warn(`${this.quote(other)} names the node, since ${reason}`);
      return other;
    }
    if (id < 0 || other < 0) return id;
    throw this.fault(`${this.quote(id)} only counts the rows, and ${this.quote(other)} may name the node`);
  }

  private choose(role: string, found: number[], time: number): number {
    const { headings, rows } = this;
    const [first = -1, second] = found;
    const namesNodes = NODE_ROLES.includes(role);
    if (second === undefined) return namesNodes && time >= 0 ? this.onlyNode(first, time) : first;
    // A column that has the very name wins, except for `id`, which so often counts the rows.
    if (namesNodes && !isNamed(headings[first], ['node'])) {
      const [chosen, rival] = nodeColumns(headings, found, rows, time);
      if (rival !== undefined)
        throw this.fault(`either ${this.quote(chosen)} or ${this.quote(rival)} may name the node`);
      if (chosen !== first)
        this.context.warn(`${this.quote(chosen)} names the node, since ${this.quote(first)} does not`);
      return chosen;
    }
    if (headings[first] === headings[second] && valuesIn(rows, first).join() !== valuesIn(rows, second).join()) {
      throw this.fault(`two columns are called ${this.quote(first)}`);
    }
    // A time of day gives way to a column that has the day too.
    const whole = found.find((at) => /^\d{9}|^\d{4}-.*:/.test(rows[0]?.[at] ?? ''));
    return role === 'time' && this.holdsClocks(first) ? (whole ?? first) : first;
  }
}
