import type { Plan, TimelinePlan } from '../plan/model.js';
import { Supervisor } from '../pool/supervisor.js';
import { checkHostsAhead } from './hosts-ahead.js';
import { refuseIdleKeys } from './idle-keys.js';

const ignore = (): void => undefined;

/** Finds before the first run what only a timeline can show to be wrong. `timelines` are those that have runs to make. */
export async function checkAhead(
  plan: Plan,
  timelines: readonly TimelinePlan[],
  supervisor: Supervisor,
): Promise<void> {
  if (timelines.length === 0) return;
  await refuseIdleKeys(plan, timelines[0], supervisor);
  // A process of their own keeps the first timeline in memory, and frees all that the others took.
  await checkHostsAhead(timelines, supervisor, () => new Supervisor(plan, { workers: 0, warn: ignore, slow: ignore }));
}
