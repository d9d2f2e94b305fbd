import { worldFor, writeReports, type RunTask } from '../../one/reports/write.js';
import type { World } from '../../one/world.js';

export interface BatchTask extends RunTask {
  readonly routed: boolean;
}

/** Returns the paths written. `built` is the run's world, if it is at hand. */
export async function writeRun(task: BatchTask, built?: World): Promise<string[]> {
  const world = built ?? (await worldFor(task));
  if (!task.routed) return writeReports(task, world, undefined);
  const [{ loadGroupRouters }, { blamePlugin }] = await Promise.all([
    import('./group-routers.js'),
    import('../../simulation/routers.js'),
  ]);
  const routers = await loadGroupRouters(world.settings, () => {});
  try {
    return await writeReports(
      task,
      world,
      routers.map(({ scheme }) => scheme),
    );
  } catch (error) {
    throw blamePlugin(error, routers);
  }
}
