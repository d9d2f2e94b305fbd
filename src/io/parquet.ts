/**
 * A Parquet table as comma-separated text, so that its columns are understood exactly as those of any other table.
 * The header is line 1, and row n is line n + 1.
 */
import { parquetMetadataAsync, parquetRead, parquetSchema, type AsyncBuffer, type SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError, isInputError, messageOf } from '../errors.js';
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
  const { type, coordinates } = (value ?? {}) as { type?: string; coordinates?: number[] };
  return type === 'Point' && coordinates ? `POINT(${coordinates[0]} ${coordinates[1]})` : '';
}

/** Timestamps have become seconds, whatever Trace.timeUnit says of plain numbers. */
function headingOf({ name, type, converted_type: converted, logical_type: logical }: SchemaElement): string {
  const isTimestamp = type === 'INT96' || logical?.type === 'TIMESTAMP' || converted?.startsWith('TIMESTAMP');
  return cellOf(isTimestamp ? `${name} (s)` : name);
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
  yield Buffer.from(`${flat.map(({ element }) => headingOf(element)).join(',')}\n`);
  let [rowStart, groupEnd] = [0, 0];
  for (const group of metadata.row_groups) {
    for (groupEnd += Number(group.num_rows); rowStart < groupEnd;) {
      const rowEnd = Math.min(groupEnd, rowStart + (rowStart === 0 ? FIRST_ROWS : BATCH_ROWS));
      let rows: unknown[][] = [];
      const onComplete = (read: unknown[][]): void => void (rows = read);
      await parquetRead({ file, metadata, columns, rowStart, rowEnd, compressors, parsers, onComplete });
      if (rows.length !== rowEnd - rowStart) throw new Error('rows are missing');
      for (let at = 0; at < rows.length; at += PIECE_ROWS) {
        const lines = rows.slice(at, at + PIECE_ROWS).map((row) => `${row.map(cellOf).join(',')}\n`);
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
