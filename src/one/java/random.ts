const MASK = 0xffffff;
// The multiplier 0x5DEECE66D, split at 24 bits so that every product is exact.
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;

/** The 48-bit generator that the Java platform specifies for `java.util.Random`. */
export class JavaRandom {
  private high: number;
  private low: number;
  private spareGaussian: number | undefined;

  constructor(seed: number) {
    this.high = ((seed >> 24) ^ MULTIPLIER_HIGH) & MASK;
    this.low = (seed ^ MULTIPLIER_LOW) & MASK;
  }

  /** Uniform in [0, 1). */
  double(): number {
    return ((this.bits31() >>> 5) * 2 ** 27 + (this.bits31() >>> 4)) / 2 ** 53;
  }

  between(low: number, high: number): number {
    return (high - low) * this.double() + low;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    if ((count & (count - 1)) === 0) return Math.floor(this.bits31() * (count / 2 ** 31));
    for (;;) {
      const bits = this.bits31();
      const value = bits % count;
      if (bits - value + count <= 2 ** 31) return value;
    }
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** Marsaglia's polar method, which yields two values at a time. */
  gaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const u = 2 * this.double() - 1;
      const v = 2 * this.double() - 1;
      const square = u * u + v * v;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = v * scale;
      return u * scale;
    }
  }

  /** Shuffles in place with the draws of `Collections.shuffle`. */
  shuffle(items: { length: number; [index: number]: number }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
  }

  private bits31(): number {
    const product = this.low * MULTIPLIER_LOW + 0xb;
    const carry = Math.floor(product / 2 ** 24);
    this.high = (Math.imul(this.high, MULTIPLIER_LOW) + Math.imul(this.low, MULTIPLIER_HIGH) + carry) & MASK;
    this.low = (product - carry * 2 ** 24) | 0;
    return (this.high << 7) | (this.low >>> 17);
  }
}

/** Multiplying by one of these is faster than dividing. Each is a hair too large, so a whole quotient stays whole. */
const RECIPROCALS = new Float64Array(4096).map((_, size) => (1 + 2 ** -50) / size);

/**
 * Shuffles the first `count` items as `Collections.shuffle` does with a new `Random(seed)`. A run may do this for all
 * its hosts every second, so the generator is held here in two locals, of 32 and 16 bits. The items must be the numbers
 * below `count`, and `places` is filled with where each ends up.
 */
export function shuffleWithSeed(items: Int32Array, count: number, seed: number, places: Int32Array): void {
  let high = (seed >> 16) ^ 0x5deec;
  let low = (seed ^ 0xe66d) & 0xffff;
  for (let size = count | 0; size > 1;) {
    const product = (Math.imul(low, 0xe66d) + 0xb) | 0;
    high = (Math.imul(high, 0xdeece66d | 0) + Math.imul(low, 0x5deec) + (product >>> 16)) | 0;
    low = product & 0xffff;
    const bits = high >>> 1;
    const last = (size - 1) | 0;
    let other: number;
    if ((size & last) === 0) other = bits >>> Math.clz32(size);
    else {
      const quotient = size < RECIPROCALS.length ? bits * RECIPROCALS[size] : bits / size;
      other = (bits - Math.imul(quotient | 0, size)) | 0;
      if (((bits - other + last) | 0) < 0) continue;
    }
    const chosen = items[other];
    items[other] = items[last];
    items[last] = chosen;
    places[chosen] = size = last;
  }
  places[items[0]] = 0;
}
