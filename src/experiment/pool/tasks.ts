/** Turns the parts of a plan into what another process needs to carry them out, and its answers into endings. */
import { affectsTimeline } from '../../scenario/index.js';
import type { Ending } from '../folder/entry.js';
import { digestOf, FileChanged } from '../identity/digest.js';
import { nameBeside } from '../identity/identity.js';
import type { Plan, Run, SetupPlan, TimelinePlan } from '../plan/model.js';
import type { SetupSpec, Task, TaskResult, TimelineSpec } from './protocol.js';

/** Warnings name files and lines, so the cache tells timelines apart by those too. What a pipe gave is never asked for again. */
export function timelineSpec(plan: Plan, { digest, files, settings }: TimelinePlan): TimelineSpec {
  const places = [...settings.entries].flatMap(([name, { place }]) => (affectsTimeline(name) ? [name, place] : []));
  const isRepeatable = plan.files.streams.size === 0;
  return { digest, settings: settings.toData(), keptAs: isRepeatable ? digestOf([digest, files, places]) : undefined };
}

export function setupSpec({ digest, simulation, settings }: SetupPlan): SetupSpec {
  return { digest, simulation: simulation.kind, settings: settings.toData() };
}

export function fitsWorker({ schemes }: Run): boolean {
  return schemes.every(({ spec }) => spec !== undefined);
}

export function taskFor(run: Run): Task {
  const { digest, timeline, setup, settings, schemes, seed, files } = run;
  const isBuiltIn = schemes.every(({ spec, plugin }) => spec !== undefined && !plugin);
  // Two plug-ins, or two files that one may read, give their shared values the same names.
  const owners = isBuiltIn
    ? []
    : [schemes.map(({ spec, scheme }) => spec ?? scheme.name), files.slice(setup.files.length)];
  return {
    digest,
    timeline: timeline.digest,
    setup: setupSpec({ ...setup, settings }),
    schemes: schemes.map(({ spec = '', plugin }) => ({ spec, text: plugin?.text })),
    seed,
    scope: digestOf([timeline.digest, ...owners]),
    // What a plug-in computes may hang on anything, so only the built-in schemes' is kept.
    keepsTraining: isBuiltIn,
  };
}

/** A run holds only with the modules that it has opened, so those that its identity lacks are journalled with it. */
export function endingOf({ schemes }: Run, { ending, opened = [] }: TaskResult): Ending {
  const alsoRead = opened.flatMap((files, scheme) =>
    files.flatMap(([path, sha256]) => {
      const { spec = '', plugin } = schemes[scheme];
      const planned = plugin?.opened.get(path);
      if (planned !== undefined && planned !== sha256) throw new FileChanged(path);
      return planned === undefined ? [{ scheme, path: nameBeside(spec, path), sha256 }] : [];
    }),
  );
  return ending.kind === 'done' && alsoRead.length > 0 ? { ...ending, alsoRead } : ending;
}
