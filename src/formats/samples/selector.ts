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
    const { cut, numbers } = this;
    if (Number.isNaN(this.first)) this.first = frame.time;
    this.last = frame.time;
    if (frame.time < cut.start || frame.time > cut.end) return;
    if (cut.area && frame.count > 0) this.area ??= this.coordinates.boxInMetres(cut.area);
    const { area } = this;
    // A cut may take away the samples that an implied point lies between.
    const mayImply = !area && cut.start === -Infinity && cut.end === Infinity;

    let newcomers: number[] | undefined;
    let kept = 0;
    for (let i = 0; i < frame.count; i++) {
      const node = frame.node[i];
      if (area && !isInside(area, frame.x[i], frame.y[i])) continue;
      if (numbers.get(node) === UNSEEN) {
        if (cut.picked?.has(this.source.ids[node]) === false) numbers.set(node, LEFT_OUT);
        else (newcomers ??= []).push(node);
      }
      if (numbers.get(node) === LEFT_OUT) continue;
      frame.set(kept++, node, frame.x[i], frame.y[i], frame.speed[i], frame.place[i], mayImply ? frame.implied[i] : 0);
    }
    frame.count = kept;
    if (newcomers) this.admit(newcomers);
    for (let i = 0; i < kept; i++) frame.node[i] = numbers.get(frame.node[i]);
    this.frames++;
    this.samples += kept;
    this.sink.step(frame);
  }

  /** By id, so that the numbers do not depend on the order of a file's rows. */
  private admit(newcomers: number[]): void {
    for (const node of sortByIds(newcomers, this.source.ids)) {
      this.numbers.set(node, this.roster.ids.push(this.source.ids[node]) - 1);
      this.roster.groups.push(this.source.groups[node] || DEFAULT_GROUP);
    }
  }
}
