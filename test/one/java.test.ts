import { expect, test } from 'vitest';
import { hashtableOrder, stringHash } from '../../src/one/java/hashing.js';
import { JavaRandom } from '../../src/one/java/random.js';
import { doubleText, fixedText } from '../../src/one/java/text.js';
import { cos, sin } from '../../src/one/java/trig.js';

// Every expected value was printed by OpenJDK 17 on x86-64.

test('the random stream', () => {
  const random = new JavaRandom(-42);
  const items = [0, 1, 2, 3, 4, 5];
  const draws = [random.double(), random.below(10), random.below(64), random.gaussian(), random.gaussian()];
  random.shuffle(items);
  expect([...draws, ...items]).toEqual([
    0.2726154686397476, 2, 45, -1.2765111297168648, -0.9107612458970301, 2, 4, 1, 0, 3, 5,
  ]);
});

test('doubles as text', () => {
  const values = [100, -0, 0.001, 0.00099, 9999999.5, 1e7, 10480000.125, -2551000.25];
  expect(values.map(doubleText).join(' ')).toBe('100.0 -0.0 0.001 9.9E-4 9999999.5 1.0E7 1.0480000125E7 -2551000.25');
});

test('fixed decimals round half up, from the shortest form', () => {
  const values = [1.005, 0.125, 2.675, 0.004, 0.0004, 99.995, -0.001, 1e21];
  expect(values.map((value) => fixedText(value, 2)).join(' ')).toBe(
    '1.01 0.13 2.68 0.00 0.00 100.00 -0.00 1000000000000000000000.00',
  );
  expect([0.5, 2.5, 0.4].map((value) => fixedText(value, 0))).toEqual(['1', '3', '0']);
});

test("a Hashtable's order, after it has grown twice", () => {
  const hashes = Array.from({ length: 20 }, (_, i) => stringHash(`${i * 37}.0,${i % 3}.5`));
  expect(hashtableOrder(hashes)).toEqual([0, 18, 4, 1, 8, 19, 16, 6, 7, 13, 3, 10, 14, 11, 15, 12, 9, 5, 2, 17]);
});

test('sine and cosine, to the last bit', () => {
  const random = new JavaRandom(1);
  const bits = new DataView(new ArrayBuffer(8));
  let hash = 0;
  for (let i = 0; i < 20_000; i++) {
    const angle = random.double() * 9.5 - 3.2;
    for (const value of [sin(angle), cos(angle)]) {
      bits.setFloat64(0, value);
      hash = (Math.imul(hash, 31) + bits.getInt32(4)) | 0;
    }
  }
  expect(hash).toBe(-420962719);
});
