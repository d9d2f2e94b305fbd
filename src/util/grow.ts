type Growable = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

/** Returns `array` if it has room for `index`, and otherwise a longer copy with zeros after the old values. */
export function withRoom<T extends Growable>(array: T, index: number): T {
  if (index < array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(16, index + 1, array.length * 2));
  longer.set(array);
  return longer;
}
