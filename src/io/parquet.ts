/**
 * A Parquet table as comma-separated text, so that its columns are understood exactly as those of any other table.
 * The header is line 1, and row n is line n + 1.
 */
import { isUtf8 } from 'node:buffer';
import { parquetMetadataAsync, parquetRead, parquetSchema, type AsyncBuffer, type SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError, isInputError, messageOf } from '../errors.js';
import { durationUnits } from './arrow-schema.js';
import { parseHeading } from './columns/names.js';
import { defuseCell } from './csv-text.js';
import { checkUnpackedSize, readRegion, type Region } from './region.js';

/** The first rows come by themselves, since telling the format needs no more. */
const FIRST_ROWS = 5000;
const BATCH_ROWS = 250_000;
const PIECE_ROWS = 5000;

const parsers = {
  timestampFromMilliseconds: (value: bigint) => Number(value) / 1e3,
  timestampFromMicroseconds: (value: bigint) => Number(value) / 1e6,
  timestampFromNanoseconds: (value: bigint) => Number(value / 1000n) / 1e6,
  dateFromDays: (days: number) => new Date(days * 86_400_000).toISOString().slice(0, 10),
};

function cellOf(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    return Number.isNaN(value) ? '' : String(value);
  }
  if (typeof value === 'string') {
    return /^\w[\w.#:/]*$/.test(value)
      ? value
      : `"${defuseCell(value)
          .replace(/[\r\n]/g, ' ')
          .replaceAll('"', '""')}"`;
  }
  if (value instanceof Uint8Array) return cellOfBytes(Buffer.from(value));
  const { type, coordinates } = (value ?? {}) as { type?: string; coordinates?: number[] };
  return type === 'Point' && coordinates ? `POINT(${coordinates[0]} ${coordinates[1]})` : '';
}

/** Bytes that are no text, such as a MAC address, are written in hexadecimal. */
function cellOfBytes(bytes: Buffer): string {
  const text = bytes.toString();
  return isUtf8(bytes) && !/\p{Cc}|^\s|\s$/u.test(text) ? cellOf(text) : `0x${bytes.toString('hex')}`;
}

/** A time of day that has `digits` decimals, as a clock. Some writers store lengths of time so too. */
function clockOf(ticks: bigint, digits: number): string {
  if (ticks < 0n) return `-${clockOf(-ticks, digits)}`;
  const perSecond = 10n ** BigInt(digits);
  const seconds = ticks / perSecond;
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  return `${parts.join(':')}.${String(ticks % perSecond).padStart(digits, '0')}`;
}

/** DuckDB's intervals are months, days and milliseconds. A month has no fixed length, so it makes no number. */
function secondsOfInterval(bytes: Buffer): string {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => bytes.readUInt32LE(at));
  return months > 0 ? `${months} months` : String(days * 86_400 + milliseconds / 1000);
}

interface Column {
  readonly heading: string;
  readonly cell: (value: unknown) => string;
}

const DIGITS: Partial<Record<string, number>> = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** A type's own unit goes in the heading, so that it counts whatever Trace.timeUnit says of plain numbers. */
function columnOf(element: SchemaElement, durationUnit: string | undefined): Column {
  const { name, type, converted_type: converted, logical_type: logical } = element;
  const inUnit = (unit: string): string =>
    cellOf(`${parseHeading(name).unit ? parseHeading(name).name : name} (${unit})`);
  const digits = DIGITS[logical?.type === 'TIME' ? logical.unit : (converted?.replace(/^TIME_/, '') ?? '')];
  if (digits) {
    return {
      heading: cellOf(name),
      cell: (value) => (value === null || value === undefined ? '' : clockOf(BigInt(value as bigint), digits)),
    };
  }
  if (converted === 'INTERVAL') {
    // hyparquet refuses the type, but gives its bytes.
    delete element.converted_type;
    delete element.logical_type;
    return {
      heading: inUnit('s'),
      cell: (value) => (value ? secondsOfInterval(Buffer.from(value as Uint8Array)) : ''),
    };
  }
  const isTimestamp = type === 'INT96' || logical?.type === 'TIMESTAMP' || converted?.startsWith('TIMESTAMP');
  const unit = isTimestamp ? 's' : durationUnit;
  return { heading: unit ? inUnit(unit) : cellOf(name), cell: cellOf };
}

function bufferOf(region: Region): AsyncBuffer {
  return {
    byteLength: region.length,
    slice(start, end = region.length) {
      if (!(start >= 0 && start <= end && end <= region.length)) throw new Error('it points outside itself');
      const bytes = new ArrayBuffer(end - start);
      readRegion(region, start, Buffer.from(bytes));
      return bytes;
    },
  };
}

async function* linesOf(region: Region, name: string): AsyncGenerator<Buffer> {
  const file = bufferOf(region);
  const metadata = await parquetMetadataAsync(file, { parsers });
  const size = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  checkUnpackedSize(size, region, name);
  const flat = parquetSchema(metadata).children.filter(({ children }) => children.length === 0);
  const columns = flat.map(({ element }) => element.name);
  const arrowSchema = metadata.key_value_metadata?.find(({ key }) => key === 'ARROW:schema')?.value;
  const units = arrowSchema ? durationUnits(arrowSchema) : undefined;
  const written = flat.map(({ element }) => columnOf(element, units?.get(element.name)));
  const lineOf = (row: unknown[]): string => `${row.map((value, at) => written[at].cell(value)).join(',')}\n`;
  yield Buffer.from(`${written.map(({ heading }) => heading).join(',')}\n`);
  let [rowStart, groupEnd] = [0, 0];
  for (const group of metadata.row_groups) {
    for (groupEnd += Number(group.num_rows); rowStart < groupEnd;) {
      const rowEnd = Math.min(groupEnd, rowStart + (rowStart === 0 ? FIRST_ROWS : BATCH_ROWS));
      let rows: unknown[][] = [];
      const onComplete = (read: unknown[][]): void => void (rows = read);
      await parquetRead({ file, metadata, columns, rowStart, rowEnd, compressors, parsers, utf8: false, onComplete });
      if (rows.length !== rowEnd - rowStart) throw new Error('rows are missing');
      for (let at = 0; at < rows.length; at += PIECE_ROWS) {
        const lines = rows.slice(at, at + PIECE_ROWS).map(lineOf);
        yield Buffer.from(lines.join(''));
      }
      rowStart = rowEnd;
    }
  }
}

export async function* parquetAsText(region: Region, file: string): AsyncGenerator<Buffer> {
  try {
    yield* linesOf(region, file);
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`the Parquet file is cut short or damaged (${messageOf(error)})`, { file });
  }
}
