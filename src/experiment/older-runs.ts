/** Finds, for a run that this build has not made, the same run as another build of waycache made it. */
import type { Entry } from './folder/entry.js';
import type { Journal } from './folder/journal.js';
import type { Manifest, PlannedRow } from './folder/manifest.js';
import { readHead, readManifest } from './folder/manifest-file.js';
import { setupUnder, timelineUnder, type Build } from './plan/code.js';
import { digestOf } from './plan/digest.js';
import { Fingerprinter } from './plan/fingerprint.js';
import type { Plan, Run } from './plan/model.js';
import { parameterNames, schemesOf } from './plan/schemes.js';

export interface OlderRun {
  /** What differs between the two builds: the engine, or schemes by name. */
  readonly changes: readonly string[];
  /** Its lines in the journal, under this build's digests. */
  copies(): Entry[];
}

/** Where a run, its setup and its timeline are in the journal. */
type Digests = Pick<PlannedRow, 'run' | 'setup' | 'timeline'>;

function changesBetween(then: Build, now: Build): string[] {
  if (then.replay !== now.replay) return ['the engine'];
  const schemes = Object.keys(now.schemes ?? {}).filter((name) => then.schemes?.[name] !== now.schemes?.[name]);
  return [...(then.timeline === now.timeline ? [] : ['what builds the timeline']), ...schemes];
}

/** The runs of a build that had one digest for all its code, as the first release did. Its lines name no design. */
class WholeBuild {
  private readonly fingerprints: Fingerprinter;
  private readonly rows = new Map<string, PlannedRow[]>();

  constructor(
    readonly digest: string,
    readonly build: Build,
    plan: Plan,
    private readonly manifest?: Manifest,
  ) {
    this.fingerprints = new Fingerprinter(plan.files, digest);
    for (const row of manifest?.rows ?? []) {
      const key = JSON.stringify([row.setup, row.strategy, row.replacement, row.seed]);
      if (!this.rows.get(key)?.push(row)) this.rows.set(key, [row]);
    }
  }

  digestsOf(run: Run): Digests {
    const { settings, strategy, replacement, seed } = run;
    const timeline = this.fingerprints.timeline(settings).digest;
    const setup = this.fingerprints.setup(timeline, settings).digest;
    // A built-in scheme that has since gained a parameter would have another digest, so the manifest is asked first.
    const isBuiltIn = schemesOf(run).every(({ source }) => source.length === 0);
    const listed = this.rows
      .get(JSON.stringify([setup, strategy.scheme.name, replacement?.scheme.name ?? 'own', seed]))
      ?.find(({ varied }) =>
        parameterNames([run]).every((key) => (varied[key] ?? this.manifest?.settings[key]) === settings.text(key)),
      );
    if (listed && isBuiltIn) return listed;
    return { timeline, setup, run: digestOf([setup, this.fingerprints.schemes(run, settings).meaning, seed]) };
  }
}

export class OlderRuns {
  private readonly byDesign = new Map<string, Entry>();
  private readonly wholeBuilds: WholeBuild[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly journal: Journal,
    dir?: string,
  ) {
    const head = dir === undefined ? undefined : readHead(dir);
    if (head && !head.builds) {
      this.wholeBuilds.push(new WholeBuild(head.code, { version: head.version }, plan, readManifest(dir!)));
    }
    for (const entry of journal.values()) {
      const { digest, design, code, outcome, round = 0 } = entry;
      if (code && !code.replay) this.wholeBuilds.push(new WholeBuild(digest, code, plan));
      // What was asked for again under one build is not to be trusted under the next.
      const counts = design !== undefined && (outcome !== undefined || round > 0);
      if (counts && round >= (this.byDesign.get(design)?.round ?? 0)) this.byDesign.set(design, entry);
    }
  }

  find(run: Run): OlderRun | undefined {
    const entry = this.byDesign.get(run.design);
    const build = entry?.build === undefined ? undefined : this.journal.get(entry.build)?.code;
    if (entry?.build && build) {
      const [setup, timeline] = [setupUnder(build, run.setup.design), timelineUnder(build, run.setup.timelineDesign)];
      return this.found(run, { run: entry.digest, setup, timeline }, entry.build, build);
    }
    for (const whole of entry ? [] : this.wholeBuilds) {
      const older = this.found(run, whole.digestsOf(run), whole.digest, whole.build);
      if (older) return older;
    }
    return undefined;
  }

  private found(run: Run, there: Digests, build: string, code: Build): OlderRun | undefined {
    const outcome = this.journal.get(there.run)?.outcome;
    if (!outcome) return undefined;
    const now = this.plan.manifest.builds![run.build];
    const notes = (from: string, digest: string): Entry[] => {
      const entry = this.journal.get(from);
      return entry ? [{ ...entry, digest, older: true }] : [];
    };
    return {
      changes: changesBetween(code, now),
      copies: () => [
        ...notes(there.timeline, timelineUnder(now, run.setup.timelineDesign)),
        ...notes(there.setup, run.setup.digest),
        { digest: run.digest, design: run.design, build, older: true, outcome },
      ],
    };
  }
}
