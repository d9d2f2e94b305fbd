/** For schemes that rank nodes again and again. A former cache is emptied, so each move of a role has a price. */
import type { Parameter, StrategyContext } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { BYTES, signal } from './signals.js';

export const STICKY = {
  default: true,
  chosenBy: 'waycache',
  help: 'Whether a node that holds copies keeps the caching role, so that a new ranking fills only the other places.',
} as const satisfies Parameter;

export class MovingRoles {
  private readonly neighbours: Int32Array;
  /** The bytes that are on their way to each neighbour. */
  private readonly promised: Float64Array;
  /** Without training, how much history the roles were last dealt afresh on. */
  private dealtAfter = 0;
  private order = new Int32Array(0);

  constructor(
    private readonly context: Pick<StrategyContext, 'view' | 'control'>,
    private readonly sticky: boolean,
  ) {
    this.neighbours = new Int32Array(context.view.nodes.count);
    this.promised = new Float64Array(context.view.nodes.count);
  }

  /** Whether no ranking could move a role now, given that every candidate is present. */
  get areSettled(): boolean {
    const { nodes, stores } = this.context.view;
    let stocked = 0;
    for (let i = 0; i < nodes.candidates.length; i++) {
      const node = nodes.candidates[i];
      if (nodes.isCaching(node) && stores.count(node) > 0) stocked++;
    }
    return this.stick && stocked === nodes.cacheBudget;
  }

  /** Without training the first ranking has nothing to go by, so roles are dealt afresh when the history has doubled. */
  private get stick(): boolean {
    const { now, start, trainingEnd } = this.context.view;
    return this.sticky && (trainingEnd > start || now - start < 2 * this.dealtAfter);
  }

  /** `ranking` has present nodes, best first. Roles that come free later go down it, and then to nodes yet to come. */
  choose(ranking: ArrayLike<number>): void {
    // Each node reports its score.
    signal(this.context.control, ranking.length * (BYTES.id + BYTES.number));
    this.context.control.chooseCaches(this.ordered(ranking));
  }

  /** For `onRoleLost`: sends each copy to a caching neighbour that lacks it and has room, the latest used first. */
  readonly handOver = (node: number): void => {
    const { view, control } = this.context;
    const { stores, catalogue, nodes, graph } = view;
    const { neighbours, promised } = this;
    const heirs = neighbours.subarray(0, graph.neighbours(node, neighbours)).filter((peer) => nodes.isCaching(peer));
    if (heirs.length === 0) return;
    for (const heir of heirs) promised[heir] = 0;
    const copies = Array.from({ length: stores.count(node) }, (_, i) => stores.copyAt(node, i));
    for (const copy of copies.sort((a, b) => stores.lastUse(b) - stores.lastUse(a))) {
      const item = stores.itemOf(copy);
      const size = catalogue.size(item);
      const hasRoom = (peer: number): boolean =>
        stores.usedBytes(peer) + promised[peer] + size <= stores.capacity(peer);
      const heir = heirs.find((peer) => hasRoom(peer) && !stores.holds(peer, item) && !catalogue.isOrigin(peer, item));
      if (heir !== undefined && control.push(node, heir, item)) promised[heir] += size;
    }
  };

  /** The engine passes over a node that is named twice. */
  private ordered(ranking: ArrayLike<number>): Int32Array {
    const { nodes, stores, now, start } = this.context.view;
    const { candidates } = nodes;
    const order = (this.order = withRoom(this.order, 2 * (ranking.length + candidates.length)));
    let count = 0;
    if (!this.stick) this.dealtAfter = now - start;
    else {
      for (let i = 0; i < ranking.length; i++) {
        if (nodes.isCaching(ranking[i]) && stores.count(ranking[i]) > 0) order[count++] = ranking[i];
      }
    }
    order.set(ranking, count);
    count += ranking.length;
    // Of the absent, those with a store to bring back come first.
    for (let i = 0; i < candidates.length; i++) if (stores.count(candidates[i]) > 0) order[count++] = candidates[i];
    order.set(candidates, count);
    return order.subarray(0, count + candidates.length);
  }
}
