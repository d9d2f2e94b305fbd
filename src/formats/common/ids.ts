/** The ids that a trace gives its nodes. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../errors.js';
import { restoreCell } from '../../io/csv-text.js';
import { decodeUnmarked } from '../../io/decode.js';
import type { Dialect } from '../../io/layout.js';
import { LIMITS } from '../../io/limits.js';
import { NameTable } from '../../io/name-table.js';
import { quoted } from '../../io/numbers.js';
import type { TraceInput } from './input.js';

const NUMBER_AT_END = /^(\D*)(\d{1,15})$/;

/** Sorts `items` by their ids, with `n2` before `n10`. The order is the same in every locale. */
export function sortByIds(items: number[], ids: readonly string[]): number[] {
  const keyed = items.map((item) => {
    const [, stem = ids[item], digits = -1] = NUMBER_AT_END.exec(ids[item]) ?? [];
    return { item, stem, number: Number(digits) };
  });
  const compare = (p: string, q: string): number => (p < q ? -1 : p > q ? 1 : 0);
  keyed.sort((p, q) => compare(p.stem, q.stem) || p.number - q.number || compare(ids[p.item], ids[q.item]));
  return keyed.map(({ item }) => item);
}

/** Undoes what a format does to the text in it. */
export type Unescape = (text: string) => string;

export function unescapeFor({ separator }: Dialect): Unescape {
  return separator === ' ' ? (text) => text : restoreCell;
}

/** Gives each id a number, in the order in which the file first names them. */
export class IdBook {
  readonly ids: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly kinds: string[] = [];
  /** For each whole number that was first met as `7.0` or `07`, that spelling. */
  private readonly spellings = new Map<string, string>();
  private hasFractions = false;
  private readonly warned = new Set<boolean>();

  constructor(private readonly input: TraceInput) {}

  /** In SUMO a person and a vehicle may share an id. The one that comes second becomes `KIND:ID`. */
  numberOf(id: string, kind = ''): number {
    const known = this.numbers.get(id);
    if (known !== undefined) return this.kinds[known] === kind ? known : this.numberOf(`${kind}:${id}`, kind);
    if (this.ids.length === LIMITS.nodes) {
      throw new InputError(`the trace has more than the limit of ${LIMITS.nodes} nodes`, this.input.place);
    }
    this.numbers.set(id, this.ids.length);
    this.kinds.push(kind);
    return this.ids.push(id) - 1;
  }

  table(unescape: Unescape, kind = ''): NameTable {
    return new NameTable((bytes) => this.numberOf(this.idOf(bytes, unescape), kind));
  }

  /** As `table`, for the tables that pass through spreadsheets and data frames, which turn `7` into `7.0` in places. */
  looseTable(unescape: Unescape, prefix = ''): NameTable {
    return new NameTable((bytes) => {
      const id = prefix + this.idOf(bytes, unescape);
      return this.numberOf(this.numbers.has(id) ? id : this.firstSpelling(id));
    });
  }

  private idOf(bytes: Buffer, unescape: Unescape): string {
    const id = this.textOf(bytes, unescape);
    if (id === '') throw this.input.badRow('the id is empty');
    return id;
  }

  private firstSpelling(id: string): string {
    // SUMO calls the vehicles of a flow 7.0, 7.1 and so on.
    this.hasFractions ||= /^\d+\.\d*[1-9]$/.test(id);
    const [, plain] = /^0*(\d+)(?:[.,]0+)?$/.exec(id) ?? [];
    if (plain === undefined) return id;
    const first = this.numbers.has(plain) ? plain : this.spellings.get(plain);
    if (first === undefined) {
      if (plain !== id) this.spellings.set(plain, id);
      return id;
    }
    const isSame = !this.hasFractions && ![id, first].some((text) => /^0\d/.test(text));
    if (!this.warned.has(isSame))
      this.input.warn(`ids such as ${first} and ${id} are ${isSame ? 'one node' : 'kept apart'}`);
    this.warned.add(isSame);
    return isSame ? first : id;
  }

  /** An id, or the name of a group or a lane. */
  textOf(bytes: Buffer, unescape: Unescape): string {
    if (bytes.length > LIMITS.idBytes) throw this.input.badRow(`a name is longer than ${LIMITS.idBytes} bytes`);
    if (!isUtf8(bytes)) {
      this.input.warn(
        'some names are not UTF-8, and were read as Windows-1252; Trace.encoding names another code page',
      );
    }
    const text = unescape(decodeUnmarked(bytes)).normalize();
    if (/\p{Cc}/u.test(text)) throw this.input.badRow(`the name ${quoted(text)} holds a control character`);
    return text;
  }
}
