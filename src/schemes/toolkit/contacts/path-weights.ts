/** Opportunistic path weights (Gao, Cao, Iyengar and Srivatsa): the chance that a copy crosses a path within time T. */
import { withRoom } from '../../../util/grow.js';
import type { ContactRates } from './contact-rates.js';

/** p_ij(T) for i ≠ j, where it is not 0. Nodes are numbered by their place in `nodes`, as in `ContactRates`. */
export interface PathWeights {
  readonly nodes: Int32Array;
  readonly index: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
}

/** Among more nodes than this, relayed paths use only each node's most frequent links, so the table stays sparse. */
const EXACT_UP_TO = 512;
const STRONG_LINKS = 6;

/**
 * p(T) = Σ_a A_a·(1 − exp(−λ_a·T)) for a path of up to three hops, each given as λ_a·T. That sum divides by differences
 * of rates, so it is evaluated in forms that stay accurate where the rates are equal or small.
 */
export function pathWeight(x: number, y = Infinity, z = Infinity): number {
  const low = Math.min(x, y, z);
  const middle = Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
  if (middle === Infinity) return -Math.expm1(-low);
  const third = Math.max(x, y, z);
  const hops = third === Infinity ? 2 : 3;
  const high = hops === 2 ? middle : third;

  if (high <= 1) return series(low, middle, high, hops);
  if (high - low < 1e-4 * high) return erlang(hops === 2 ? (low + high) / 2 : (low + middle + high) / 3, hops);
  const withoutHigh = hops === 2 ? pathWeight(low) : pathWeight(low, middle);
  const withoutLow = hops === 2 ? pathWeight(high) : pathWeight(middle, high);
  return (high * withoutHigh - low * withoutLow) / (high - low);
}

function erlang(x: number, hops: number): number {
  return 1 - Math.exp(-x) * (1 + x + (hops === 3 ? (x * x) / 2 : 0));
}

/** The Taylor series about the highest rate, whose terms are all positive. */
function series(low: number, middle: number, high: number, hops: number): number {
  let scale = hops === 2 ? 1 / 2 : 1 / 6;
  let sum = scale;
  for (let k = 1, a = 1, b = 1, c = 1; c * scale > 1e-16 * sum; k++) {
    a *= high;
    b = a + (high - low) * b;
    c = b + (high - middle) * c;
    scale /= hops + k;
    sum += c * scale;
  }
  return low * middle * (hops === 3 ? high : 1) * Math.exp(-high) * sum;
}

/** The weight of the best path of at most `maxHops` (1 to 3) hops between each two nodes. */
export function bestPathWeights(rates: ContactRates, horizon: number, maxHops: number): PathWeights {
  const { nodes } = rates;
  const search = new PathSearch(rates, horizon, maxHops);
  const index = new Int32Array(nodes.length + 1);
  let target = new Int32Array(0);
  let weight = new Float64Array(0);
  let size = 0;
  for (let source = 0; source < nodes.length; source++) {
    search.from(source, (node, best) => {
      target = withRoom(target, size);
      weight = withRoom(weight, size);
      target[size] = node;
      weight[size++] = best;
    });
    index[source + 1] = size;
  }
  return { nodes, index, target: target.slice(0, size), weight: weight.slice(0, size) };
}

/**
 * A best path need not extend a best path, so Dijkstra's method does not apply. This search drops a path only when
 * another to the same node is at least as fast on every hop, or when the product of its parts' weights, which bounds
 * its own, cannot win.
 */
class PathSearch {
  /** λ·T, and the weight, of each link alone. */
  private readonly expected: Float64Array;
  private readonly single: Float64Array;
  private readonly breadth: number;
  private readonly best: Float64Array;
  /** The λ·T of the direct link to each node, and of the fastest second hop that has reached it. */
  private readonly direct: Float64Array;
  private readonly secondHop: Float64Array;
  private readonly reached: number[] = [];
  /** Two-hop paths worth extending, as pairs of links. */
  private readonly openings: number[] = [];

  constructor(
    private readonly rates: ContactRates,
    horizon: number,
    private readonly maxHops: number,
  ) {
    const count = rates.nodes.length;
    this.expected = rates.rate.map((rate) => rate * horizon);
    this.single = this.expected.map((expected) => pathWeight(expected));
    this.breadth = count <= EXACT_UP_TO ? count : STRONG_LINKS;
    [this.best, this.direct, this.secondHop] = [0, 1, 2].map(() => new Float64Array(count));
  }

  from(source: number, visit: (node: number, weight: number) => void): void {
    const { index, peer } = this.rates;
    const { best, direct, secondHop, reached, openings } = this;
    best[source] = direct[source] = Infinity;
    for (let link = index[source]; link < index[source + 1]; link++) {
      direct[peer[link]] = this.expected[link];
      this.improve(peer[link], this.single[link]);
    }
    if (this.maxHops >= 2) this.addSecondHops(source);
    if (this.maxHops >= 3) for (let i = 0; i < openings.length; i += 2) this.addThirdHops(openings[i], openings[i + 1]);

    for (const node of reached) visit(node, best[node]);
    reached.push(source);
    for (const node of reached) best[node] = direct[node] = secondHop[node] = 0;
    reached.length = openings.length = 0;
  }

  private addSecondHops(source: number): void {
    const { index, peer } = this.rates;
    const { expected, direct, secondHop } = this;
    // First hops come fastest first, so a later path counts only if its second hop is the fastest yet.
    for (let first = index[source]; first < this.endOfLinks(source); first++) {
      for (let second = index[peer[first]], end = this.endOfLinks(peer[first]); second < end; second++) {
        const node = peer[second];
        if (expected[second] <= secondHop[node]) continue;
        if (expected[second] <= direct[node] || expected[first] <= direct[node]) continue;
        secondHop[node] = expected[second];
        this.improve(node, pathWeight(expected[first], expected[second]));
        this.openings.push(first, second);
      }
    }
  }

  private addThirdHops(first: number, second: number): void {
    const { index, peer } = this.rates;
    const { expected, single, best } = this;
    const soFar = pathWeight(expected[first], expected[second]);
    for (let third = index[peer[second]], end = this.endOfLinks(peer[second]); third < end; third++) {
      if (soFar * single[third] <= best[peer[third]]) continue;
      this.improve(peer[third], pathWeight(expected[first], expected[second], expected[third]));
    }
  }

  private endOfLinks(node: number): number {
    return Math.min(this.rates.index[node + 1], this.rates.index[node] + this.breadth);
  }

  private improve(node: number, weight: number): void {
    if (weight <= this.best[node]) return;
    if (this.best[node] === 0) this.reached.push(node);
    this.best[node] = weight;
  }
}
