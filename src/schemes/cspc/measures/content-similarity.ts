/** CSPC's content similarity (Eq. 4): how much, and how lately, a node has received Data of a category. */
import { lowestBit } from '../../../util/bits.js';
import { withRoom } from '../../../util/grow.js';
import { PairIndex } from '../../../util/pair-index.js';

/** R(θ, τ) for one stretch of T seconds: a row of bits for each (node, category) that received anything. */
class Stretch {
  readonly rows = new PairIndex();
  bits = new Int32Array(0);

  clear(): void {
    this.rows.clear();
    this.bits.fill(0);
  }
}

/** A window of T seconds overlaps two stretches, so all older ones are forgotten. Seconds are whole, and never fall. */
export class ContentSimilarity {
  private current = new Stretch();
  private previous = new Stretch();
  private currentStart = 0;
  private readonly words: number;
  /** By age T − τ: 1 / (T − τ + 1) over the sum of all such weights, and 0 beyond the window. */
  private readonly weights: Float64Array;

  constructor(private readonly window: number) {
    this.words = Math.ceil(window / 32);
    const weights = new Float64Array(2 * window).map((_, age) => (age < window ? 1 / (age + 1) : 0));
    const sum = weights.reduce((total, weight) => total + weight, 0);
    this.weights = weights.map((weight) => weight / sum);
  }

  record(node: number, category: number, second: number): void {
    const offset = this.advance(second);
    const { current, words } = this;
    const row = current.rows.intern(node, category);
    current.bits = withRoom(current.bits, (row + 1) * words);
    current.bits[row * words + (offset >>> 5)] |= 1 << (offset & 31);
  }

  of(node: number, category: number, second: number): number {
    const offset = this.advance(second);
    return (
      this.strength(this.current, node, category, offset) +
      this.strength(this.previous, node, category, offset + this.window)
    );
  }

  /** The weights of a row's seconds, when the stretch's first second is `age` old. */
  private strength(stretch: Stretch, node: number, category: number, age: number): number {
    const row = stretch.rows.get(node, category);
    if (row < 0) return 0;
    let sum = 0;
    for (let word = 0; word < this.words; word++) {
      for (let bits = stretch.bits[row * this.words + word]; bits !== 0; bits &= bits - 1) {
        sum += this.weights[age - (word * 32 + lowestBit(bits))];
      }
    }
    return sum;
  }

  /** Makes the stretch of `second` the current one, and returns its place in it. */
  private advance(second: number): number {
    const passed = Math.floor((second - this.currentStart) / this.window);
    if (passed > 0) {
      [this.previous, this.current] = [this.current, this.previous];
      this.current.clear();
      if (passed > 1) this.previous.clear();
      this.currentStart += passed * this.window;
    }
    return second - this.currentStart;
  }
}
