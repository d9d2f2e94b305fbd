/** CCSAMP's encounter records (section 4.2.2), which vehicles exchange whenever they meet. */
import type { Placement, View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';
import { PairIndex } from '../../../util/pair-index.js';

/** Up to this many nodes, the same pairs meet again and again, and a small table tells when that brings no news. */
const FEW_NODES = 1024;
const NOBODY = new Int32Array(0);

/**
 * A record lists the vehicles that one has met, each once, and only ever grows. So the copy that a vehicle holds of a
 * peer's record is a prefix of it, and an exchange need only note a length.
 */
export class Encounters {
  /** For each node, a number that changes whenever it learns something. */
  readonly news: Uint32Array;
  /** How many vehicles each node has met. */
  readonly met: Int32Array;
  private readonly peers: Int32Array[];
  private readonly heard: Int32Array[];
  /** By (node, peer), the peer's place in the node's record. */
  private readonly places = new PairIndex();
  private readonly isVehicle: Uint8Array;
  /** Where nodes are few: for each pair, the sum of their records' lengths when they last met. */
  private readonly lengthsAtMeeting: Uint16Array | undefined;
  private isListening = false;

  constructor(nodeCount: number, isVehicle: (node: number) => boolean) {
    if (nodeCount <= FEW_NODES) this.lengthsAtMeeting = new Uint16Array((nodeCount * nodeCount) >> 1);
    this.news = new Uint32Array(nodeCount);
    this.met = new Int32Array(nodeCount);
    this.peers = new Array<Int32Array>(nodeCount).fill(NOBODY);
    this.heard = this.peers.slice();
    this.isVehicle = Uint8Array.from({ length: nodeCount }, (_, node) => Number(isVehicle(node)));
  }

  /** The records of a run. */
  static of(view: View): Encounters {
    return view.perRun('encounters', () => new Encounters(view.nodes.count, (node) => !view.nodes.isRoadside(node)));
  }

  /** The hook that keeps the records up to date. Only the first scheme of a run to ask needs one. */
  hooks(): Pick<Placement, 'onContact'> {
    if (this.isListening) return {};
    this.isListening = true;
    return { onContact: (a, b) => this.meet(a, b) };
  }

  /** The vehicles that a node has met, in the order of first meeting: the first `met[node]` entries. */
  recordOf(node: number): Int32Array {
    return this.peers[node];
  }

  /** For each of those, how long its own record was when the two last met. */
  heardBy(node: number): Int32Array {
    return this.heard[node];
  }

  meet(a: number, b: number): void {
    if (!(this.isVehicle[a] & this.isVehicle[b])) return;
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const { lengthsAtMeeting, met } = this;
    if (!lengthsAtMeeting) return this.exchange(low, high);
    const pair = ((high * (high - 1)) >> 1) + low;
    if (lengthsAtMeeting[pair] > 0 && lengthsAtMeeting[pair] === met[a] + met[b]) return;
    this.exchange(low, high);
    lengthsAtMeeting[pair] = met[a] + met[b];
  }

  private exchange(a: number, b: number): void {
    const inA = this.placeIn(a, b);
    const inB = this.placeIn(b, a);
    this.hear(a, inA, b);
    this.hear(b, inB, a);
  }

  private hear(node: number, place: number, peer: number): void {
    if (this.heard[node][place] === this.met[peer]) return;
    this.heard[node][place] = this.met[peer];
    this.news[node]++;
  }

  /** A peer's place in a node's record, which it joins if it is new. */
  private placeIn(node: number, peer: number): number {
    const known = this.places.get(node, peer);
    if (known >= 0) return known;
    const place = this.met[node]++;
    this.places.set(node, peer, place);
    this.peers[node] = withRoom(this.peers[node], place);
    this.heard[node] = withRoom(this.heard[node], place);
    this.peers[node][place] = peer;
    return place;
  }
}
