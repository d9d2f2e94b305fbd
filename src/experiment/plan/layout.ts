/** Gives each row its digests, and gathers the distinct runs by timeline. */
import { checkExtent } from '../../one/limits.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Simulation } from '../../simulation/simulation.js';
import type { PlannedRow } from '../folder/manifest.js';
import { underBuild } from '../identity/build.js';
import { digestOf } from '../identity/digest.js';
import type { Identities } from '../identity/identity.js';
import type { Contender, Point, Run, SetupPlan, TimelinePlan } from './model.js';
import { namesOf } from './schemes.js';

export class Layout {
  readonly rows: PlannedRow[] = [];
  readonly timelines = new Map<string, TimelinePlan>();
  private readonly setups = new Map<string, SetupPlan>();
  private readonly known = new Set<string>();

  constructor(
    private readonly identities: Identities,
    private readonly build: string,
  ) {}

  add(given: Point, point: number, contenders: readonly Contender[]): void {
    const { settings, varied, seeds, series } = given;
    const timeline = this.timelineOf(given, contenders[0].simulation);
    const setup = this.setupOf(given, contenders[0].simulation, timeline);
    const fresh: Run[] = [];
    for (const contender of contenders) {
      const schemes = this.identities.schemes(contender, settings);
      const files = schemes.files.length > 0 ? [...setup.files, ...schemes.files] : setup.files;
      for (const seed of seeds) {
        const design = digestOf([setup.design, schemes.design, seed]);
        const digest = underBuild(this.build, design);
        const row = {
          ...namesOf(contender),
          seed,
          ...(series !== undefined && { series }),
          varied,
          point,
          run: digest,
          setup: setup.digest,
          timeline: timeline.digest,
        };
        this.rows.push(row);
        if (this.known.has(digest)) continue;
        this.known.add(digest);
        fresh.push({ ...contender, digest, design, timeline, setup, settings, seed, files, row });
      }
    }
    // Neighbours then differ in strategy, so that one worker seldom waits for what another is computing for both.
    for (const run of fresh.sort((a, b) => a.seed - b.seed)) timeline.runs.push(run);
  }

  private timelineOf({ settings, varied: all }: Point, simulation: Simulation): TimelinePlan {
    const { design, files } = this.identities.timeline(simulation, settings);
    const known = this.timelines.get(design);
    if (known) return known;
    if (!settings.has(traceKeys.file.name)) checkExtent(settings);
    const varied = Object.fromEntries(
      Object.entries(all).filter(([name]) => simulation.partOf(name, settings) === 'timeline'),
    );
    const timeline = { digest: underBuild(this.build, design), design, settings, files, varied, runs: [] };
    this.timelines.set(design, timeline);
    return timeline;
  }

  private setupOf({ settings }: Point, simulation: Simulation, timeline: TimelinePlan): SetupPlan {
    const { design, files } = this.identities.setup(simulation, timeline, settings);
    const setup = this.setups.get(design) ?? {
      digest: underBuild(this.build, design),
      design,
      simulation,
      settings,
      files,
    };
    this.setups.set(design, setup);
    return setup;
  }
}
