/** Numbers as Java prints them. */

/** The shortest form. Java 17 allows a power of two only half the usual error, and so may give it one more digit. */
function exponential(value: number): string {
  const shortest = value.toExponential();
  if (2 ** Math.round(Math.log2(Math.abs(value))) !== Math.abs(value)) return shortest;
  const [exact, kept] = [value.toExponential(40), shortest.replace(/^-|\.|e.*/g, '').length];
  const dropped = Number(`0.${exact.replace(/^-|\.|e.*/g, '').slice(kept)}`);
  const error = Number(`${Math.min(dropped, 1 - dropped).toFixed(20)}e${Number(exact.split('e')[1]) + 1 - kept}`);
  const isClose = value.toExponential(kept - 1) === shortest && error < Math.abs(value) * 2 ** -54;
  return isClose || kept === 17 ? shortest : value.toExponential(kept);
}

/** `Double.toString`: `100.0`, and `1.048E7` outside 0.001 to ten million. */
export function doubleText(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [digits, exponent] = exponential(value).split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** `%.Nf`, which rounds the shortest decimal form half up: 1.005 gives 1.01, where `toFixed` gives 1.00. */
export function fixedText(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const kept = Number(exponent) + 1 + decimals;
  const units = kept < 0 ? 0n : BigInt(digits.slice(0, kept).padEnd(kept, '0')) + (digits[kept] >= '5' ? 1n : 0n);
  const text = String(units).padStart(decimals + 1, '0');
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return decimals === 0 ? sign + text : `${sign}${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
}
