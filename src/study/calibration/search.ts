/** A seeded search in waves. The first covers the open values evenly, and each later one narrows on the best so far. */
import { drawnAtEach, hypercubePlaces, type Gap } from '../../experiment/plan/hypercube.js';
import { Random } from '../../util/random.js';

/** A scenario, as a place from 0 up to 1 in each gap. */
export type Places = readonly number[];

/** Each wave's share of the scenarios. */
const SHARES = [0.4, 0.2, 0.2, 0.2];
/** A wave needs a few scenarios to be worth waiting for. */
const SMALLEST_WAVE = 2;
/** The share of the scenarios so far that the second wave searches round. Each later wave takes half as many. */
const ELITE = 0.2;
/** How far the second wave steps at most, as a share of a range. Each later wave steps half as far. */
const WIDEST_STEP = 0.35;
/** The chance that a value with several options is drawn afresh, since its options have no neighbours. */
const SWITCH = 0.25;
const ATTEMPTS = 50;

export function waveSizes(total: number): number[] {
  const later = SHARES.slice(1)
    .map((share) => Math.floor(share * total))
    .filter((size) => size >= SMALLEST_WAVE);
  return [later.reduce((left, size) => left - size, total), ...later];
}

/** Steps within the option that a place lies in, and turns back at its ends. */
function stepped({ options }: Gap, place: number, reach: number, random: Random): number {
  if (options.length > 1 && random.next() < SWITCH) return random.next();
  const option = Math.floor(place * options.length);
  const moved = Math.abs(place * options.length - option + random.between(-reach, reach));
  return (option + Math.min(moved < 1 ? moved : 2 - moved, 1 - 1e-9)) / options.length;
}

export class Search {
  readonly sizes: readonly number[];
  /** In the order in which they were drawn. No two have the same values. */
  readonly scenarios: Places[] = [];
  /** How many waves have been drawn. */
  waves = 0;
  private readonly seen = new Set<string>();

  constructor(
    private readonly gaps: readonly Gap[],
    total: number,
    private readonly seed: number,
  ) {
    this.sizes = waveSizes(total);
    for (const places of hypercubePlaces(gaps, this.sizes[0], `calibration ${seed}`)) this.add(places);
    this.waves++;
  }

  get isComplete(): boolean {
    return this.waves === this.sizes.length;
  }

  /** `ranking` has the indexes of the scenarios so far, best first. */
  narrow(ranking: readonly number[]): void {
    const { gaps, scenarios, sizes, waves } = this;
    const random = new Random(this.seed, `calibration wave ${waves}`);
    const narrowing = 2 ** (waves - 1);
    const elite = ranking.slice(0, Math.ceil((ELITE * scenarios.length) / narrowing)).map((index) => scenarios[index]);
    // The first wave left its scenarios about this far apart.
    const reach = Math.min(WIDEST_STEP, sizes[0] ** (-1 / gaps.length)) / narrowing;
    for (let i = 0; i < sizes[waves]; i++) {
      const parent = elite[i % elite.length];
      const child = (): Places => gaps.map((gap, at) => stepped(gap, parent[at], reach, random));
      for (let attempt = 0; attempt < ATTEMPTS && !this.add(child()); attempt++);
    }
    this.waves++;
  }

  private add(places: Places): boolean {
    const values = JSON.stringify(drawnAtEach(this.gaps, places));
    if (this.seen.has(values)) return false;
    this.seen.add(values);
    this.scenarios.push(places);
    return true;
  }
}
