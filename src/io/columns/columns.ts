/**
 * What the columns of one table mean: which is which, and in what units. Positions, contacts, attributes, places and
 * requests all come through here. What the names and the first rows leave open is refused, with the key that settles it.
 */
import { InputError, type Place, type Warn } from '../../errors.js';
import { parseDecimal, quoted } from '../numbers.js';
import { candidateColumns, DATE, isNamed, LATITUDE, LONGITUDE, parseHeading, type ColumnNames } from './names.js';
import { nodeColumns, overlookedId, valuesIn, type Rows } from './rivals.js';
import { DAY, TimeColumn } from './time-column.js';
import { baseUnit, inBaseUnit, isDescription, unitNamed, type Quantity, type Unit } from './units.js';

export interface ColumnContext {
  /** The header's place. */
  readonly place: Place;
  /** How the user can name the columns, as a clause. */
  readonly remedy: string;
  readonly warn: Warn;
  /** For the columns whose headings name none. */
  readonly units?: Partial<Record<Quantity, string>>;
}

const NODE_ROLES = ['id', 'node'];
const CLOCK = /^\d\d?:\d\d/;

export class Columns<K extends string = string> {
  /** −1 for a column that the table does not have. */
  readonly at: Readonly<Record<K, number>>;
  private readonly meanings = new Map<number, string>();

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
    if (own && given && own.name !== given)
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
    const date = isLength ? -1 : this.dateBeside(at, unit);
    if (date >= 0) this.meanings.set(date, 'date');
    if (isLength) this.meanings.set(at, `duration in ${unit.name}`);
    return new TimeColumn(at, what, unit, date);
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

  private quote(at: number): string {
    return quoted(this.headings[at]);
  }

  private holdsClocks(at: number): boolean {
    return CLOCK.test(this.rows[0]?.[at] ?? '');
  }

  private dateBeside(time: number, unit: Unit): number {
    const isOfDay = (text: string): boolean => inBaseUnit(parseDecimal(text, true), unit) <= DAY;
    const isClock = this.holdsClocks(time);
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

  private choose(role: string, found: number[], time: number): number {
    const { headings, rows } = this;
    const [first = -1, second] = found;
    const namesNodes = NODE_ROLES.includes(role);
    if (second === undefined) {
      const other = namesNodes && first >= 0 && time >= 0 ? overlookedId(headings, first, rows, time) : -1;
      if (other < 0) return first;
      throw this.fault(`${this.quote(first)} only counts the rows, and ${this.quote(other)} may name the node`);
    }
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
