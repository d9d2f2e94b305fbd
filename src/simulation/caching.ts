/** Requests for content, replayed against a strategy and a replacement policy. */
import type { Replacement, Strategy } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import { resolveReplay } from '../replay/config.js';
import type { ReplayConfig } from '../replay/model.js';
import { replay, type ReplayJob } from '../replay/replay.js';
import { CACHING } from '../report/metrics.js';
import { affectsTimeline, keyNamed } from '../scenario/keys.js';
import { loadReplacement, loadStrategy } from '../schemes/registry.js';
import { path } from '../settings/values.js';
import type { Simulation } from './simulation.js';

const isOfReplay = (name: string): boolean => keyNamed(name)?.stage === 'replay';

export const caching: Simulation<ReplayConfig, ReplayJob['listen']> = {
  kind: 'caching',
  roles: ['strategy', 'replacement'],
  headline: CACHING.headline,
  partOf: (name) => (affectsTimeline(name) ? 'timeline' : isOfReplay(name) ? 'setup' : undefined),
  inputs: (settings) =>
    Object.keys(settings.resolved())
      .filter((name) => isOfReplay(name) && keyNamed(name)?.type === path)
      .flatMap((name) => settings.path(name) ?? []),
  keysOf,
  load: (role, spec, options) => (role === 'strategy' ? loadStrategy : loadReplacement)(spec, options),
  resolve: (timeline, settings, warn) => resolveReplay(timeline, settings, warn),

  run({ setup: config, schemes, ...job }) {
    const [strategy, replacement] = schemes as [Strategy, Replacement?];
    return new Promise((resolve) => resolve(replay({ ...job, config, strategy, replacement })));
  },
};
