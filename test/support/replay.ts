import { join } from 'node:path';
import { resolveReplay } from '../../src/replay/config.js';
import { replay } from '../../src/replay/replay.js';
import { Settings } from '../../src/settings/settings.js';
import { loadReplacement, loadStrategy } from '../../src/schemes/registry.js';
import { scratch } from './cli.js';

/** A strategy that does all that `strategy` does, and hands its context to `watch`, whose hooks run after its own. */
export function watched(strategy, watch) {
  return {
    ...strategy,
    create(context) {
      const own = strategy.create(context);
      const after = Object.entries(watch(context) ?? {}).map(([name, hook]) => [
        name,
        (...args) => {
          own[name]?.(...args);
          hook(...args);
        },
      ]);
      return { ...own, ...Object.fromEntries(after) };
    },
  };
}

/**
 * Replays a timeline in this thread. `strategy` and `replacement` are names or objects; `requests` are
 * [time, node, item]. Unless `set` says otherwise, node 0 is the origin, items have 1000 bytes, a store holds ten, and a
 * request lives 100 s. Returns the outcome with its metrics spread in, and `held`: each node's items at the end.
 */
export async function replayed(timeline, { strategy = 'lce', replacement, requests, set = {}, seed = 1 } = {}) {
  const rows = requests && ['time,node,content', ...requests.map((row) => row.join(','))].join('\n');
  const settings = Settings.of({
    'Content.origins': 0,
    'Content.size': 1000,
    'Cache.size': 10_000,
    'Request.ttl': 100,
    ...(rows && { 'Request.file': join(scratch({ 'requests.csv': rows }), 'requests.csv') }),
    ...set,
  });
  if (typeof strategy === 'string') strategy = (await loadStrategy(strategy)).scheme;
  replacement ??= strategy.replacement ?? 'lru';
  if (typeof replacement === 'string') {
    replacement = replacement === 'own' ? undefined : (await loadReplacement(replacement)).scheme;
  }

  let stores;
  const config = await resolveReplay(timeline, settings, () => {});
  const spied = watched(strategy, ({ view }) => void (stores = view.stores));
  const outcome = replay({ timeline, config, settings, strategy: spied, replacement, seed });
  const held = timeline.nodes.ids.map((_, node) =>
    Array.from({ length: stores.count(node) }, (_, i) => stores.itemOf(stores.copyAt(node, i))).sort((a, b) => a - b),
  );
  return { ...outcome, ...outcome.metrics, held };
}
