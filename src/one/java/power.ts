/**
 * Powers that are correctly rounded, as Java's nearly always are on x86-64. Node's `**` differs from them in the last
 * bit for one argument in ten, and PRoPHET compares values that differ by no more than that.
 */

/** The sum of two doubles, which holds about 106 bits. */
type Wide = readonly [head: number, tail: number];

const LN2: Wide = [Math.LN2, 2.3190468138462996e-17];
const TAYLOR_TERMS = 20;
/** Beyond this the result is not a normal double, and Node's own functions serve. */
const LARGEST_EXPONENT = 660;
const MOST_REMEMBERED = 4096;

function sum([a, aTail]: Wide, [b, bTail]: Wide): Wide {
  const head = a + b;
  const part = head - a;
  const tail = a - (head - part) + (b - part) + aTail + bTail;
  return [head + tail, tail - (head + tail - head)];
}

/** Dekker's product, which splits each head into halves that multiply without rounding. */
function product([a, aTail]: Wide, [b, bTail]: Wide): Wide {
  const [aHigh, bHigh] = [a * 134217729 - (a * 134217729 - a), b * 134217729 - (b * 134217729 - b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  const head = a * b;
  return sum([head, 0], [aHigh * bHigh - head + aHigh * bLow + aLow * bHigh + aLow * bLow, a * bTail + aTail * b]);
}

const INVERSES = Array.from({ length: TAYLOR_TERMS + 1 }, (_, n): Wide => {
  return [1 / n, sum([1, 0], product([1 / n, 0], [-n, 0]))[0] / n];
});

function wideExp(x: Wide): Wide {
  const doublings = Math.round(x[0] / Math.LN2);
  const rest = sum(x, product(LN2, [-doublings, 0]));
  let series: Wide = [1, 0];
  for (let n = Math.abs(rest[0]) < 0.01 ? TAYLOR_TERMS / 2 : TAYLOR_TERMS; n > 0; n--) {
    series = sum([1, 0], product(product(series, rest), INVERSES[n]));
  }
  return [series[0] * 2 ** doublings, series[1] * 2 ** doublings];
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? wideExp([x, 0])[0] : Math.exp(x);
}

/** Raises one base to any power. The same few exponents come again and again, so results are remembered. */
export function powersOf(base: number): (exponent: number) => number {
  const rough = Math.log(base);
  if (!(Math.abs(rough) < LARGEST_EXPONENT)) return (exponent) => base ** exponent;
  const logarithm = sum([rough, 0], sum(product([base, 0], wideExp([-rough, 0])), [-1, 0]));
  const known = new Map<number, number>();
  let [lastExponent, lastPower] = [0, 1];
  return (exponent) => {
    if (exponent === lastExponent) return lastPower;
    let power = known.get(exponent);
    if (power === undefined) {
      const inRange = Math.abs(rough * exponent) < LARGEST_EXPONENT;
      power = inRange ? wideExp(product(logarithm, [exponent, 0]))[0] : base ** exponent;
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(exponent, power);
    }
    lastExponent = exponent;
    return (lastPower = power);
  };
}
