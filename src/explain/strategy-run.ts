/** Makes one run while taking notes. The notes are taken around the replacement policy, which hears of everything. */
import type { Packet, Policy } from '../plugin/hooks.js';
import type { Parcel } from '../replay/packets.js';
import { replay, type ReplayJob } from '../replay/replay.js';
import type { World } from '../replay/world.js';
import { meanOf } from '../report/statistics.js';
import { surveyFill, surveyRoles } from './cache-survey.js';
import { CopyLedger } from './copy-ledger.js';
import { shareOverTime } from './curves.js';
import { byCount, ORIGIN, REQUEST_OUTCOMES, type Fates, type StrategyRun } from './model.js';
import { ANSWER, ASK, DATA, FETCH, INTEREST, OVERHEAR } from './playback/model.js';
import type { Recording } from './playback/recording.js';

const OUTCOMES = Object.keys(REQUEST_OUTCOMES);

class Observer implements Policy {
  readonly ledger: CopyLedger;
  readonly fill: [time: number, share: number][];
  readonly fates;
  /** Only where the policy has it: hearing of contacts slows a run. */
  declare onContact?: Policy['onContact'];
  private readonly closeRoles: (() => void) | undefined;

  constructor(
    private readonly policy: Policy,
    private readonly world: World,
    private readonly recording?: Recording,
  ) {
    const { time, node, item } = world.requests;
    const [outcome, peer] = [new Uint8Array(time.length), new Int32Array(time.length)];
    const [delay, hops] = [new Float64Array(time.length), new Float64Array(time.length)];
    this.fates = { firstMeasured: 0, time, node, item, outcome, peer, delay, hops } satisfies Fates;
    this.ledger = new CopyLedger(world, recording);
    this.fill = surveyFill(world);
    this.closeRoles = recording && surveyRoles(world, recording);
    if ('onContact' in policy) this.onContact = (a, b) => policy.onContact?.(a, b);
    if (!recording) return;
    recording.sources = world.sources;
    for (const [requested] of byCount(item)) recording.want(requested);
  }

  afterTraining(): void {
    this.policy.afterTraining?.();
  }

  onInterest(interest: Packet): void {
    if (interest.hit) this.ledger.use(interest.node, interest.item);
    this.record(interest, interest.from < 0 ? ASK : INTEREST);
    this.policy.onInterest?.(interest);
  }

  /** A gateway that answers for another has seen no Interest. */
  onAnswer(data: Packet): void {
    if ((data as Parcel).fromCache) this.ledger.use(data.node, data.item);
    this.record(data, ANSWER);
    this.policy.onAnswer?.(data);
  }

  onData(data: Packet): void {
    this.record(data, data.overheard ? OVERHEAR : (data as Parcel).radioHops === 0 ? FETCH : DATA);
    this.policy.onData?.(data);
  }

  onStore(copy: number, packet: Packet | undefined): void {
    this.ledger.enter(copy);
    this.policy.onStore?.(copy, packet);
  }

  onHit(copy: number): void {
    this.policy.onHit?.(copy);
  }

  victim(node: number, newcomer: number): number {
    const victim = this.policy.victim(node, newcomer);
    if (victim === newcomer) this.ledger.refuse(newcomer);
    return victim;
  }

  onRemove(copy: number): void {
    this.ledger.leave(copy);
    this.policy.onRemove?.(copy);
  }

  readonly onRequestEnd: Policy['onRequestEnd'] = (end) => {
    const { fates } = this;
    const id = end.requestId;
    if (!end.measured) fates.firstMeasured++;
    fates.outcome[id] = OUTCOMES.indexOf(end.outcome);
    fates.peer[id] = end.server;
    fates.delay[id] = end.delay;
    fates.hops[id] = end.hops;
    this.policy.onRequestEnd?.(end);
  };

  readonly onRunEnd: Policy['onRunEnd'] = () => {
    this.ledger.close();
    this.closeRoles?.();
    return this.policy.onRunEnd?.();
  };

  private record({ requestId, from, node, server }: Packet, kind: number): void {
    const { clock, requests } = this.world;
    if (!this.recording?.window.has(requests.time[requestId])) return;
    this.recording.addStep(requestId, kind, clock.now, from < 0 ? node : from, node, server);
  }
}

/** The run that `replay` makes of a job, in detail. With a `recording`, it can also be played back. */
export function explainRun(job: ReplayJob, recording?: Recording): StrategyRun {
  let observer!: Observer;
  const outcome = replay({ ...job, observe: (policy, world) => (observer = new Observer(policy, world, recording)) });
  const { fates, fill, ledger } = observer;
  const measured = fill.filter(([time]) => time >= job.config.period.measureFrom);
  return {
    name: job.strategy.name,
    outcome,
    fates,
    copies: ledger.counts,
    meanFill: meanOf(measured.map(([, share]) => share)),
    curves: [shareOverTime('Hit ratio', fates, ORIGIN), { title: 'Share of cache space in use', points: fill }],
  };
}
