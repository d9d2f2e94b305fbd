// What a round of a Python strategy costs with 30 caches, over the agent's own time and that of the replay itself.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTimeline, replay } from '../../dist/modules/index.js';
import { loadStrategy } from '../../dist/modules/schemes/registry.js';
import { figure, root, skipped } from './measure.js';

// Each cache is told of some 20 requests a round, holds 50 items, and is sent a list of 50 of which one is new.
const SET = { 'Trace.rsus': 30, 'Request.interval': '0.05, 0.15', 'Agent.period': 0.5, 'Request.duration': 500 };
const AGENT = `import json, pathlib, time
own, first = 0, None
def place(round):
    global own, first
    first = first or time.process_time()
    began = time.process_time()
    lists = {cache.id: [*range(1, 50), 50 + round.index % 400] for cache in round.caches}
    own += time.process_time() - began
    return lists
def finish(round):
    used = {"own": own, "cpu": time.process_time() - first, "rounds": round.index, "caches": len(round.caches)}
    pathlib.Path(__file__).with_suffix(".json").write_text(json.dumps(used))
`;

export default async function (folder) {
  const file = join(folder, 'agent.py');
  writeFileSync(file, AGENT);
  const loaded = await loadStrategy(file).catch((error) => skipped('A round with 30 caches', error.message));
  if (!loaded) return;
  const timeline = await loadTimeline(join(root, 'configs', 'edge.txt'), { set: SET });
  async function timed(strategy) {
    const [began, before] = [performance.now(), process.cpuUsage()];
    await replay(timeline, { strategy });
    const { user, system } = process.cpuUsage(before);
    return { wall: performance.now() - began, cpu: (user + system) / 1000 };
  }
  const tries = [];
  for (let i = 0; i < 3; i++) {
    const [plain, python] = [await timed('lce'), await timed(loaded.scheme)];
    const used = JSON.parse(readFileSync(join(folder, 'agent.json'), 'utf8'));
    if (used.caches !== 30) throw new Error(`there are ${used.caches} caches`);
    const over = (ms) => (ms - used.own * 1000) / used.rounds;
    tries.push({ wall: over(python.wall - plain.wall), cpu: over(python.cpu + used.cpu * 1000 - plain.cpu) });
  }
  const median = (name) => tries.map((one) => one[name]).sort((a, b) => a - b)[1];
  figure('A round with 30 caches, over the agent and a run of lce', median('wall'), 'ms', { atMost: 2 });
  figure('The same in CPU time, of both processes', median('cpu'), 'ms', { atMost: 2 });
}
