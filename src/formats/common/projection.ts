/** From degrees to metres: on a plane of our own, or in the frame of a SUMO network. */
import { createRequire } from 'node:module';
import type Proj4 from 'proj4';
import { InputError } from '../../errors.js';
import { quoted } from '../../io/numbers.js';
import { readHead } from '../../io/text.js';

const RADIANS = Math.PI / 180;
// WGS 84.
const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
/** At this distance from its origin, the plane shrinks distances by 1.2%. */
const REACH = 1_000_000;

export interface Projection {
  x: number;
  y: number;
  /** The middle of the region that it serves. */
  readonly longitude: number;
  readonly latitude: number;
  /** Sets `x` and `y`, to the millimetre. False for a place that is too far away. */
  project(longitude: number, latitude: number): boolean;
  toString(): string;
}

export function isPlace(longitude: number, latitude: number): boolean {
  return Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;
}

/** Projects onto the plane that touches the Earth at one point: x runs east and y north, in metres. */
export class TangentPlane implements Projection {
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

  project(longitude: number, latitude: number): boolean {
    const sine = Math.sin(latitude * RADIANS);
    const normal = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    const fromAxis = normal * Math.cos(latitude * RADIANS);
    const turn = (longitude - this.longitude) * RADIANS;
    const outward = fromAxis * Math.cos(turn);
    const northward = normal * (1 - ECCENTRICITY_SQUARED) * sine;
    this.x = Math.round(fromAxis * Math.sin(turn) * 1000) / 1000;
    this.y = Math.round((northward * this.cosine - outward * this.sine - this.originY) * 1000) / 1000;
    this.depth = -(northward * this.sine + outward * this.cosine) - this.originDepth;
    return this.x * this.x + this.y * this.y + this.depth * this.depth <= REACH * REACH;
  }

  toString(): string {
    return `metres east and north of longitude ${this.longitude}, latitude ${this.latitude}`;
  }
}

/** What a SUMO network's `<location>` says. */
export interface NetworkFrame {
  readonly file: string;
  /** For PROJ. Missing if the network lies nowhere on the Earth. */
  readonly definition?: string;
  readonly offset: readonly number[];
  /** minX, minY, maxX, maxY. */
  readonly box: readonly number[];
}

/** Undefined for what is no SUMO network. Faults are left for the reader of the roads. */
export async function networkFrameOf(path: string | undefined): Promise<NetworkFrame | undefined> {
  if (path === undefined) return undefined;
  const head = await readHead({ path }).catch(() => []);
  return frameOfLocation(head.join(' '), path);
}

/** Undefined if the XML in `text` has no `<location>`. */
export function frameOfLocation(text: string, path: string): NetworkFrame | undefined {
  const location = /<location\s[^<>]*>/.exec(text)?.[0];
  if (location === undefined) return undefined;
  const value = (name: string): string | undefined => new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(location)?.[2];
  const numbers = (name: string, usual: string): number[] => {
    const values = (value(name) ?? usual).split(',').map(Number);
    if (values.length >= usual.split(',').length && values.every(Number.isFinite)) return values;
    throw new InputError(`${name}=${quoted(value(name) ?? '')} is not a list of numbers such as ${usual}`, {
      file: path,
    });
  };
  const definition = value('projParameter');
  return {
    file: path,
    ...(definition && definition !== '!' && { definition }),
    offset: numbers('netOffset', '0,0'),
    box: numbers('convBoundary', '0,0,0,0'),
  };
}

interface Converter {
  forward(point: number[]): number[];
  inverse(point: number[]): number[];
}

/** What `netconvert --simple-projection` uses, and writes as "-". */
const SIMPLE: Converter = {
  forward: ([longitude, latitude]) => [longitude * 111_320 * Math.cos(latitude * RADIANS), latitude * 111_136],
  inverse: ([x, y]) => [x / 111_320 / Math.cos((y / 111_136) * RADIANS), y / 111_136],
};

export class NetworkProjection implements Projection {
  x = 0;
  y = 0;
  readonly longitude: number;
  readonly latitude: number;
  private readonly converter: Converter;
  private readonly middle: readonly number[];

  constructor(private readonly frame: NetworkFrame) {
    const { file, definition, offset, box } = frame;
    const remedy = 'give the positions in its own metres, or run SUMO without --fcd-output.geo';
    if (definition === undefined) {
      throw new InputError(`the network has no projection, so degrees cannot be placed on it; ${remedy}`, { file });
    }
    this.middle = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    try {
      // Loaded only now, since few traces are in degrees.
      this.converter =
        definition === '-' ? SIMPLE : (createRequire(import.meta.url)('proj4') as typeof Proj4)(definition);
      [this.longitude, this.latitude] = this.converter.inverse(this.middle.map((value, axis) => value - offset[axis]));
    } catch {
      throw new InputError(`the network's projection ${quoted(definition)} is not understood; ${remedy}`, { file });
    }
  }

  project(longitude: number, latitude: number): boolean {
    const { frame, middle } = this;
    const [x = NaN, y = NaN] = (this.converter.forward([longitude, latitude]) as number[] | null) ?? [];
    this.x = Math.round((x + frame.offset[0]) * 1000) / 1000;
    this.y = Math.round((y + frame.offset[1]) * 1000) / 1000;
    return Math.hypot(this.x - middle[0], this.y - middle[1]) <= REACH;
  }

  toString(): string {
    return `the metres of ${this.frame.file}`;
  }
}
