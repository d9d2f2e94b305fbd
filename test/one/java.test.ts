import { expect, test } from 'vitest';
import { JavaHashMap } from '../../src/one/java/hash-map.js';
import { hashtableOrder, stringHash } from '../../src/one/java/hashing.js';
import { powersOf } from '../../src/one/java/power.js';
import { JavaRandom, shuffleWithSeed } from '../../src/one/java/random.js';
import { javaSort } from '../../src/one/java/sort.js';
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
  expect([2 ** -44, 2 ** -20].map(doubleText)).toEqual(['5.6843418860808015E-14', '9.5367431640625E-7']);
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

const mixed = (hash, value) => (Math.imul(hash, 31) + value) | 0;

test('a seeded shuffle makes the same draws', () => {
  for (const [seed, length] of [
    [0, 1],
    [7, 2],
    [43_200, 126],
    [-5, 64],
    [2 ** 31 - 1, 5000],
  ]) {
    const [fast, slow, places] = [0, 1, 2].map(() => Int32Array.from({ length }, (_, i) => i));
    shuffleWithSeed(fast, length, seed, places);
    new JavaRandom(seed).shuffle(slow);
    expect(fast.join()).toBe(slow.join());
    expect(fast.every((item, place) => places[item] === place)).toBe(true);
  }
});

test("a HashMap's order, through growth, removals and buckets that become trees", () => {
  const alike = ['Aa', 'BB', 'C#'];
  const keys = [
    (k) => `M${k}`,
    (k) => String.fromCharCode(64 * (k % 40) + 48 + (Math.floor(k / 40) % 3)),
    (k) => [1, 3, 9].map((by) => alike[Math.floor(k / by) % 3]).join('') + Math.floor(k / 27),
  ];
  let hash = 0;
  for (let seed = 0; seed < 12; seed++) {
    const [random, map] = [new JavaRandom(seed), new JavaHashMap((key) => key)];
    const count = 20 + random.below(400);
    for (let change = 0; change < 3 * count; change++) {
      const key = keys[seed % 3](random.below(count));
      if (random.below(3) === 0) map.delete(key);
      else map.set(key, key);
      hash = mixed(hash, stringHash(map.values().join()));
    }
    expect(map.values().toSorted((a, b) => map.rankOf(a) - map.rankOf(b))).toEqual(map.values());
  }
  expect(hash).toBe(-1714649854);
});

test("a sort makes Java's comparisons in Java's order, even where they contradict each other", () => {
  let hash = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new JavaRandom(seed);
    let value = 0;
    const next = () => (random.below(seed % 4 === 0 ? 1 : 40) === 0 ? random.below(1000) : value + random.below(3));
    const items = Array.from({ length: random.below(seed < 30 ? 70 : 900) }, () => (value = next()));
    javaSort(items, (x, y) => {
      hash = mixed(hash, x * 1009 + y);
      return items.length < 32 && (x + y) % 5 === 0 ? 0 : x - y;
    });
    hash = mixed(hash, stringHash(`[${items.join(', ')}]`));
  }
  expect(hash).toBe(1720985758);
});

test('powers, to the last bit', () => {
  const [random, power, bits] = [new JavaRandom(3), powersOf(0.98), new DataView(new ArrayBuffer(8))];
  let hash = 0;
  for (let i = 0; i < 500; i++) {
    bits.setFloat64(0, power(random.double() * 100));
    hash = mixed(hash, bits.getInt32(4));
  }
  expect(hash).toBe(2086660205);
});
