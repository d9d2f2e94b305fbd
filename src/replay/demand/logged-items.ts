/** The items that a request log names, by numbers or by any text, and their sizes. */
import { inBaseUnit, type Unit } from '../../io/columns/units.js';
import type { TableRow } from '../../io/table.js';
import type { Warn } from '../../errors.js';
import { replayKeys as keys } from '../../settings/keys/replay.js';
import type { Settings } from '../../settings/settings.js';
import { ColumnBuilder, sharedColumn } from '../../timeline/column.js';
import { numbersFor } from './numbering.js';

const MOST_ITEMS = 1e8;

export interface LoggedCatalogue {
  /** The highest item. */
  readonly count: number;
  /** By item, up to `Content.count`, if the log gives sizes. */
  readonly sizes?: Float64Array;
  /** Each item's id in the log, from item 1, if they were numbered anew. */
  readonly ids?: readonly string[];
}

/** Until all rows are read, an item has a code: its own number, or for any other id a negative one. */
export class LoggedItems {
  private readonly codes = new ColumnBuilder(Int32Array);
  private readonly texts = new Map<string, number>();
  private readonly sizes = new Map<number, number>();
  private sizeUnit?: Unit;
  private sizesVary = false;
  private readonly limit: number | undefined;
  /** The first row whose number is outside `Content.count`, which is a fault only in a log of numbers. */
  private pastLimit?: Error;

  constructor(private readonly settings: Settings) {
    this.limit = settings.find(keys.count);
  }

  codeOf(row: TableRow): number {
    const number = row.decimal(row.columns.at.content);
    if (this.limit !== undefined && (number === 0 || number > this.limit)) {
      const cause = `content must be a whole number from 1 to Content.count, ${this.limit}, not ${number}`;
      this.pastLimit ??= row.fault(cause);
    }
    if (Number.isInteger(number) && number >= 1 && number <= MOST_ITEMS) return number;
    const text = number === 0 ? '0' : row.text('content');
    if (/^(|#N\/A|#[A-Z/0]+[!?])$/.test(text)) throw row.fault(`content is ${text || 'empty'}`);
    if (!this.texts.has(text)) this.texts.set(text, -1 - this.texts.size);
    return this.texts.get(text)!;
  }

  add(code: number, row: TableRow): void {
    this.codes.push(code);
    if (row.columns.at.size < 0 || /^-?$/.test(row.text('size'))) return;
    const bytes = Math.round(inBaseUnit(row.number('size'), (this.sizeUnit ??= row.columns.unit('size', 'size'))));
    if (!(bytes >= 0 && bytes <= Number.MAX_SAFE_INTEGER)) throw row.fault(`the size cannot be ${row.text('size')}`);
    const known = this.sizes.get(code) ?? bytes;
    this.sizesVary ||= known !== bytes;
    this.sizes.set(code, Math.max(known, bytes, 0));
  }

  /** Items keep their numbers if all have one, unless `renumber` is set. */
  finish(renumber: boolean, warn: Warn): { item: Uint32Array; catalogue: LoggedCatalogue } {
    const codes = this.codes.finish();
    const item = sharedColumn(Uint32Array, codes.length);
    if (this.pastLimit && !renumber && [...this.texts.keys()].every((text) => /^\d+$/.test(text))) throw this.pastLimit;
    if (!renumber && this.texts.size === 0) {
      item.set(codes);
      const count = item.reduce((most, number) => Math.max(most, number));
      return { item, catalogue: { count, sizes: this.sizesBy((code) => code, count, warn) } };
    }
    const distinct = [...new Set(codes)];
    const count = this.limit ?? distinct.length;
    if (distinct.length > count)
      throw this.settings.fault(keys.count.name, `Request.file asks for ${distinct.length} items`);
    const texts = [...this.texts.keys()];
    const names = distinct.map((code) => (code > 0 ? String(code) : texts[-1 - code]));
    const numbers = new Map<number, number>();
    const ids: string[] = [];
    numbersFor(names, count).forEach((number, i) => {
      numbers.set(distinct[i], number);
      ids[number - 1] = names[i];
    });
    codes.forEach((code, row) => (item[row] = numbers.get(code)!));
    if (!renumber) warn(`its ${distinct.length} distinct contents are numbered from 1, in an arbitrary order`);
    return { item, catalogue: { count, ids, sizes: this.sizesBy((code) => numbers.get(code)!, count, warn) } };
  }

  /** An item whose size the log does not give has the mean of the others. */
  private sizesBy(numberOf: (code: number) => number, count: number, warn: Warn): Float64Array | undefined {
    if (this.sizes.size === 0) return undefined;
    if (this.settings.has(keys.size.name)) return void warn('its sizes are not used, since Content.size is set');
    if (this.sizesVary) warn('some items have several sizes; the largest counts');
    const mean = [...this.sizes.values()].reduce((sum, bytes) => sum + bytes) / this.sizes.size;
    const sizes = sharedColumn(Float64Array, (this.limit ?? count) + 1).fill(Math.max(1, Math.round(mean)), 1);
    for (const [code, bytes] of this.sizes) sizes[numberOf(code)] = Math.max(1, bytes);
    return sizes;
  }
}
