/** A file's coordinates as metres: scaled, or told to be degrees and projected. */
import { InputError } from '../../errors.js';
import { baseUnit, inBaseUnit, type Unit } from '../../io/columns/units.js';
import { LIMITS } from '../../io/limits.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { Outlier } from './census.js';
import type { TraceInput } from './input.js';
import { Bounds, cutOf, isInside, type Box } from './options.js';
import { isPlace, NetworkProjection, TangentPlane, type Projection } from './projection.js';

export { TangentPlane };

function hasDecimalsBeyond(value: number, scale: number): boolean {
  return Math.round(value * scale) / scale !== value;
}

/** Judged early as well as at the end, since a city taken for metres has every pair of nodes in contact. */
const EARLY_VERDICT = 2000;

/** Turns a file's coordinates into metres, and watches for degrees that were not declared. */
export class Coordinates {
  x = 0;
  y = 0;
  projection?: Projection;
  /** In the file's own units. */
  readonly bounds = new Bounds();
  private unit: 'metres' | 'meters' | 'degrees' | undefined;
  /** Set if x and y are lengths in other units than metres. */
  private scales?: readonly [Unit, Unit];
  /** What SUMO has taken from the network's metres. */
  private offset?: readonly number[];
  private readonly area?: Box;
  private isSumoGeo = false;
  private count = 0;
  private fractionalX = false;
  private fractionalY = false;
  private fine = false;

  constructor(private readonly input: TraceInput) {
    this.unit = input.settings.find(keys.coordinates);
    this.area = cutOf(input.settings).area;
  }

  /** For a file that says so itself. The user's word still wins. */
  declareDegrees(): void {
    this.unit ??= 'degrees';
  }

  /** SUMO's `--fcd-output.geo` gives degrees on a network that has a projection, and otherwise metres less its offset. */
  declareSumoGeo(): void {
    const { network } = this.input.trace;
    this.isSumoGeo = this.unit === undefined;
    this.unit ??= network && network.definition === undefined ? 'metres' : 'degrees';
    if (network && network.definition === undefined) this.offset = network.offset;
  }

  declareUnits(units: readonly [Unit, Unit]): void {
    const isScaled = units.some(({ times, per }) => times !== per);
    this.scales = isScaled ? units : undefined;
    if (isScaled) this.unit ??= 'metres';
  }

  /** Sets `x` and `y`. False for a position that is no place, but that the user's area leaves out in any case. */
  take(x: number, y: number): boolean {
    const { scales, offset, input } = this;
    if (input.census) {
      input.census.addPlace(x, y);
      return true;
    }
    if (this.unit === 'degrees') {
      if (!this.project(x, y)) return false;
    } else {
      this.x = scales ? inBaseUnit(x, scales[0]) : offset ? x + offset[0] : x;
      this.y = scales ? inBaseUnit(y, scales[1]) : offset ? y + offset[1] : y;
      if (Math.abs(this.x) > LIMITS.coordinate || Math.abs(this.y) > LIMITS.coordinate) {
        if (this.isLeftOut(x, y)) return false;
        throw input.badRow(`the position ${x}, ${y} is past the limit of ${LIMITS.coordinate} m`);
      }
    }
    this.bounds.add(x, y);
    if (this.unit === undefined) this.watch(x, y);
    return true;
  }

  /** A box in the file's units, in metres. Call it after the first point. */
  boxInMetres(box: Box): Box {
    const { projection: plane, scales: [scaleX, scaleY] = [baseUnit('length'), baseUnit('length')] } = this;
    if (!plane) {
      const [east, north] = this.offset ?? [0, 0];
      const [minX, maxX] = [box.minX, box.maxX].map((value) => inBaseUnit(value, scaleX) + east);
      const [minY, maxY] = [box.minY, box.maxY].map((value) => inBaseUnit(value, scaleY) + north);
      return { minX, minY, maxX, maxY };
    }
    const clamp = (value: number, origin: number): number => Math.min(origin + 20, Math.max(origin - 20, value));
    const [west, east] = [box.minX, box.maxX].map((value) => clamp(value, plane.longitude));
    const [south, north] = [box.minY, box.maxY].map((value) => clamp(value, plane.latitude));
    const nearLongitude = Math.min(east, Math.max(west, plane.longitude));
    const nearLatitude = Math.min(north, Math.max(south, plane.latitude));
    const [minX, maxX] = [west, east].map((longitude) => (plane.project(longitude, nearLatitude), plane.x));
    const [minY, maxY] = [south, north].map((latitude) => (plane.project(nearLongitude, latitude), plane.y));
    return { minX, minY, maxX, maxY };
  }

  finish(): void {
    if (this.projection) this.input.warn(`degrees were projected to ${this.projection.toString()}`);
    else if (this.unit === undefined) {
      this.refuseLikelyDegrees();
      if (this.fine) this.input.warn(`read as metres, but these could be degrees: ${this.doubt()}`);
    }
  }

  private isLeftOut(x: number, y: number): boolean {
    return this.area !== undefined && !isInside(this.area, x, y);
  }

  private project(longitude: number, latitude: number): boolean {
    // The plane must first be around the area, and not around a stray first row.
    const isLeftOut = this.input.centre?.place !== undefined && this.isLeftOut(longitude, latitude);
    if (!isPlace(longitude, latitude)) {
      if (isLeftOut) return false;
      const remedy = 'x must be the longitude and y the latitude (see Trace.columns and --coordinates metres)';
      this.refuse(`${longitude}, ${latitude} is no place in degrees`, remedy);
    }
    const projection = (this.projection ??= this.projectionAround(this.input.centre?.place ?? [longitude, latitude]));
    if (!projection.project(longitude, latitude)) {
      if (isLeftOut) return false;
      const origin = this.input.trace.network ? 'the network' : this.input.centre?.place ? 'most others' : 'the first';
      this.refuse(`the position ${longitude}, ${latitude} is over 1,000 km from ${origin}`, 'it cannot be projected');
    }
    this.x = projection.x;
    this.y = projection.y;
    return true;
  }

  private projectionAround([longitude, latitude]: readonly [number, number]): Projection {
    const { network } = this.input.trace;
    if (network) return new NetworkProjection(network);
    return new TangentPlane(Math.round(longitude * 10) / 10, Math.round(latitude * 10) / 10);
  }

  private refuse(cause: string, remedy: string): never {
    const { centre, place } = this.input;
    if (!centre) throw new Outlier();
    if (centre.place || !this.isSumoGeo) throw this.input.badRow(`${cause}; ${remedy}`);
    const reason = 'on a network with no projection, SUMO writes metres in spite of --fcd-output.geo';
    throw new InputError(`${cause}; ${reason}, so name it in Trace.network, or use --coordinates metres`, place);
  }

  private watch(x: number, y: number): void {
    if (Math.max(Math.abs(x), Math.abs(y)) > 180 || Math.min(Math.abs(x), Math.abs(y)) > 90) this.unit = 'metres';
    this.fractionalX ||= !Number.isInteger(x);
    this.fractionalY ||= !Number.isInteger(y);
    this.fine ||= hasDecimalsBeyond(x, 1000) || hasDecimalsBeyond(y, 1000);
    if (++this.count === EARLY_VERDICT && this.unit === undefined) this.refuseLikelyDegrees();
  }

  /** As metres, such a trace would fit in a small room; as degrees, it is a town or a region. */
  private refuseLikelyDegrees(): void {
    const { minX, minY, maxX, maxY } = this.bounds;
    if (Math.max(maxX - minX, maxY - minY) > 3) return;
    const farFromOrigin = Math.max(Math.abs(minX), Math.abs(minY)) > 5;
    if (this.fine || (this.fractionalX && this.fractionalY && farFromOrigin)) {
      throw this.input.fault(`the coordinates look like degrees: ${this.doubt()}`);
    }
  }

  private doubt(): string {
    return `${this.bounds.toString()}; use --set Trace.coordinates=degrees, or --set Trace.coordinates=metres`;
  }
}
