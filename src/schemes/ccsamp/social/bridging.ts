/** CCSAMP's bridging centrality (Eq. 2-4), from what each vehicle has heard in exchanges of encounter records. */
import { withRoom } from '../../../util/grow.js';
import type { Encounters } from './encounters.js';

/** The room for tallies, in counters. Up to 2,048 nodes have a tally each; more take turns, and count afresh. */
const TALLY_ROOM = 1 << 22;

/**
 * Eq. 4, the product of degree (Eq. 2) and betweenness (Eq. 3).
 * @param met n_e, the vehicles met
 * @param known n_v, the vehicles heard of, the node itself included
 * @param links n_l, the ordered pairs of those met that know each other
 */
export function bridgingCentrality(met: number, known: number, links: number): number {
  if (met < 2) return 0;
  const degree = met / (known - 1);
  const betweenness = 1 - links / ((met - 1) * met);
  return degree * betweenness;
}

/** What one node has read so far in its copies of its peers' records. */
interface Tally {
  owner: number;
  /** For each vehicle, how many of those records name it. */
  readonly mentions: Int32Array;
  /** How many vehicles they name. */
  named: number;
  /** For each peer, how much of its record is counted. */
  read: Int32Array;
}

export class Bridging {
  private readonly tallies: (Tally | undefined)[];
  /** Each node's BRC as last worked out, and how many it had met then. */
  private readonly value: Float64Array;
  private readonly metAtValue: Int32Array;

  constructor(
    private readonly encounters: Encounters,
    room = TALLY_ROOM,
  ) {
    const nodeCount = encounters.met.length;
    const tallyCount = Math.max(1, Math.min(nodeCount, Math.floor(room / nodeCount)));
    this.tallies = new Array<undefined>(tallyCount).fill(undefined);
    this.value = new Float64Array(nodeCount);
    this.metAtValue = new Int32Array(nodeCount);
  }

  /** BRC of a node now. */
  of(node: number): number {
    this.encounters.catchUp();
    this.metAtValue[node] = this.encounters.met[node];
    return (this.value[node] = this.compute(node));
  }

  /** No less than `of`, and cheaper. Until a node meets someone new, n_v and n_l can only rise, and so BRC only fall. */
  atMost(node: number): number {
    this.encounters.catchUp();
    return this.metAtValue[node] === this.encounters.met[node] ? this.value[node] : this.of(node);
  }

  private compute(node: number): number {
    const tally = this.tallyOf(node);
    this.readNews(tally);
    const peers = this.encounters.recordOf(node);
    const met = this.encounters.met[node];
    // Every peer's record names the node itself, so `named` includes it.
    let known = tally.named;
    let links = 0;
    for (let i = 0; i < met; i++) {
      const mentions = tally.mentions[peers[i]];
      links += mentions;
      if (mentions === 0) known++;
    }
    return bridgingCentrality(met, known, links);
  }

  private readNews(tally: Tally): void {
    const { encounters } = this;
    const { owner, mentions } = tally;
    const met = encounters.met[owner];
    const peers = encounters.recordOf(owner);
    const read = (tally.read = withRoom(tally.read, met));
    let named = tally.named;
    for (let i = 0; i < met; i++) {
      const end = encounters.heard(owner, peers[i]);
      if (read[i] === end) continue;
      const record = encounters.recordOf(peers[i]);
      for (let k = read[i]; k < end; k++) if (mentions[record[k]]++ === 0) named++;
      read[i] = end;
    }
    tally.named = named;
  }

  private tallyOf(node: number): Tally {
    const slot = node % this.tallies.length;
    const tally = (this.tallies[slot] ??= {
      owner: node,
      mentions: new Int32Array(this.value.length),
      named: 0,
      read: new Int32Array(0),
    });
    if (tally.owner !== node) {
      this.erase(tally);
      tally.owner = node;
    }
    return tally;
  }

  private erase(tally: Tally): void {
    const peers = this.encounters.recordOf(tally.owner);
    const { read, mentions } = tally;
    // Every record that has been read names at least its reader, so a 0 marks the end.
    for (let i = 0; i < read.length && read[i] > 0; i++) {
      const record = this.encounters.recordOf(peers[i]);
      for (let k = 0; k < read[i]; k++) mentions[record[k]] = 0;
      read[i] = 0;
    }
    tally.named = 0;
  }
}
