import { worldFor, writeReports, type RunTask } from '../../one/reports/write.js';
import type { World } from '../../one/world.js';
import { blamePlugin } from '../routers.js';
import { loadGroupRouters } from './group-routers.js';

export interface BatchTask extends RunTask {
  readonly routed: boolean;
}

/** Returns the paths written. `built` is the run's world, if it is at hand. */
export async function writeRun(task: BatchTask, built?: World): Promise<string[]> {
  const world = built ?? (await worldFor(task));
  const routers = task.routed ? await loadGroupRouters(world.settings, () => {}) : undefined;
  try {
    return await writeReports(
      task,
      world,
      routers?.map(({ scheme }) => scheme),
    );
  } catch (error) {
    throw blamePlugin(error, routers ?? []);
  }
}
