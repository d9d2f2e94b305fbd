/** CCSAMP's encounter records (section 4.2.2), which vehicles exchange whenever they meet. */
import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';
import { PairIndex } from '../../../util/pair-index.js';

/** Up to this many nodes, every pair has a place in a table, and needs no looking up. */
const FEW_NODES = 1024;
const NOBODY = new Int32Array(0);

type History = Pick<View, 'now' | 'pastContacts' | 'shared'>;

/** All the records, one after another: their lengths, their entries, and what was `heard` from each entry. */
interface Snapshot {
  readonly met: Int32Array;
  readonly peers: Int32Array;
  readonly heard: Int32Array;
}

/**
 * A record lists the vehicles that one has met, each once, and only ever grows. So the copy that a vehicle holds of a
 * peer's record is a prefix of it, and an exchange need only note a length.
 */
export class Encounters {
  /** How many vehicles each node has met. */
  readonly met: Int32Array;
  /** The entries that vehicles have told each other, if each tells only what is new since they last met. */
  exchanged = 0;
  private readonly peers: Int32Array[];
  /** For each pair, the lengths of their records when they last met, the lower node's first; 0 if they never have. */
  private lengths: Uint16Array | Uint32Array;
  /** Numbers the pairs that have met, where nodes are many. */
  private readonly pairs: PairIndex | undefined;
  private readonly isVehicle: Uint8Array;
  /** The contacts of `history` up to this time are in the records. */
  private readUntil = -Infinity;

  constructor(
    nodeCount: number,
    isVehicle: (node: number) => boolean,
    private readonly history?: History,
  ) {
    this.pairs = nodeCount > FEW_NODES ? new PairIndex() : undefined;
    this.lengths = this.pairs ? new Uint32Array(0) : new Uint16Array(nodeCount * (nodeCount + 1));
    this.met = new Int32Array(nodeCount);
    this.peers = new Array<Int32Array>(nodeCount).fill(NOBODY);
    this.isVehicle = Uint8Array.from({ length: nodeCount }, (_, node) => Number(isVehicle(node)));
  }

  /** The records of a run. */
  static of(view: View): Encounters {
    const { nodes } = view;
    return view.perRun('encounters', () => new Encounters(nodes.count, (node) => !nodes.isRoadside(node), view));
  }

  /** Brings the records up to now. This stands in for `onContact`, which would keep the engine from skipping any. */
  catchUp(): void {
    const { history } = this;
    if (!history || history.now === this.readUntil) return;
    history.pastContacts(this.readContact, this.readUntil);
    this.readUntil = history.now;
  }

  /** For `afterTraining`: catches up, from what another run has read if there has been one. */
  skipTraining(): void {
    const { history } = this;
    if (!history || this.readUntil > -Infinity) return;
    const snapshot = history.shared('encounter records', null, () => this.snapshot());
    if (this.readUntil === -Infinity) this.restore(snapshot);
    this.readUntil = history.now;
  }

  private snapshot(): Snapshot {
    this.catchUp();
    const peers = new Int32Array(this.met.reduce((sum, count) => sum + count, 0));
    const heard = new Int32Array(peers.length);
    let at = 0;
    this.met.forEach((count, node) => {
      for (const peer of this.peers[node].subarray(0, count)) {
        peers[at] = peer;
        heard[at++] = this.heard(node, peer);
      }
    });
    return { met: this.met.slice(), peers, heard };
  }

  private restore({ met, peers, heard }: Snapshot): void {
    this.met.set(met);
    let at = 0;
    met.forEach((count, node) => {
      this.peers[node] = peers.slice(at, at + count);
      for (const peer of this.peers[node]) {
        const place = this.placeHeard(node, peer);
        this.lengths = withRoom(this.lengths, place | 1);
        this.lengths[place] = heard[at++];
      }
    });
  }

  private readonly readContact = (a: number, b: number, start: number): void => {
    if (start > this.readUntil) this.meet(a, b);
  };

  /** The vehicles that a node has met, in the order of first meeting: the first `met[node]` entries. */
  recordOf(node: number): Int32Array {
    return this.peers[node];
  }

  /** How long the record of a peer that a node has met was when the two last met. */
  heard(node: number, peer: number): number {
    return this.lengths[this.placeHeard(node, peer)];
  }

  meet(a: number, b: number): void {
    if (!(this.isVehicle[a] & this.isVehicle[b])) return;
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const place = this.placeOf(low, high);
    if (place >= this.lengths.length || this.lengths[place] === 0) this.introduce(low, high, place);
    this.exchanged += this.met[low] - this.lengths[place] + this.met[high] - this.lengths[place + 1];
    this.lengths[place] = this.met[low];
    this.lengths[place + 1] = this.met[high];
  }

  private placeOf(low: number, high: number): number {
    return this.pairs ? 2 * this.pairs.intern(low, high) : high * (high + 1) + 2 * low;
  }

  private placeHeard(node: number, peer: number): number {
    return node < peer ? this.placeOf(node, peer) + 1 : this.placeOf(peer, node);
  }

  private introduce(low: number, high: number, place: number): void {
    this.lengths = withRoom(this.lengths, place + 1);
    this.record(low, high);
    if (low !== high) this.record(high, low);
  }

  private record(node: number, peer: number): void {
    const entry = this.met[node]++;
    this.peers[node] = withRoom(this.peers[node], entry);
    this.peers[node][entry] = peer;
  }
}
