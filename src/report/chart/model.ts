/** A chart as plain data. */

export interface Axis {
  /** With its unit, such as "Mean delay (s)". */
  readonly title: string;
  /** Its name in the chart's CSV file, if that is not the title. */
  readonly column?: string;
  /** Linear by default. Only x can be categorical; categories keep the order in which they first appear. */
  readonly scale?: 'linear' | 'log' | 'category';
  /** The ends of a numeric axis; by default they follow the data. */
  readonly domain?: readonly [number, number];
  /** Makes a linear axis reach 0, as that of a bar chart always does. */
  readonly fromZero?: boolean;
}

export interface Point {
  /** Left out of a bar chart with one panel. */
  readonly x?: number | string;
  /** Null leaves a gap. */
  readonly y: number | null;
  /** The ends of its interval. */
  readonly low?: number | null;
  readonly high?: number | null;
  /** Where its bar begins, in a stack. */
  readonly base?: number;
  /** Whether it differs from the baseline at 95%, in a paired test. */
  readonly isSignificant?: boolean;
  /** Splits a chart of lines or curves into small multiples with the same axes. */
  readonly panel?: string;
  /** What stands over that panel, if not its name. */
  readonly panelTitle?: string;
}

export interface Series {
  readonly name: string;
  /** Charts that are drawn together give one style one colour and marker. By default, it is the name. */
  readonly style?: string;
  /** It is drawn over the others. */
  readonly isOwn?: boolean;
  readonly points: readonly Point[];
  /** In a chart of bars it follows the name. The best bar is solid, and that of a reference only an outline. */
  readonly standing?: 'best' | 'reference';
  /** Values from a paper, drawn as rings. */
  readonly published?: readonly Point[];
}

export interface Chart {
  /** Of its files, without the extension. */
  readonly name: string;
  /** Title and caption go on the page, not in the picture: a paper has captions of its own. */
  readonly title: string;
  readonly caption?: string;
  /**
   * - `lines`: a marker and an interval at each point, joined unless x is categorical.
   * - `curves`: many points, with a marker now and then and intervals as bands.
   * - `bars`: a named, horizontal bar for each series, and a panel for each x. The y axis runs across.
   * - `columns`: upright bars, side by side at each x.
   * - `stacked`: upright bars, one on another at each x.
   */
  readonly kind: 'lines' | 'curves' | 'bars' | 'columns' | 'stacked';
  readonly x?: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Charts with axes of their own, which are lettered and drawn in its place. They share its legend. */
  readonly parts?: readonly Chart[];
}

/** One chart of several lettered ones, or the only one as it is. */
export function lettered(head: Pick<Chart, 'name' | 'title' | 'caption'>, parts: readonly Chart[]): Chart {
  if (parts.length === 1) return { ...parts[0], ...head };
  return { ...parts[0], ...head, parts, series: parts.flatMap(({ series }) => series) };
}

export function letterOf(place: number): string {
  return place < 26 ? String.fromCharCode(97 + place) : String(place + 1);
}

/** A chart that has been drawn. Its name is safe for a file and differs from those drawn with it. */
export interface Figure extends Chart {
  readonly svg: string;
}
