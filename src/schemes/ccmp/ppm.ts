/** Prediction by partial matching, of order 2 with escape method C (CCMP section IV-C). */
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';

const ROOT = 0;

/** A trie of the runs of up to three symbols. Its nodes are numbered; each stands for the run on the path to it. */
export class Ppm {
  private readonly children = new PairIndex();
  /** M(s): how often each run appears. */
  private occurrences = new Uint32Array(16);
  /** The sum of M(sq) over q, and the symbols q themselves (Σ_s). */
  private continuations = new Uint32Array(16);
  private readonly followers: number[][] = [[]];

  /** Trie construction. Symbols are whole numbers from 0. Returns the trie node of the pair that ends at each place. */
  learn(sequence: readonly number[]): Int32Array {
    const pairs = new Int32Array(sequence.length);
    let single = -1;
    let pair = -1;
    for (let k = 0; k < sequence.length; k++) {
      const symbol = sequence[k];
      if (pair >= 0) this.count(pair, symbol);
      pairs[k] = pair = single < 0 ? -1 : this.count(single, symbol);
      single = this.count(ROOT, symbol);
    }
    return pairs;
  }

  /** Σ_b: the symbols seen after `symbol`. */
  after(symbol: number): readonly number[] {
    return this.followers[this.find([symbol])] ?? [];
  }

  /** Eq. 3: P(ξ | s). A context that nothing has followed always escapes. */
  escape(context: readonly number[]): number {
    const node = this.find(context);
    return node < 0 || this.continuations[node] === 0 ? 1 : this.followers[node].length / this.mass(node);
  }

  /** Eq. 2: P(x | s), which is Eq. 4 where x has followed s. */
  probability(symbol: number, context: readonly number[]): number {
    if (context.length === 0) return 1 / this.followers[ROOT].length;
    const node = this.find(context);
    const child = node < 0 ? -1 : this.children.get(node, symbol);
    if (child >= 0) return this.occurrences[child] / this.mass(node);
    return this.escape(context) * this.probability(symbol, context.slice(1));
  }

  /** The denominator of Eq. 3 and 4. */
  private mass(node: number): number {
    return this.followers[node].length + this.continuations[node];
  }

  private find(run: readonly number[]): number {
    let node = ROOT;
    for (let i = 0; i < run.length && node >= 0; i++) node = this.children.get(node, run[i]);
    return node;
  }

  private count(parent: number, symbol: number): number {
    let child = this.children.get(parent, symbol);
    if (child < 0) {
      child = this.followers.push([]) - 1;
      this.children.set(parent, symbol, child);
      this.followers[parent].push(symbol);
      this.occurrences = withRoom(this.occurrences, child);
      this.continuations = withRoom(this.continuations, child);
    }
    this.occurrences[child]++;
    this.continuations[parent]++;
    return child;
  }
}
