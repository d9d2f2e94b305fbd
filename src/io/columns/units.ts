/** The units that a header or a key may name. */

/** A value is multiplied by `times` and divided by `per`, which keeps 100 ms at exactly the double nearest 0.1 s. */
export interface Unit {
  readonly name: string;
  readonly times: number;
  readonly per: number;
}

export type Quantity = 'time' | 'length' | 'speed' | 'size';

function unit(names: string, times: number, per = 1): (readonly [string, Unit])[] {
  const [name] = names.split(' ');
  return names.split(' ').map((spelling) => [spelling.toLowerCase(), { name, times, per }]);
}

/** The first of each is the one that waycache works in. */
const UNITS: Record<Quantity, ReadonlyMap<string, Unit>> = {
  time: new Map([
    ...unit('s sec secs second seconds', 1),
    ...unit('ms msec millis millisecond milliseconds', 1, 1e3),
    ...unit('us µs μs usec microseconds', 1, 1e6),
    ...unit('ns nanoseconds', 1, 1e9),
    ...unit('min mins minute minutes', 60),
    ...unit('h hr hrs hour hours', 3600),
    ...unit('d day days', 86_400),
  ]),
  length: new Map([
    ...unit('m metre metres meter meters', 1),
    ...unit('km kilometre kilometres kilometer kilometers', 1000),
    ...unit('dm', 1, 10),
    ...unit('cm', 1, 100),
    ...unit('mm', 1, 1000),
    ...unit('ft foot feet', 3048, 1e4),
    ...unit('yd yard yards', 9144, 1e4),
    ...unit('mi mile miles', 1_609_344, 1000),
    ...unit('nmi', 1852),
    ...unit('degrees degree deg °', 1),
  ]),
  speed: new Map([
    ...unit('m/s mps', 1),
    ...unit('km/h kmh kph', 10, 36),
    ...unit('mph', 44_704, 1e5),
    ...unit('ft/s', 3048, 1e4),
    ...unit('kn kt knots', 1852, 3600),
  ]),
  size: new Map([
    ...unit('bytes byte b', 1),
    ...['k', 'M', 'G'].flatMap((prefix, power) => [
      ...unit(`${prefix}B`, 1000 ** (power + 1)),
      ...unit(`${prefix}iB`, 1024 ** (power + 1)),
    ]),
  ]),
};

/** A frame or a step of so many seconds: `0.04`, `1/30`, or a number with a unit, as in `5min`. */
function stepOf(text: string): Unit | undefined {
  const [, count, divisor = '1', name = 's'] =
    /^(\d*\.?\d+(?:e[+-]?\d+)?)(?:\/(\d*\.?\d+))? ?([a-z]+)?$/.exec(text) ?? [];
  const base = UNITS.time.get(name);
  // Whole numbers keep frame 3 of 0.1 s at exactly the double nearest 0.3 s.
  const scale = [1, 1e3, 1e6, 1e9].find((power) => Number.isInteger(Number((Number(count) * power).toPrecision(15))));
  const times = Number((Number(count) * (scale ?? 1)).toPrecision(15)) * (base?.times ?? NaN);
  const per = (scale ?? 1) * Number(divisor) * (base?.per ?? NaN);
  if (!(times / per > 0 && times / per < Infinity)) return undefined;
  return times === per ? baseUnit('time') : { name: `steps of ${Number((times / per).toPrecision(6))} s`, times, per };
}

export function unitNamed(quantity: Quantity, name: string): Unit | undefined {
  return UNITS[quantity].get(name.toLowerCase()) ?? (quantity === 'time' ? stepOf(name.toLowerCase()) : undefined);
}

export function baseUnit(quantity: Quantity): Unit {
  return [...UNITS[quantity].values()][0];
}

export function inBaseUnit(value: number, { times, per }: Unit): number {
  return (value * times) / per;
}

/** Words in brackets that describe a column and change nothing. */
export function isDescription(text: string): boolean {
  return /^(utc|gmt|local|unix|epoch|iso|utm|wgs|epsg|east|north|h+:|hhmm|yyyy)/.test(text);
}
