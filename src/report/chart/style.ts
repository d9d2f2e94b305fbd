/** How series are told apart. The marker alone does it for 26 of them, so a chart survives printing in grey. */

export interface Style {
  readonly colour: string;
  /** The marker's inside: its colour, or white. */
  readonly fill: string;
  /** An SVG path within −1 to 1. */
  readonly shape: string;
  readonly dash: readonly number[];
}

export const INK = '#222222';
/** Of the ring round a published value. */
export const RING_DASH = [2.5, 1.5];

/** The first six are from Okabe and Ito's palette for colour-blind readers. Neighbours differ in lightness. */
const COLOURS = '#0072b2 #e69f00 #009e73 #222222 #cc79a7 #d55e00 #56b4e9 #5e3c99 #999933 #882255 #808080'.split(' ');

const SHAPES = [
  'M1,0A1,1,0,1,1,-1,0A1,1,0,1,1,1,0Z',
  'M-.85,-.85H.85V.85H-.85Z',
  'M0,-1.15L1.1,.85H-1.1Z',
  'M0,-1.2L1.1,0L0,1.2L-1.1,0Z',
  'M0,1.15L1.1,-.85H-1.1Z',
  'M-.35,-1.1H.35V-.35H1.1V.35H.35V1.1H-.35V.35H-1.1V-.35H-.35Z',
  'M0,-1.3L.33,-.45L1.24,-.4L.53,.17L.76,1.05L0,.56L-.76,1.05L-.53,.17L-1.24,-.4L-.33,-.45Z',
  'M1.15,0L-.85,1.1V-1.1Z',
  'M-.55,-1.05L0,-.5L.55,-1.05L1.05,-.55L.5,0L1.05,.55L.55,1.05L0,.5L-.55,1.05L-1.05,.55L-.5,0L-1.05,-.55Z',
  'M-1.15,0L.85,1.1V-1.1Z',
  'M-.9,-1H.9L-.9,1H.9Z',
  'M-1.15,.55A1.15,1.3,0,0,1,1.15,.55Z',
  'M-1,-.9V.9L1,-.9V.9Z',
];

const DASHES = [[], [6, 3], [1.5, 2.5], [7, 2.5, 1.5, 2.5], [3.5, 2]];

/** Gives each name a style in the order in which it is first asked for. The lists' lengths share no factor. */
export class Styles {
  private readonly places = new Map<string, number>();

  constructor(names: readonly string[] = []) {
    for (const name of names) this.of(name);
  }

  of(name: string): Style {
    const place = this.places.get(name) ?? this.places.size;
    this.places.set(name, place);
    const colour = COLOURS[place % COLOURS.length];
    const fill = place % 2 === 0 ? colour : '#ffffff';
    return { colour, fill, shape: SHAPES[place % SHAPES.length], dash: DASHES[place % DASHES.length] };
  }
}
