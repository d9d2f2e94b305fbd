/**
 * Parquet has no type for a length of time. Arrow's writers (pandas, Polars) store it as a plain integer, and keep its
 * unit in their own schema: a FlatBuffers message, in base 64, among the file's metadata.
 */

const DURATION_TYPE = 18;
const UNITS = ['s', 'ms', 'us', 'ns'];

/** The unit of each column of durations, by its name. */
export function durationUnits(encodedSchema: string): Map<string, string> {
  const bytes = Buffer.from(encodedSchema, 'base64');
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  /** Where a table keeps one of its fields; 0 if it has the default. */
  const field = (table: number, number: number): number => {
    const layout = table - bytes.readInt32LE(table);
    const slot = 4 + 2 * number;
    const offset = slot < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + slot) : 0;
    return offset && table + offset;
  };
  // The message follows its length, and since Arrow 0.15 a marker before that.
  const message = follow(bytes.readInt32LE(0) === -1 ? 8 : 4);
  const schema = follow(field(message, 2));
  const columns = follow(field(schema, 1));
  const units = new Map<string, string>();
  for (let number = 0; number < bytes.readUInt32LE(columns); number++) {
    const column = follow(columns + 4 + 4 * number);
    if (bytes[field(column, 2)] !== DURATION_TYPE) continue;
    const name = follow(field(column, 0));
    const unit = field(follow(field(column, 3)), 0);
    units.set(bytes.toString('utf8', name + 4, name + 4 + bytes.readUInt32LE(name)), unit ? UNITS[bytes[unit]] : 'ms');
  }
  return units;
}
