import type { Simulation, SimulationKind } from './simulation.js';

/** Each is loaded only when it is needed. */
export async function simulationOf(kind: SimulationKind): Promise<Simulation> {
  return kind === 'routing' ? (await import('./routing.js')).routing : (await import('./caching.js')).caching;
}
