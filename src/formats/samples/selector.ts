/** Cuts frames by time, area and share, and numbers the nodes that are left in the order in which they appear. */
import { PerNode, type Frame, type FrameSink } from '../../contacts/frame.js';
import type { Coordinates } from '../common/coordinates.js';
import { sortByIds } from '../common/ids.js';
import { isInside, type Box, type Cut } from '../common/options.js';
import { DEFAULT_GROUP, type Roster } from '../common/roster.js';

const UNSEEN = -1;
const LEFT_OUT = -2;

export class Selector implements FrameSink {
  readonly roster: Roster & { ids: string[]; groups: string[] };
  /** The span of the whole trace. */
  first = NaN;
  last = NaN;
  /** What was kept. */
  frames = 0;
  samples = 0;
  private readonly sink: FrameSink;
  private readonly numbers = new PerNode(UNSEEN);
  private readonly newcomers: number[] = [];
  private area: Box | undefined;

  constructor(
    private readonly source: Roster,
    private readonly cut: Cut & { readonly picked?: ReadonlySet<string> },
    private readonly coordinates: Coordinates,
    makeSink: (roster: Roster) => FrameSink,
  ) {
    this.roster = { ids: [], groups: [], places: source.places };
    this.sink = makeSink(this.roster);
  }

  step(frame: Frame): void {
    const { cut } = this;
    if (Number.isNaN(this.first)) this.first = frame.time;
    this.last = frame.time;
    if (frame.time < cut.start || frame.time > cut.end) return;
    if (cut.area && frame.count > 0) this.area ??= this.coordinates.boxInMetres(cut.area);
    this.dropUnwanted(frame);
    if (this.newcomers.length > 0) this.admit(this.newcomers.splice(0));
    this.renumber(frame);
    this.frames++;
    this.samples += frame.count;
    this.sink.step(frame);
  }

  private dropUnwanted(frame: Frame): void {
    const { area, cut, numbers } = this;
    // A cut may take away the samples that an implied point lies between.
    const mayImply = !area && cut.start === -Infinity && cut.end === Infinity;
    const { count, node, x, y, speed, place, implied } = frame;
    frame.count = 0;
    for (let i = 0; i < count; i++) {
      if (area && !isInside(area, x[i], y[i])) continue;
      const number = numbers.get(node[i]);
      if (number === LEFT_OUT || (number === UNSEEN && !this.welcome(node[i]))) continue;
      frame.set(frame.count++, node[i], x[i], y[i], speed[i], place[i], mayImply ? implied[i] : 0);
    }
  }

  private welcome(node: number): boolean {
    const wanted = this.cut.picked?.has(this.source.ids[node]) ?? true;
    if (wanted) this.newcomers.push(node);
    else this.numbers.set(node, LEFT_OUT);
    return wanted;
  }

  private renumber({ count, node }: Frame): void {
    for (let i = 0; i < count; i++) node[i] = this.numbers.get(node[i]);
  }

  /** By id, so that the numbers do not depend on the order of a file's rows. */
  private admit(newcomers: number[]): void {
    for (const node of sortByIds(newcomers, this.source.ids)) {
      this.numbers.set(node, this.roster.ids.push(this.source.ids[node]) - 1);
      this.roster.groups.push(this.source.groups[node] || DEFAULT_GROUP);
    }
  }
}
