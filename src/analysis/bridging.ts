/** CCSAMP's bridging centrality (Eq. 2-4), from what each vehicle has heard in exchanges of encounter records. */
import { withRoom } from '../util/grow.js';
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
}

export class Bridging {
  private readonly tallies: (Tally | undefined)[];
  /** For each entry of `Encounters.heard`, how much of that copy is in its holder's tally. */
  private read = new Int32Array(0);
  private readonly value: Float64Array;
  private readonly newsAtValue: Uint32Array;

  constructor(
    private readonly encounters: Encounters,
    room = TALLY_ROOM,
  ) {
    const nodeCount = encounters.met.length;
    const tallyCount = Math.max(1, Math.min(nodeCount, Math.floor(room / nodeCount)));
    this.tallies = new Array<undefined>(tallyCount).fill(undefined);
    this.value = new Float64Array(nodeCount);
    this.newsAtValue = new Uint32Array(nodeCount);
  }

  /** BRC of a node now. */
  of(node: number): number {
    const news = this.encounters.news[node];
    if (news !== this.newsAtValue[node]) {
      this.newsAtValue[node] = news;
      this.value[node] = this.compute(node);
    }
    return this.value[node];
  }

  private compute(node: number): number {
    const tally = this.tallyOf(node);
    this.readNews(tally);
    const peers = this.encounters.recordOf(node);
    // Every peer's record names the node itself, so `named` includes it.
    let known = tally.named;
    let links = 0;
    for (let i = 0; i < peers.length; i++) {
      const mentions = tally.mentions[peers[i]];
      links += mentions;
      if (mentions === 0) known++;
    }
    return bridgingCentrality(peers.length, known, links);
  }

  private readNews(tally: Tally): void {
    const { encounters } = this;
    const { heard } = encounters;
    const { mentions } = tally;
    const read = (this.read = withRoom(this.read, heard.length - 1));
    const peers = encounters.recordOf(tally.owner);
    const entries = encounters.entriesOf(tally.owner);
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      const end = heard[entry];
      if (read[entry] === end) continue;
      const record = encounters.recordOf(peers[i]);
      for (let k = read[entry]; k < end; k++) if (mentions[record[k]]++ === 0) tally.named++;
      read[entry] = end;
    }
  }

  private tallyOf(node: number): Tally {
    const slot = node % this.tallies.length;
    const tally = (this.tallies[slot] ??= { owner: node, mentions: new Int32Array(this.value.length), named: 0 });
    if (tally.owner !== node) {
      this.erase(tally);
      tally.owner = node;
    }
    return tally;
  }

  private erase(tally: Tally): void {
    const peers = this.encounters.recordOf(tally.owner);
    this.encounters.entriesOf(tally.owner).forEach((entry, i) => {
      if (entry >= this.read.length) return;
      const record = this.encounters.recordOf(peers[i]);
      for (let k = 0; k < this.read[entry]; k++) tally.mentions[record[k]] = 0;
      this.read[entry] = 0;
    });
    tally.named = 0;
  }
}
