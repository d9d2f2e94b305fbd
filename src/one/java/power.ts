/**
 * Powers that are correctly rounded, as Java's nearly always are on x86-64. Node's `**` differs from them in the last
 * bit for one argument in ten, and PRoPHET compares values that differ by no more than that.
 */

/** The sum of two doubles, which holds about 106 bits. */
interface Wide {
  readonly head: number;
  readonly tail: number;
}

const wide = (head: number, tail = 0): Wide => ({ head, tail });

const LN2 = wide(Math.LN2, 2.3190468138462996e-17);
const TAYLOR_TERMS = 20;
/** Beyond this the result is not a normal double, and Node's own functions serve. */
const LARGEST_EXPONENT = 660;
const MOST_REMEMBERED = 4096;

function sum({ head: a, tail: aTail }: Wide, { head: b, tail: bTail }: Wide): Wide {
  const head = a + b;
  const part = head - a;
  const tail = a - (head - part) + (b - part) + aTail + bTail;
  return wide(head + tail, tail - (head + tail - head));
}

/** Dekker's product, which splits each head into halves that multiply without rounding. */
function product({ head: a, tail: aTail }: Wide, { head: b, tail: bTail }: Wide): Wide {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const head = a * b;
  return sum(wide(head), wide(aHigh * bHigh - head + aHigh * bLow + aLow * bHigh + aLow * bLow, a * bTail + aTail * b));
}

const INVERSES = Array.from({ length: TAYLOR_TERMS + 1 }, (_, n): Wide => {
  return wide(1 / n, sum(wide(1), product(wide(1 / n), wide(-n))).head / n);
});

function wideExp(x: Wide): Wide {
  const doublings = Math.round(x.head / Math.LN2);
  const rest = sum(x, product(LN2, wide(-doublings)));
  let series = wide(1);
  for (let n = Math.abs(rest.head) < 0.01 ? TAYLOR_TERMS / 2 : TAYLOR_TERMS; n > 0; n--) {
    series = sum(wide(1), product(product(series, rest), INVERSES[n]));
  }
  return wide(series.head * 2 ** doublings, series.tail * 2 ** doublings);
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? wideExp(wide(x)).head : Math.exp(x);
}

/** Raises one base to any power. The same few exponents come again and again, so results are remembered. */
export function powersOf(base: number): (exponent: number) => number {
  const rough = Math.log(base);
  if (!(Math.abs(rough) < LARGEST_EXPONENT)) return (exponent) => base ** exponent;
  const logarithm = sum(wide(rough), sum(product(wide(base), wideExp(wide(-rough))), wide(-1)));
  const known = new Map<number, number>();
  let [lastExponent, lastPower] = [0, 1];
  return (exponent) => {
    if (exponent === lastExponent) return lastPower;
    let power = known.get(exponent);
    if (power === undefined) {
      const inRange = Math.abs(rough * exponent) < LARGEST_EXPONENT;
      power = inRange ? wideExp(product(logarithm, wide(exponent))).head : base ** exponent;
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(exponent, power);
    }
    lastExponent = exponent;
    return (lastPower = power);
  };
}
