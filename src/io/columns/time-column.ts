import { notANumber, parseDate, parseTime, quoted, type DateOrder } from '../numbers.js';
import { parseDigits, type DigitForm } from './digit-times.js';
import { inBaseUnit, type Unit } from './units.js';

/** What the rows of traces and of small tables have in common. */
export interface Cells {
  /** NaN for what is not a plain number. */
  decimal(cell: number): number;
  text(cell: number): string;
  fault(cause: string): Error;
}

export const DAY = 86_400;
/** A date of five digits is a spreadsheet's count of days, and a shorter one the number of a day of the trace. */
const SERIAL_1970 = 25_569;

export interface TimeForm {
  /** Of plain numbers. */
  readonly unit: Unit;
  /** What the first rows hold. A clock has no date, unless one is beside it. */
  readonly holds: 'numbers' | 'clocks' | 'dates';
  readonly digits?: DigitForm;
  /** The column of dates; −1 if there is none. */
  readonly dateAt: number;
  readonly dateOrder?: DateOrder;
}

/** Reads seconds from a column of numbers in some unit, of clock times or of dates, perhaps with the date beside it. */
export class TimeColumn {
  private lastDate: string | undefined;
  private midnight = NaN;

  constructor(
    readonly at: number,
    private readonly what: string,
    readonly form: TimeForm,
  ) {}

  /** Whether the times begin anew each day. */
  get lacksDates(): boolean {
    return this.form.holds === 'clocks' && this.form.dateAt < 0;
  }

  /** Whether each value is a number, whose unit may have been guessed. */
  get isCounted(): boolean {
    return this.form.holds === 'numbers' && this.form.dateAt < 0;
  }

  read(row: Cells): number {
    const { unit, digits, dateAt } = this.form;
    const number = digits ? NaN : row.decimal(this.at);
    const seconds = Number.isNaN(number) ? this.parse(row) : inBaseUnit(number, unit);
    return dateAt < 0 ? seconds : this.onItsDate(row, seconds);
  }

  private parse(row: Cells): number {
    const { digits, dateAt, dateOrder } = this.form;
    const text = row.text(this.at);
    let seconds = digits ? parseDigits(text, digits) : parseTime(text, false, dateOrder);
    if (Number.isNaN(seconds) && digits && text !== '') {
      const cause = `${this.what} is ${quoted(text)}, but the first rows are ${digits}`;
      throw row.fault(`${cause}; if they are numbers, give their unit with --time-unit or in the header`);
    }
    if (Number.isNaN(seconds)) seconds = parseDate(text, dateOrder);
    // Beside a date, `10:30` is hours and minutes, and a zone may follow.
    if (Number.isNaN(seconds) && (dateAt >= 0 || /m$/i.test(text))) seconds = parseTime(`1970-01-01 ${text}`);
    if (Number.isNaN(seconds)) throw row.fault(this.doubtAboutOrder(this.what, text) ?? notANumber(this.what, text));
    return seconds;
  }

  private doubtAboutOrder(what: string, text: string): string | undefined {
    const { dateOrder } = this.form;
    const [date] = /^\d\d?([-/.])\d\d?\1\d\d(\d\d)?(?!\d)/.exec(text) ?? [];
    if (date === undefined || !Number.isNaN(parseDate(date, dateOrder))) return undefined;
    if (dateOrder) return `${what} is ${quoted(text)}, which is no ${dateOrder} date; see Trace.dateOrder`;
    const remedy = 'use --set Trace.dateOrder=day-first or month-first, or write dates as YYYY-MM-DD';
    return `${what} is ${quoted(text)}, in which the day or the month may come first; ${remedy}`;
  }

  private onItsDate(row: Cells, seconds: number): number {
    const date = row.text(this.form.dateAt);
    if (date !== this.lastDate) {
      this.lastDate = date;
      this.midnight = /^\d{1,5}$/.test(date)
        ? (Number(date) - (date.length < 5 ? 0 : SERIAL_1970)) * DAY
        : parseDate(date, this.form.dateOrder);
    }
    if (Number.isNaN(this.midnight)) {
      throw row.fault(
        this.doubtAboutOrder('the date', date) ?? `the date is ${quoted(date)}; write dates as YYYY-MM-DD`,
      );
    }
    if (seconds > DAY && !row.text(this.at).includes(':')) {
      const remedy = 'use --time-unit hhmmss if it is HHMMSS, or name the date\'s column "-" to skip it';
      throw row.fault(`${this.what} is ${seconds} s, which is no time of day; ${remedy}`);
    }
    return this.midnight + seconds;
  }
}
