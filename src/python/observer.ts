/** Gathers what an agent is shown in a round. It reads the view, so it has the past only. */
import { Motion, type Packet, type View } from '../plugin/index.js';
import type { CacheReport, Columns, Opening, Packed, Round } from './protocol.js';

interface Heard {
  readonly asked: Map<number, number>;
  hits: number;
}

function packed(numbers: Int32Array | Float64Array, count: number): Packed {
  return Buffer.from(numbers.buffer, 0, count * numbers.BYTES_PER_ELEMENT).toString('base64');
}

export class Observer {
  /** The nodes behind the caches of the last round, in its order. */
  caches: number[] = [];
  private readonly heard = new Map<number, Heard>();
  private readonly peers: Int32Array;
  private readonly motion = new Motion();
  private hitsBefore = 0;
  private totalsBefore: View['totals'];
  private rounds = 0;
  /** Time, node and item of each request of this round; and the latest request, whose retries are no new ones. */
  private readonly requests: number[] = [];
  private lastRequest = -1;
  private readonly askers = new Set<number>();
  /** By node, how many of its users the agent has been told of. */
  private readonly usersTold = new Map<number, number>();
  private readonly isNamed: Uint8Array;
  /** By node, the last round that mentioned it, counted from 1. */
  private readonly mentionedIn: Uint32Array;
  private readonly mentioned: number[] = [];
  private readonly names: [number, string][] = [];

  constructor(
    private readonly view: View,
    private readonly period: number,
  ) {
    this.peers = new Int32Array(view.nodes.count);
    this.mentionedIn = new Uint32Array(view.nodes.count);
    this.isNamed = new Uint8Array(view.nodes.count);
    this.totalsBefore = view.totals;
  }

  hear({ node, item, hit, requestId }: Packet): void {
    if (requestId > this.lastRequest) {
      this.lastRequest = requestId;
      this.requests.push(this.view.now, node, item);
      this.askers.add(node);
      this.name(node);
    }
    if (!this.view.nodes.isCaching(node)) return;
    let heard = this.heard.get(node);
    if (!heard) this.heard.set(node, (heard = { asked: new Map(), hits: 0 }));
    heard.asked.set(item, (heard.asked.get(item) ?? 0) + 1);
    if (hit) heard.hits++;
  }

  /** Reports on the round that ends now, and begins the next. */
  endRound(): Round {
    const { nodes, now, warmupEnd, cacheHits, hasPositions } = this.view;
    this.caches = [...nodes.candidates].filter((node) => nodes.isCaching(node) && nodes.isPresent(node));
    this.rounds++;
    this.mentioned.length = 0;
    const round: Round = {
      opening: this.rounds > 1 ? undefined : this.opening(),
      time: now,
      measured: now >= warmupEnd,
      hits: cacheHits - this.hitsBefore,
      caches: this.caches.map((node) => this.report(node)),
      names: this.names.splice(0),
      motion: hasPositions ? this.locate(this.mentioned) : '',
      requests: packed(new Float64Array(this.requests), this.requests.length),
      users: this.newUsers(),
      info: this.measure(),
    };
    this.hitsBefore = cacheHits;
    this.heard.clear();
    this.askers.clear();
    this.requests.length = 0;
    return round;
  }

  private opening(): Opening {
    const { catalogue } = this.view;
    let alike = 1;
    while (alike < catalogue.count && catalogue.size(alike + 1) === catalogue.size(1)) alike++;
    const sizes =
      alike === catalogue.count
        ? catalogue.size(1)
        : Array.from({ length: catalogue.count }, (_, i) => catalogue.size(i + 1));
    let numbered = 0;
    while (numbered < catalogue.count && catalogue.name(numbered + 1) === String(numbered + 1)) numbered++;
    const ids =
      numbered < catalogue.count ? Array.from({ length: catalogue.count }, (_, i) => catalogue.name(i + 1)) : undefined;
    return { period: this.period, items: catalogue.count, sizes, ids };
  }

  private newUsers(): Round['users'] {
    const { nodes } = this.view;
    return [...this.askers].flatMap((node): Round['users'] => {
      const users = nodes.users(node);
      const told = this.usersTold.get(node) ?? 0;
      this.usersTold.set(node, users.length);
      return users.length > told ? [[nodes.id(node), users.slice(told)]] : [];
    });
  }

  private measure(): Columns {
    const before = this.totalsBefore;
    const totals = (this.totalsBefore = this.view.totals);
    const gain = (name: keyof typeof totals): number => totals[name] - before[name];
    return {
      requests: gain('requests'),
      satisfied: gain('satisfied'),
      delay: gain('delay'),
      mean_delay: gain('satisfied') > 0 ? gain('delay') / gain('satisfied') : 0,
      bytes_sent: gain('bytesSent'),
      backhaul_bytes: gain('backhaulBytes'),
      cellular_bytes: gain('cellularBytes'),
    };
  }

  private report(node: number): CacheReport {
    const { nodes, stores, graph } = this.view;
    const heard = this.heard.get(node);
    const holds: number[] = [];
    for (let i = 0, count = stores.count(node); i < count; i++) holds.push(stores.itemOf(stores.copyAt(node, i)));
    const degree = graph.neighbours(node, this.peers);
    this.mention(node);
    for (let i = 0; i < degree; i++) this.mention(this.peers[i]);
    const near = packed(this.peers, degree);
    const [asked, counts] = heard ? [[...heard.asked.keys()], [...heard.asked.values()]] : [[], []];
    return [nodes.id(node), nodes.isGateway(node), stores.capacity(node), asked, counts, heard?.hits ?? 0, holds, near];
  }

  private mention(node: number): void {
    if (this.mentionedIn[node] === this.rounds) return;
    this.name(node);
    this.mentionedIn[node] = this.rounds;
    this.mentioned.push(node);
  }

  private name(node: number): void {
    if (!this.isNamed[node]) this.names.push([node, this.view.nodes.id(node)]);
    this.isNamed[node] = 1;
  }

  private locate(nodes: readonly number[]): Packed {
    const { view, motion } = this;
    const rows: number[] = [];
    for (const node of nodes) if (view.locate(node, motion)) rows.push(node, motion.x, motion.y, motion.vx, motion.vy);
    return packed(new Float64Array(rows), rows.length);
  }
}
