// What each optional feature of the network and the demand costs: two weeks of the city under lce, in CPU time.
import { loadTimeline, replay } from '../../dist/modules/index.js';
import { cityTimeline, extras, workload } from './city.js';
import { figure } from './measure.js';

const GEOGRAPHIC = { 'Forwarding.mode': 'geographic' };
/** Each feature's keys, the keys of the run that it is held against, and the most times that it may take. */
const FEATURES = [
  [{ 'Forwarding.mode': 'flood-interest' }],
  [{ 'Forwarding.relays': 'heads-first' }, GEOGRAPHIC],
  [{ 'Forwarding.askNeighbours': false }, GEOGRAPHIC],
  [{ 'Forwarding.aggregate': true }],
  [{ 'Forwarding.overhear': true }, {}, 3],
  [{ 'Forwarding.loss': 0.1 }],
  [{ 'Forwarding.retries': 2 }],
  [{ 'Forwarding.transfer': 'shared' }],
  [{ 'Trace.rates': '500k, 250k, 50k' }],
  [{ 'Content.origins': 'cloud', 'Cloud.peerDelay': 0.02, 'Cloud.after': 300 }],
  [{ 'Request.drift': 3600, 'Request.shuffle': true }],
  [{ 'Request.taste': 0.5, 'Request.tasteBy': 'place' }],
];

export default async function (folder) {
  const timeline = await loadTimeline([workload, cityTimeline(folder, 2, extras)]);
  async function seconds(set) {
    const before = process.cpuUsage();
    await replay(timeline, { strategy: 'lce', set: { 'Cache.training': 0, ...set } });
    return process.cpuUsage(before).user / 1e6;
  }
  await seconds({});
  for (const [set, base = {}, atMost = 2] of FEATURES) {
    const [plain, own] = [[], []];
    for (let i = 0; i < 2; i++) {
      plain.push(await seconds(base));
      own.push(await seconds({ ...base, ...set }));
    }
    figure(Object.entries(set)[0].join(' = '), Math.min(...own) / Math.min(...plain), 'times', { atMost });
  }
}
