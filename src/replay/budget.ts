/** Holds every scheme to `Cache.nodeRatio`: at each moment, that share of the present candidates has the caching role. */
import FlatQueue from 'flatqueue';
import type { Placement } from '../plugin/hooks.js';
import { flagsOf, shareOf } from './roles.js';
import type { World } from './world.js';

const UNRANKED = 2 ** 31 - 1;
/** A ranking that names each node more often than this is taken to have no end. */
const MOST_REPEATS = 4;

/**
 * The roles follow a ranking: the seed's random one, or the strategy's. Between two rankings they move as little as they
 * can. A free role goes to the best present node without one, and if there are too many, the worst holder loses its own.
 */
export class CacheBudget {
  private placement: Placement = {};
  private readonly ratio: number;
  private readonly isCandidate: Uint8Array;
  /** The ranking in force, and room to read the next one into. */
  private order: Int32Array;
  private nextOrder: Int32Array;
  private ranked = 0;
  private rank: Int32Array;
  private nextRank: Int32Array;
  /** Where every candidate may cache, presence need not be followed, and all count as present. */
  private followsPresence = false;
  private readonly isHere: Uint8Array;
  private here = 0;
  private holding = 0;
  /** Present nodes without the role, best first, and with it, worst first. An entry that no longer fits is skipped. */
  private readonly waiting = new FlatQueue<number>();
  private readonly holders = new FlatQueue<number>();
  /** Each candidate's next arrival or departure: twice the index of its stay, plus 1 for the departure. */
  private readonly nextMove: Uint32Array;
  private readonly moves = new FlatQueue<number>();
  /** The nodes whose role has changed, and whose stores and scheme have yet to follow. */
  private readonly changed = new Set<number>();
  private isTelling = false;

  constructor(private readonly world: World) {
    const { nodeCount, roles, config } = world;
    this.ratio = config.nodeRatio;
    this.isCandidate = flagsOf(roles.candidates, nodeCount);
    this.rank = new Int32Array(nodeCount);
    this.nextRank = new Int32Array(nodeCount);
    this.order = new Int32Array(roles.candidates.length);
    this.nextOrder = new Int32Array(roles.candidates.length);
    this.isHere = this.isCandidate.slice();
    this.here = roles.candidates.length;
    this.nextMove = new Uint32Array(nodeCount);
    if (this.ratio < 1) this.followPresence();
    this.choose(roles.ranking);
  }

  attach(placement: Placement): void {
    if (placement.onRoleGained && !this.followsPresence) {
      this.followPresence();
      this.choose(this.order.subarray(0, this.ranked));
    }
    this.placement = placement;
  }

  /** How many of the present candidates may have the role. */
  get size(): number {
    this.catchUp();
    if (this.followsPresence) return shareOf(this.ratio, this.here);
    return this.world.roles.candidates.reduce((sum, node) => sum + Number(this.world.isPresent(node)), 0);
  }

  choose(ranking: Iterable<number>): void {
    this.catchUp();
    this.read(ranking);
    const { roles, caching } = this.world;
    const { order, ranked, rank, isHere } = this;
    const size = shareOf(this.ratio, this.here);
    this.waiting.clear();
    this.holders.clear();
    this.holding = 0;
    if (ranked < order.length) {
      for (const node of roles.candidates) if (caching[node] && rank[node] === UNRANKED) this.setRole(node, 0);
    }
    for (let place = 0; place < ranked; place++) {
      const node = order[place];
      // An absent node's role counts for nothing until it comes, and is then reviewed.
      if (!isHere[node]) this.setRole(node, Number(place < roles.budget));
      else {
        this.setRole(node, Number(this.holding < size));
        this.enlist(node);
      }
    }
    this.tell();
  }

  /** A ranking may be lazy and look at the present roles, or have no end, so it is read first and only so far. */
  private read(ranking: Iterable<number>): void {
    const { roles, nodeCount } = this.world;
    const { isCandidate, nextOrder: order } = this;
    const rank = this.nextRank.fill(UNRANKED);
    let ranked = 0;
    let seen = 0;
    /** Takes the next node, and says whether to go on. */
    const take = (node: number): boolean => {
      if (isCandidate[node] && rank[node] === UNRANKED) order[(rank[node] = ranked++)] = node;
      return ranked < order.length && (++seen <= MOST_REPEATS * nodeCount || ranked < roles.budget);
    };
    // An iterator costs several times as much as an index, which tells with 200,000 nodes.
    if (ranking instanceof Int32Array) for (let i = 0; i < ranking.length && take(ranking[i]);) i++;
    else for (const node of ranking) if (!take(node)) break;
    [this.rank, this.nextRank, this.order, this.nextOrder, this.ranked] = [rank, this.rank, order, this.order, ranked];
  }

  private followPresence(): void {
    const { roles, timeline } = this.world;
    this.followsPresence = true;
    this.here = 0;
    for (const node of roles.candidates) {
      this.nextMove[node] = 2 * timeline.nodes.presenceIndex[node];
      this.advance(node);
      this.here += this.isHere[node];
    }
    this.onMove();
  }

  /** Passes a node's arrivals and departures up to now, and waits for its next one. */
  private advance(node: number): void {
    const { presenceIndex, presentFrom, presentUntil } = this.world.timeline.nodes;
    for (; this.nextMove[node] < 2 * presenceIndex[node + 1]; this.nextMove[node]++) {
      const move = this.nextMove[node];
      const time = (move & 1 ? presentUntil : presentFrom)[move >> 1];
      if (time <= this.world.clock.now) continue;
      if (time < Infinity) this.moves.push(node, time);
      break;
    }
    this.isHere[node] = this.nextMove[node] & 1;
  }

  private readonly onMove = (): void => {
    this.catchUp();
    if (this.moves.length > 0) this.world.agenda.at(this.moves.peekValue()!, this.onMove);
  };

  private catchUp(): void {
    const { moves, isHere } = this;
    const { caching, clock, stores } = this.world;
    if (moves.length === 0 || moves.peekValue()! > clock.now) return;
    while (moves.length > 0 && moves.peekValue()! <= clock.now) {
      const node = moves.pop()!;
      const wasHere = isHere[node];
      this.advance(node);
      this.here += isHere[node] - wasHere;
      if (isHere[node] < wasHere) this.holding -= caching[node];
      if (isHere[node] <= wasHere) continue;
      // One that comes back with a store competes for its role. An empty one waits for a free role.
      if (stores.count(node) === 0) this.setRole(node, 0);
      this.enlist(node);
    }
    this.balance();
    this.tell();
  }

  private enlist(node: number): void {
    if (this.world.caching[node]) {
      this.holding++;
      this.holders.push(node, -this.rank[node]);
    } else if (this.rank[node] !== UNRANKED) this.waiting.push(node, this.rank[node]);
  }

  private balance(): void {
    const { caching } = this.world;
    const size = shareOf(this.ratio, this.here);
    while (this.holding > size) {
      const node = this.holders.pop()!;
      if (!this.isHere[node] || !caching[node]) continue;
      this.holding--;
      this.setRole(node, 0);
      this.enlist(node);
    }
    while (this.holding < size && this.waiting.length > 0) {
      const node = this.waiting.pop()!;
      if (!this.isHere[node] || caching[node]) continue;
      this.setRole(node, 1);
      this.enlist(node);
    }
  }

  private setRole(node: number, role: number): void {
    const { caching, stores } = this.world;
    if (caching[node] === role) return;
    stores.account(node);
    caching[node] = role;
    this.changed.add(node);
  }

  /** The hooks run once all roles are settled, so that a hand-over finds the new holders. They may choose again. */
  private tell(): void {
    if (this.isTelling) return;
    this.isTelling = true;
    const { caching, config, stores } = this.world;
    for (const node of this.changed) {
      this.changed.delete(node);
      if (caching[node] && this.isHere[node]) this.placement.onRoleGained?.(node);
      else if (!caching[node] && stores.count(node) > 0) {
        this.placement.onRoleLost?.(node);
        if (!caching[node] && !config.formerCachesServe) stores.empty(node);
      }
    }
    this.isTelling = false;
  }
}
