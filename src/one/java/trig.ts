/**
 * Sine and cosine that round as Java's do on x86-64. `Math.sin` differs from Java's in the last bit for one angle in
 * thirty, and for a host that RandomDirection has sent to a wall, that bit decides which side of the wall it is on.
 *
 * This is the usual table-driven method: the angle is a multiple of π/32 plus a remainder r, the table holds the
 * multiple's sine and cosine to more than double precision, and Taylor series in r do the rest. Angles must be small.
 */

/** The table is worked out in fixed point, with this many bits after the point. */
const BITS = 160n;
const UNIT = 1n << BITS;

const toNumber = (fixed: bigint): number => Number(fixed) / Number(UNIT);
const toFixed = (value: number): bigint => BigInt(value * Number(UNIT));

function arctanOfInverse(n: bigint): bigint {
  let sum = 0n;
  for (let term = UNIT / n, k = 1n; term !== 0n; term /= -n * n, k += 2n) sum += term / k;
  return sum;
}

/** The last 40 bits are rounded off, so that 0 and ±1 come out exactly. */
function fixedSine(x: bigint): bigint {
  let sum = 1n << 39n;
  for (let term = x, k = 2n; term !== 0n; term = (-term * x * x) / (UNIT * UNIT * k * (k + 1n)), k += 2n) sum += term;
  return (sum >> 40n) << 40n;
}

function leading32Bits(fixed: bigint): bigint {
  const dropped = BigInt(fixed.toString(2).length - 32);
  return (fixed >> dropped) << dropped;
}

/** π/32 by Machin's formula, in three parts of which the first two multiply without rounding. */
const SECTOR = (16n * arctanOfInverse(5n) - 4n * arctanOfInverse(239n)) / 32n;
const HEAD = leading32Bits(SECTOR);
const BODY = leading32Bits(SECTOR - HEAD);
const [SECTOR_HEAD, SECTOR_BODY, SECTOR_TAIL] = [HEAD, BODY, SECTOR - HEAD - BODY].map(toNumber);

const SINES = Array.from({ length: 64 }, (_, sector) => fixedSine(SECTOR * BigInt(sector)));
const TABLE = SINES.map((sine, sector) => {
  const cosine = SINES[(sector + 16) % 64];
  const cosineHead = Math.sign(toNumber(cosine)) * 2 ** Math.floor(Math.log2(Math.abs(toNumber(cosine)) * (4 / 3)));
  return {
    sineHead: toNumber(sine),
    sineTail: toNumber(sine - toFixed(toNumber(sine))),
    /** The nearest power of two, which also multiplies without rounding. */
    cosineHead,
    cosineTail: toNumber(cosine - toFixed(cosineHead)),
  };
});

/** The order of the sums is part of the result. */
function shiftedSine(angle: number, sectorsAhead: number): number {
  const sectors = Math.round((angle * 32) / Math.PI);
  const rough = angle - sectors * SECTOR_HEAD;
  const r = rough - sectors * SECTOR_BODY;
  const rError = rough - r - sectors * SECTOR_BODY - sectors * SECTOR_TAIL;
  const { sineHead, sineTail, cosineHead, cosineTail } = TABLE[(sectors + sectorsAhead) & 63];
  const cosine = cosineTail + cosineHead;

  const r2 = r * r;
  const oddTerms = (-1 / 6 + r2 * (1 / 120) + r2 * r2 * (-1 / 5040 + r2 * (1 / 362880))) * (cosine * r * r2);
  const evenTerms = (-1 / 2 + r2 * (1 / 24) + r2 * r2 * (-1 / 720 + r2 * (1 / 40320))) * (sineHead * r2);
  const first = sineHead + cosineHead * r;
  const second = first + cosineTail * r;
  const lostInFirst = sineHead - first + cosineHead * r;
  const lostInSecond = first - second + cosineTail * r;
  return second + (rError * (cosine - r * sineHead) + sineTail + lostInFirst + lostInSecond + oddTerms + evenTerms);
}

export function sin(angle: number): number {
  return shiftedSine(angle, 0);
}

export function cos(angle: number): number {
  return shiftedSine(angle, 16);
}
