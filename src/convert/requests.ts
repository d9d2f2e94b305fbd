/** The requests that a run would make, in the form that Request.file reads. */
import { cached, csvCell, type Target } from '../formats/common/target.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';

export async function writeRequests(
  { out, roster, warn, mapping }: Target,
  timeline: Timeline,
  { settings, seed }: { readonly settings: Settings; readonly seed: number },
): Promise<void> {
  // No other conversion needs the replay.
  const [{ resolveReplay }, { castRoles }, { Demand }] = await Promise.all([
    import('../replay/config.js'),
    import('../replay/roles.js'),
    import('../replay/demand/demand.js'),
  ]);
  const config = await resolveReplay(timeline, settings, warn);
  const { time, node, item } = new Demand(timeline, config, castRoles(timeline, config, seed), seed).requests;
  const id = cached((host) => `,${csvCell(roster.ids[host])},`);
  const { sizes, ids } = config.content;
  ids?.forEach((original, at) => mapping.push(['content', at + 1, original]));
  out.text(`time,node,content${sizes ? ',size' : ''}\n`);
  for (let row = 0; row < time.length; row++) {
    out.number(time[row]).text(id(node[row])).number(item[row]);
    out.text(sizes ? `,${sizes[item[row]]}\n` : '\n');
  }
}
