/** Prediction by partial matching, of order 2 with escape method C (CCMP section IV-C). */
import { PairIndex } from '../../util/pair-index.js';

const ROOT = 0;
const NO_RUNS: readonly number[] = [];

/** A trie of the runs of up to three symbols. Its nodes are numbered; each stands for the run on the path to it. */
export class Ppm {
  private readonly index = new PairIndex();
  /** For each run s: its last symbol, the run without its first, and M(s), how often it appears. */
  private readonly symbol: number[] = [-1];
  private readonly suffix: number[] = [ROOT];
  private readonly occurrences: number[] = [0];
  /** The runs sq, for each q in Σ_s. */
  private readonly children: (number[] | undefined)[] = [undefined];
  /** For `predict`: P(x | a b) where x has followed a b, at the run b x. Otherwise 0. */
  private readonly matched: number[] = [0];

  /** Trie nodes are numbered below this. */
  get size(): number {
    return this.symbol.length;
  }

  /** Trie construction. Symbols are whole numbers from 0. Returns the trie node of the pair that ends at each place. */
  learn(sequence: readonly number[]): Int32Array {
    const { suffix, occurrences } = this;
    const pairs = new Int32Array(sequence.length);
    for (let k = 0, context = ROOT; k < sequence.length; k++) {
      const longest = this.extend(context, sequence[k]);
      for (let run = longest; run !== ROOT; run = suffix[run]) occurrences[run]++;
      pairs[k] = context = k < 2 ? longest : suffix[longest];
    }
    return pairs;
  }

  /** Eq. 2: visits each x that has followed b with P(x | a b). `pair` is the trie node of a b. */
  predict(pair: number, visit: (symbol: number, probability: number) => void): void {
    const { symbol, suffix, occurrences, matched } = this;
    const triples = this.children[pair] ?? NO_RUNS;
    const pairs = this.children[suffix[pair]] ?? NO_RUNS;
    const pairMass = this.mass(triples);
    const singleMass = this.mass(pairs);
    // Eq. 3. A context that nothing has followed always escapes.
    const escape = triples.length === 0 ? 1 : triples.length / pairMass;
    // Eq. 4.
    for (const run of triples) matched[suffix[run]] = occurrences[run] / pairMass;
    for (const run of pairs) {
      visit(symbol[run], matched[run] || escape * (occurrences[run] / singleMass));
      matched[run] = 0;
    }
  }

  /** The denominator of Eq. 3 and 4, from a context's children. */
  private mass(runs: readonly number[]): number {
    let mass = runs.length;
    for (const run of runs) mass += this.occurrences[run];
    return mass;
  }

  /** The run that is `parent` and then `symbol`, made if need be. */
  private extend(parent: number, symbol: number): number {
    const known = this.index.get(parent, symbol);
    if (known >= 0) return known;
    const suffix = parent === ROOT ? ROOT : this.extend(this.suffix[parent], symbol);
    const run = this.symbol.push(symbol) - 1;
    this.suffix.push(suffix);
    this.occurrences.push(0);
    this.children.push(undefined);
    this.matched.push(0);
    (this.children[parent] ??= []).push(run);
    this.index.set(parent, symbol, run);
    return run;
  }
}
