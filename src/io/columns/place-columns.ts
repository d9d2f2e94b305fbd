import { notANumber, parseDecimal, quoted } from '../numbers.js';
import type { Columns } from './columns.js';
import { LONGITUDE } from './names.js';
import { valuesIn } from './rivals.js';
import type { Cells } from './time-column.js';
import type { Unit } from './units.js';

const PAIR = /^(?:(?:SRID=\d+;)?POINT ?Z? ?)?[([]? ?([^\s,()[\]]+)[ ,]+([^\s,()[\]]+)(?: [^\s,()]+)? ?[)\]]?$/i;

export function isPoint(text: string): boolean {
  return /^(SRID=\d+;)?POINT ?Z? ?\(/i.test(text);
}

/** The two numbers of `POINT(1 2)` or `1, 2`, in their order. */
export function parsePair(text: string): [number, number] {
  const [, first = '', second = ''] = (text.length < 200 && PAIR.exec(text)) || [];
  return [parseDecimal(first), parseDecimal(second)];
}

/** Whether all could be degrees, and some are finer than anyone writes metres. */
export function looksLikeDegrees(points: readonly (readonly [number, number])[]): boolean {
  const isFine = (value: number): boolean => Math.round(value * 1000) / 1000 !== value;
  const valid = points.filter(([x, y]) => !Number.isNaN(x + y));
  return valid.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90) && valid.flat().some(isFine);
}

/** Reads a position from two columns, or from one of points. It stays in the file's own units. */
export class PlaceColumns {
  x = 0;
  y = 0;
  readonly inDegrees: boolean;
  readonly units: readonly [Unit, Unit];
  private readonly xAt: number;
  private readonly yAt: number;
  private readonly latitudeFirst: boolean;

  constructor(columns: Columns<'x' | 'y'>) {
    ({ x: this.xAt, y: this.yAt } = columns.at);
    this.latitudeFirst = columns.is('x', ['latlon']);
    const x = columns.unit('x', 'length');
    this.units = [x, this.xAt === this.yAt ? x : columns.unit('y', 'length')];
    this.inDegrees =
      columns.is('x', LONGITUDE) ||
      this.latitudeFirst ||
      x.name === 'degrees' ||
      (this.xAt === this.yAt && looksLikeDegrees(valuesIn(columns.rows, this.xAt).map(parsePair)));
  }

  /** Sets `x` and `y`. */
  read(row: Cells): void {
    if (this.xAt === this.yAt) return this.readPoint(row);
    this.x = row.decimal(this.xAt);
    this.y = row.decimal(this.yAt);
    if (Number.isNaN(this.x)) throw row.fault(notANumber('x', row.text(this.xAt)));
    if (Number.isNaN(this.y)) throw row.fault(notANumber('y', row.text(this.yAt)));
  }

  private readPoint(row: Cells): void {
    const [first, second] = parsePair(row.text(this.xAt));
    if (Number.isNaN(first + second)) throw row.fault(`expected POINT(x y), not ${quoted(row.text(this.xAt))}`);
    this.x = this.latitudeFirst ? second : first;
    this.y = this.latitudeFirst ? first : second;
  }
}
