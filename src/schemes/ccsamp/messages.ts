/** CCSAMP's own messages (steps 1, 2 and 4 of section 4.1), for each factor that is on. */
import type { StrategyContext } from '../../plugin/index.js';
import { BYTES, measuredContacts, signal, trajectoryBytes } from '../toolkit/signals.js';
import { Encounters } from './social/encounters.js';

interface InUse {
  /** The bytes of a node's social attributes; 0 if they are not used. */
  readonly profile: number;
  readonly centrality: boolean;
  /** Seconds between trajectory points, and the share of hot zones, if trajectories are used. */
  readonly trajectory?: { readonly period: number; readonly hotZoneRatio: number };
}

/** Call it when training ends. It returns what declares them all at the end of the run. */
export function countMessages(
  { view, control }: Pick<StrategyContext, 'view' | 'control'>,
  { profile, centrality, trajectory }: InUse,
): () => void {
  const isUnit = Uint8Array.from({ length: view.nodes.count }, (_, node) => Number(view.nodes.isRoadside(node)));
  const units = isUnit.reduce((sum, flag) => sum + flag, 0);
  const hotZoneList = Math.ceil(units * (trajectory?.hotZoneRatio ?? 0)) * BYTES.id;
  const encounters = Encounters.of(view);
  const entriesExchanged = (): number => {
    encounters.catchUp();
    return encounters.exchanged;
  };
  let inWarmUp = 0;
  if (centrality) control.after(view.warmupEnd - view.now, () => (inWarmUp = entriesExchanged()));

  return () => {
    let bytes = view.totals.interestsSent * profile;
    measuredContacts(view, (a, b, _seconds, isNew) => {
      const unitsMeeting = isUnit[a] + isUnit[b];
      if (isNew && unitsMeeting < 2) bytes += unitsMeeting === 0 ? 2 * profile : hotZoneList;
    });
    if (centrality) bytes += (entriesExchanged() - inWarmUp) * BYTES.id;
    if (trajectory) bytes += trajectoryBytes(view, trajectory.period);
    signal(control, bytes);
  };
}
