import { shuffleWithSeed } from '../java/random.js';

/** `rankOf` follows a host through the passes that are owed, so they are not left to pile up. */
const MOST_OWED = 32;

/**
 * The order in which the ONE's hosts take their turns. Each pass reshuffles the order before it, with the whole-second
 * clock as the seed. So all passes of one second move the hosts alike, and that move can be raised to a power.
 */
export class TurnOrder {
  /** The order as of `owed` passes ago. */
  private hosts: Int32Array;
  private spare: Int32Array;
  private owed = 0;
  private second = NaN;
  /** The inverse of `hosts`. */
  private readonly ranks: Int32Array;
  private ranksKnown = false;
  /** The rank to which a pass of this second takes each rank. */
  private readonly moves: Int32Array;
  private movesKnown = false;
  private readonly cycle: Int32Array;

  constructor(
    count: number,
    private readonly shuffled: boolean,
  ) {
    this.hosts = new Int32Array(count).map((_, host) => host);
    [this.spare, this.ranks, this.moves, this.cycle] = [0, 1, 2, 3].map(() => new Int32Array(count));
  }

  /** Moves on to the next pass, which takes place at `time`. */
  advance(time: number): void {
    if (!this.shuffled) return;
    const second = Math.round(time);
    if (second === this.second) {
      if (++this.owed >= MOST_OWED) this.settle();
      return;
    }
    this.settle();
    this.second = second;
    shuffleWithSeed(this.hosts, this.hosts.length, second, this.ranks);
    this.ranksKnown = true;
    this.movesKnown = false;
  }

  rankOf(host: number): number {
    for (let rank = 0; !this.ranksKnown && rank < this.hosts.length; rank++) this.ranks[this.hosts[rank]] = rank;
    this.ranksKnown = true;
    let rank = this.ranks[host];
    if (this.owed === 0) return rank;
    const moves = this.movesOfSecond();
    for (let pass = 0; pass < this.owed; pass++) rank = moves[rank];
    return rank;
  }

  /** Every host, in the order of this pass. */
  all(): Int32Array {
    this.settle();
    return this.hosts;
  }

  private movesOfSecond(): Int32Array {
    if (this.movesKnown) return this.moves;
    const { spare } = this;
    for (let rank = 0; rank < spare.length; rank++) spare[rank] = rank;
    shuffleWithSeed(spare, spare.length, this.second, this.moves);
    this.movesKnown = true;
    return this.moves;
  }

  /** Makes the passes that are owed, by turning each cycle of the move that many places. */
  private settle(): void {
    const { owed, hosts, spare, cycle } = this;
    if (owed === 0) return;
    const moves = this.movesOfSecond();
    if (owed === 1) for (let rank = 0; rank < hosts.length; rank++) spare[moves[rank]] = hosts[rank];
    else spare.fill(-1);
    for (let first = 0; owed > 1 && first < hosts.length; first++) {
      if (spare[first] >= 0) continue;
      let length = 0;
      for (let rank = first; length === 0 || rank !== first; rank = moves[rank]) cycle[length++] = rank;
      for (let from = 0, to = owed % length; from < length; from++, to = to + 1 === length ? 0 : to + 1) {
        spare[cycle[to]] = hosts[cycle[from]];
      }
    }
    this.hosts = spare;
    this.spare = hosts;
    this.owed = 0;
    this.ranksKnown = false;
  }
}
