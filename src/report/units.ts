/** A user's label says what unit the numbers beside it are in, so the numbers follow the label. */
import { InputError } from '../errors.js';

const SIZES = {
  B: 1,
  bytes: 1,
  kB: 1e3,
  KB: 1e3,
  MB: 1e6,
  GB: 1e9,
  TB: 1e12,
  kiB: 2 ** 10,
  KiB: 2 ** 10,
  MiB: 2 ** 20,
  GiB: 2 ** 30,
};
const FAMILIES: readonly Readonly<Record<string, number>>[] = [
  { µs: 1e-6, ms: 1e-3, s: 1, sec: 1, seconds: 1, min: 60, minutes: 60, h: 3600, hours: 3600, days: 86_400 },
  SIZES,
  Object.fromEntries(Object.entries(SIZES).map(([unit, bytes]) => [`${unit}/s`, bytes])),
  { m: 1, km: 1000 },
  { 'm/s': 1, 'km/h': 1 / 3.6 },
  { share: 1, '%': 0.01 },
];

/** The unit of a share of a whole, which a label can ask to have in percent. */
export const SHARE = 'share';

/** The known unit in the brackets at the end of a label, such as "Delay (ms)" or "Cache size [% of all]". */
export function unitIn(label: string): string | undefined {
  const unit = /[([]\s*(%|[^\s()[\]]+)[^()[\]]*[)\]]\s*$/.exec(label)?.[1];
  return FAMILIES.some((family) => Object.hasOwn(family, unit ?? '')) ? unit : undefined;
}

/** What to multiply numbers in `unit` by for them to be as `label` says. Where either unit is unknown, it is 1. */
export function factorFor(label: string, unit: string, flag: string): number {
  const wanted = unitIn(label);
  const family = FAMILIES.find((units) => Object.hasOwn(units, unit));
  if (!wanted || !family) return 1;
  if (Object.hasOwn(family, wanted)) return family[unit] / family[wanted];
  const actual = unit === SHARE ? 'shares of 1' : `in ${unit}`;
  throw new InputError(`the label says ${wanted}, but the values are ${actual}`, { file: flag });
}

const POINTS_IN = { in: 72, cm: 72 / 2.54, mm: 72 / 25.4, pt: 1 };

/** In points. */
export function parseLength(text: string, flag: string): number {
  const [, amount, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(in|cm|mm|pt)\s*$/.exec(text) ?? [];
  const points = Number(amount) * POINTS_IN[unit as keyof typeof POINTS_IN];
  if (points >= 72 && points <= 20 * 72) return points;
  throw new InputError(`expected 1 to 20 inches, with a unit (3.5in, 8.9cm, 89mm or 252pt), not "${text}"`, {
    file: flag,
  });
}
