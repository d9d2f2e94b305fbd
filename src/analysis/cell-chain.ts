/** LDCC's predictor: a first-order Markov chain Q over the cells that a node has visited. */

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
  return { index: Uint32Array.from(index), to: Uint32Array.from(to), chance: Float64Array.from(chance) };
}

/** stay(r) = (1/k) Σ Q^s[from, r] over s = 1…k, for every cell r. */
export function stayChances({ index, to, chance }: CellChain, from: number, steps: number): Float32Array {
  const stay = new Float32Array(index.length - 1);
  const here = new Array<number>(stay.length).fill(0);
  const next = here.slice();
  here[from] = 1;
  for (let step = 0; step < steps; step++) {
    for (let cell = 0; cell < stay.length; cell++) {
      if (here[cell] === 0) continue;
      for (let m = index[cell]; m < index[cell + 1]; m++) next[to[m]] += here[cell] * chance[m];
      here[cell] = 0;
    }
    for (let cell = 0; cell < stay.length; cell++) {
      if (next[cell] === 0) continue;
      stay[cell] += next[cell] / steps;
      here[cell] = next[cell];
      next[cell] = 0;
    }
  }
  return stay;
}
