/** LDCC's predictor: a first-order Markov chain Q over the cells that a node has visited. */
import { lowestBit } from '../../../util/bits.js';
import { withRoom } from '../../../util/grow.js';

/** Q without its zeros: cell r leads to to[m] with probability chance[m], for m from index[r] up to index[r + 1]. */
export interface CellChain {
  readonly index: Uint32Array;
  readonly to: Uint32Array;
  readonly chance: Float64Array;
}

/** Counts the moves in trips over cells numbered below `cellCount`. A cell never left keeps the node in place. */
export function learnChain(trips: readonly number[][], cellCount: number): CellChain {
  const moves = Array.from({ length: cellCount }, () => new Map<number, number>());
  const stayed = new Uint32Array(cellCount);
  for (const trip of trips) {
    for (let k = 1; k < trip.length; k++) {
      const row = moves[trip[k - 1]];
      if (trip[k] === trip[k - 1]) stayed[trip[k]]++;
      else row.set(trip[k], (row.get(trip[k]) ?? 0) + 1);
    }
  }
  const index = [0];
  const to: number[] = [];
  const chance: number[] = [];
  moves.forEach((row, cell) => {
    if (stayed[cell] > 0 || row.size === 0) row.set(cell, Math.max(1, stayed[cell]));
    const total = [...row.values()].reduce((sum, count) => sum + count);
    for (const [next, count] of row) {
      to.push(next);
      chance.push(count / total);
    }
    index.push(to.length);
  });
  return { index: new Uint32Array(index), to: new Uint32Array(to), chance: new Float64Array(chance) };
}

/** A few steps reach few of a node's cells, so only those are gone through. */
export class StayChances {
  private here = new Float64Array(0);
  /** It is all zeros between steps, as is `reached`. */
  private next = new Float64Array(0);
  /** The cells with a chance in `here`, ascending; and a bit for each cell with one in `next`. */
  private occupied = new Int32Array(0);
  private reached = new Int32Array(0);

  constructor(private readonly steps: number) {}

  /** stay(r) = (1/k) Σ Q^s[from, r] over s = 1…k, for every cell r. It fills `stay`, which must be all zeros. */
  from(
    { index, to, chance }: CellChain,
    from: number,
    stay: Float32Array = new Float32Array(index.length - 1),
  ): Float32Array {
    if (stay.length >= this.here.length) this.makeRoom(stay.length);
    const { here, next, occupied, reached, steps } = this;
    let count = 1;
    occupied[0] = from;
    here[from] = 1;
    for (let step = 0; step < steps; step++) {
      for (let i = 0; i < count; i++) {
        const cell = occupied[i];
        const share = here[cell];
        for (let m = index[cell], end = index[cell + 1]; m < end; m++) {
          const target = to[m];
          next[target] += share * chance[m];
          reached[target >> 5] |= 1 << target;
        }
      }
      count = 0;
      for (let word = 0; word <= stay.length >> 5; word++) {
        for (let bits = reached[word]; bits !== 0; bits &= bits - 1) {
          const cell = word * 32 + lowestBit(bits);
          occupied[count++] = cell;
          stay[cell] += next[cell] / steps;
          here[cell] = next[cell];
          next[cell] = 0;
        }
        reached[word] = 0;
      }
    }
    return stay;
  }

  private makeRoom(cellCount: number): void {
    this.here = withRoom(this.here, cellCount);
    this.next = new Float64Array(this.here.length);
    this.occupied = new Int32Array(this.here.length);
    this.reached = new Int32Array((this.here.length >> 5) + 1);
  }
}
