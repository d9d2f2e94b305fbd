/** Degrees: telling them from metres, and projecting them. */
import { LIMITS } from '../../io/limits.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { TraceInput } from './input.js';
import { Bounds, type Box } from './options.js';

const RADIANS = Math.PI / 180;
// WGS 84.
const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
/** At this distance from its origin, the plane shrinks distances by 1.2%. */
const REACH = 1_000_000;

/** Projects onto the plane that touches the Earth at one point: x runs east and y north, in metres. */
export class TangentPlane {
  x = 0;
  y = 0;
  /** How far the last point is below the plane. */
  depth = 0;
  private readonly sine: number;
  private readonly cosine: number;
  private originY = 0;
  private originDepth = 0;

  constructor(
    readonly longitude: number,
    readonly latitude: number,
  ) {
    this.sine = Math.sin(latitude * RADIANS);
    this.cosine = Math.cos(latitude * RADIANS);
    this.project(longitude, latitude);
    this.originY = this.y;
    this.originDepth = this.depth;
  }

  /** Sets `x` and `y`, to the millimetre. */
  project(longitude: number, latitude: number): void {
    const sine = Math.sin(latitude * RADIANS);
    const normal = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    const fromAxis = normal * Math.cos(latitude * RADIANS);
    const turn = (longitude - this.longitude) * RADIANS;
    const outward = fromAxis * Math.cos(turn);
    const northward = normal * (1 - ECCENTRICITY_SQUARED) * sine;
    this.x = Math.round(fromAxis * Math.sin(turn) * 1000) / 1000;
    this.y = Math.round((northward * this.cosine - outward * this.sine - this.originY) * 1000) / 1000;
    this.depth = -(northward * this.sine + outward * this.cosine) - this.originDepth;
  }
}

function hasDecimalsBeyond(value: number, scale: number): boolean {
  return Math.round(value * scale) / scale !== value;
}

/** Judged early as well as at the end, since a city taken for metres has every pair of nodes in contact. */
const EARLY_VERDICT = 2000;

/** Turns a file's coordinates into metres, and watches for degrees that were not declared. */
export class Coordinates {
  x = 0;
  y = 0;
  plane?: TangentPlane;
  /** In the file's own units. */
  readonly bounds = new Bounds();
  private unit: 'metres' | 'meters' | 'degrees' | undefined;
  private count = 0;
  private fractionalX = false;
  private fractionalY = false;
  private fine = false;

  constructor(private readonly input: TraceInput) {
    this.unit = input.settings.find(keys.coordinates);
  }

  /** For a file that says so itself. The user's word still wins. */
  declareDegrees(): void {
    this.unit ??= 'degrees';
  }

  /** Sets `x` and `y`. */
  take(x: number, y: number): void {
    if (Math.abs(x) > LIMITS.coordinate || Math.abs(y) > LIMITS.coordinate) {
      throw this.input.badRow(`the position ${x}, ${y} is past the limit of ${LIMITS.coordinate} m`);
    }
    if (this.unit === 'degrees') this.project(x, y);
    else {
      this.x = x;
      this.y = y;
    }
    this.bounds.add(x, y);
    if (this.unit === undefined) this.watch(x, y);
  }

  /** A box in the file's units, in metres. Call it after the first point. */
  boxInMetres(box: Box): Box {
    const { plane } = this;
    if (!plane) return box;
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
    if (this.plane) {
      const { longitude, latitude } = this.plane;
      this.input.warn(
        `degrees were projected to metres east and north of longitude ${longitude}, latitude ${latitude}`,
      );
    } else if (this.unit === undefined) {
      this.refuseLikelyDegrees();
      if (this.fine) this.input.warn(`read as metres, but these could be degrees: ${this.doubt()}`);
    }
  }

  private project(longitude: number, latitude: number): void {
    if (Math.abs(longitude) > 360 || Math.abs(latitude) > 90) {
      const remedy = 'x must be the longitude and y the latitude (see Trace.columns and Trace.coordinates)';
      throw this.input.badRow(`${longitude}, ${latitude} is no place in degrees; ${remedy}`);
    }
    const plane = (this.plane ??= new TangentPlane(Math.round(longitude * 10) / 10, Math.round(latitude * 10) / 10));
    plane.project(longitude, latitude);
    if (Math.hypot(plane.x, plane.y, plane.depth) > REACH) {
      throw this.input.badRow(`${longitude}, ${latitude} is over 1,000 km from the first position, too far to project`);
    }
    this.x = plane.x;
    this.y = plane.y;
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
