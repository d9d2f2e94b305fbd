/** Makes one run while a listener takes notes. */
import type { Packet, RequestEnd } from '../plugin/hooks.js';
import type { RunListener } from '../replay/listener.js';
import type { ReplayConfig } from '../replay/model.js';
import type { Parcel } from '../replay/packets.js';
import type { World } from '../replay/world.js';
import { meanOf } from '../report/statistics.js';
import { caching } from '../simulation/caching.js';
import type { Job } from '../simulation/simulation.js';
import { presentUntil } from '../timeline/presence.js';
import { surveyFill, surveyRoles } from './cache-survey.js';
import { CopyLedger } from './copy-ledger.js';
import { shareOverTime } from './curves.js';
import { byCount, ORIGIN, REQUEST_OUTCOMES, type Records, type StrategyRun } from './model.js';
import { ANSWER, ASK, DATA, EXPIRE, FETCH, INTEREST, KEEP, LEAVE, OVERHEAR } from './playback/model.js';
import type { Recording } from './playback/recording.js';

const OUTCOMES = Object.keys(REQUEST_OUTCOMES);

class NoteTaker implements RunListener {
  readonly ledger: CopyLedger;
  readonly fill: [time: number, share: number][];
  readonly records;
  private readonly closeRoles: (() => void) | undefined;

  constructor(
    private readonly world: World,
    private readonly recording?: Recording,
  ) {
    const { time, node, item } = world.requests;
    const [outcome, peer] = [new Uint8Array(time.length), new Int32Array(time.length)];
    const [delay, hops] = [new Float64Array(time.length), new Float64Array(time.length)];
    this.records = { firstMeasured: 0, time, node, item, outcome, peer, delay, hops } satisfies Records;
    this.ledger = new CopyLedger(world, recording);
    this.fill = surveyFill(world);
    this.closeRoles = recording && surveyRoles(world, recording);
    if (!recording) return;
    recording.sources = world.sources;
    for (const [requested] of byCount(item)) recording.want(requested);
  }

  onInterest(interest: Packet): void {
    if (interest.hit) this.ledger.use(interest.node, interest.item);
    this.record(interest, interest.from < 0 ? ASK : INTEREST);
  }

  /** A gateway that answers for another has seen no Interest. */
  onAnswer(data: Packet): void {
    if ((data as Parcel).fromCache) this.ledger.use(data.node, data.item);
    this.record(data, ANSWER);
  }

  onData(data: Packet): void {
    this.record(data, data.overheard ? OVERHEAR : (data as Parcel).radioHops === 0 ? FETCH : DATA);
  }

  onStore(copy: number): void {
    this.ledger.enter(copy);
  }

  onRefuse(copy: number): void {
    this.ledger.refuse(copy);
  }

  onRemove(copy: number): void {
    this.ledger.leave(copy);
  }

  onRequestEnd(end: RequestEnd): void {
    const { records } = this;
    const id = end.requestId;
    if (!end.measured) records.firstMeasured++;
    records.outcome[id] = OUTCOMES.indexOf(end.outcome);
    records.peer[id] = end.server;
    records.delay[id] = end.delay;
    records.hops[id] = end.hops;
    if (records.outcome[id] > ORIGIN) this.recordFailure(end);
  }

  onRunEnd(): void {
    this.ledger.close();
    this.closeRoles?.();
  }

  private recordFailure({ requestId, requester, issued, outcome }: RequestEnd): void {
    if (!this.recording?.window.has(issued)) return;
    const { timeline, config } = this.world;
    const hasLeft = outcome === 'left';
    const lifetime = config.lifetimes[timeline.nodes.group[requester]];
    const time = hasLeft ? Math.max(issued, presentUntil(timeline.nodes, requester, issued)) : issued + lifetime;
    const kind = time >= timeline.end ? KEEP : hasLeft ? LEAVE : EXPIRE;
    this.recording.addStep(requestId, kind, Math.min(time, timeline.end), requester, requester);
  }

  private record({ requestId, from, node, server }: Packet, kind: number): void {
    const { clock, requests } = this.world;
    if (!this.recording?.window.has(requests.time[requestId])) return;
    this.recording.addStep(requestId, kind, clock.now, from < 0 ? node : from, node, server);
  }
}

/** An ordinary run, in detail. With a `recording`, it can also be played back. */
export async function explainRun(job: Job<ReplayConfig>, recording?: Recording): Promise<StrategyRun> {
  let notes!: NoteTaker;
  const outcome = await caching.run({ ...job, listen: (world) => (notes = new NoteTaker(world, recording)) });
  const { records, fill, ledger } = notes;
  const measured = fill.filter(([time]) => time >= job.setup.period.measureFrom);
  return {
    name: job.schemes[0].name,
    outcome,
    records,
    copies: ledger.counts,
    meanFill: meanOf(measured.map(([, share]) => share)),
    curves: [shareOverTime('Hit ratio', records, ORIGIN), { title: 'Share of cache space in use', points: fill }],
  };
}
