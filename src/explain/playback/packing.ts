/**
 * Plain data with Int32Array columns, as bytes that compress well: the length of a JSON text, that text, and then each
 * column's differences as zigzag varints. The page's script imports this file too.
 */

const MOST_BYTES_A_NUMBER = 5;

export function pack(data: unknown): Uint8Array {
  const columns: Int32Array[] = [];
  const json = JSON.stringify(data, (_, value: unknown) =>
    value instanceof Int32Array ? (columns.push(value), { $column: value.length }) : value,
  );
  const text = new TextEncoder().encode(json);
  const bytes = new Uint8Array(
    columns.reduce((sum, { length }) => sum + MOST_BYTES_A_NUMBER * length, 4 + text.length),
  );
  new DataView(bytes.buffer).setUint32(0, text.length);
  bytes.set(text, 4);
  let at = 4 + text.length;
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      const difference = (column[i] - (i > 0 ? column[i - 1] : 0)) | 0;
      let rest = ((difference << 1) ^ (difference >> 31)) >>> 0;
      for (; rest >= 128; rest >>>= 7) bytes[at++] = (rest & 127) | 128;
      bytes[at++] = rest;
    }
  }
  return bytes.subarray(0, at);
}

export function unpack(bytes: Uint8Array): unknown {
  let at = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, at)), (_, value: { $column?: number } | null) => {
    if (typeof value?.$column !== 'number') return value;
    const column = new Int32Array(value.$column);
    for (let i = 0, sum = 0; i < column.length; i++) {
      let zigzag = 0;
      for (let shift = 0, byte = 128; byte >= 128; shift += 7) zigzag |= ((byte = bytes[at++]) & 127) << shift;
      column[i] = sum = (sum + ((zigzag >>> 1) ^ -(zigzag & 1))) | 0;
    }
    return column;
  });
}
