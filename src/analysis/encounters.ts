/** CCSAMP's encounter records (section 4.2.2), which vehicles exchange whenever they meet. */
import type { Placement, View } from '../plugin/index.js';
import { withRoom } from '../util/grow.js';
import { PairIndex } from '../util/pair-index.js';

/** Up to this many nodes, the same pairs meet again and again, and a small table tells when that brings no news. */
const FEW_NODES = 1024;
const NOBODY: readonly number[] = [];

/**
 * A record lists the vehicles that one has met, each once, and only ever grows. So the copy that a vehicle holds of a
 * peer's record is a prefix of it, and an exchange need only note a length.
 */
export class Encounters {
  /** For each entry of a record, how long that peer's record was when the two last met. */
  heard = new Int32Array(0);
  /** For each node, a number that changes whenever it learns something. */
  readonly news: Uint32Array;
  /** How many vehicles each node has met. */
  readonly met: Int32Array;
  private readonly peers: (number[] | undefined)[];
  private readonly entries: (number[] | undefined)[];
  private readonly pairs = new PairIndex();
  private readonly isVehicle: Uint8Array;
  /** Where nodes are few: for each pair, the sum of their records' lengths when they last met. */
  private readonly lengthsAtMeeting: Uint16Array | undefined;
  private isListening = false;

  constructor(nodeCount: number, isVehicle: (node: number) => boolean) {
    if (nodeCount <= FEW_NODES) this.lengthsAtMeeting = new Uint16Array((nodeCount * nodeCount) >> 1);
    this.news = new Uint32Array(nodeCount);
    this.met = new Int32Array(nodeCount);
    this.peers = new Array<undefined>(nodeCount).fill(undefined);
    this.entries = new Array<undefined>(nodeCount).fill(undefined);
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

  /** The vehicles that a node has met, in the order of first meeting. */
  recordOf(node: number): readonly number[] {
    return this.peers[node] ?? NOBODY;
  }

  /** The same record, as indices into `heard`. */
  entriesOf(node: number): readonly number[] {
    return this.entries[node] ?? NOBODY;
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

  private exchange(low: number, high: number): void {
    let entry = this.pairs.get(low, high);
    if (entry < 0) entry = this.meetFirst(low, high);
    this.hear(low, entry, high);
    this.hear(high, entry + 1, low);
  }

  private hear(node: number, entry: number, peer: number): void {
    if (this.heard[entry] === this.met[peer]) return;
    this.heard[entry] = this.met[peer];
    this.news[node]++;
  }

  private meetFirst(low: number, high: number): number {
    const entry = 2 * this.pairs.size;
    this.pairs.set(low, high, entry);
    this.heard = withRoom(this.heard, entry + 1);
    this.append(low, entry, high);
    this.append(high, entry + 1, low);
    return entry;
  }

  private append(node: number, entry: number, peer: number): void {
    this.met[node] = (this.peers[node] ??= []).push(peer);
    (this.entries[node] ??= []).push(entry);
  }
}
