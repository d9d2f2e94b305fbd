/** Gives each row its digests, and gathers the distinct runs by timeline. */
import { checkExtent } from '../../one/limits.js';
import { onlyAffectsRouting } from '../../one/replay/dependence.js';
import { OWN_REPLACEMENT, type Scheme } from '../../plugin/define.js';
import { isPython } from '../../python/python-file.js';
import { affectsTimeline } from '../../scenario/index.js';
import { traceKeys } from '../../settings/keys/trace.js';
import { VERSION } from '../../util/package.js';
import type { PlannedRow } from '../folder/manifest.js';
import { digestOfBuild, setupUnder, timelineUnder, PYTHON, TOOLKIT, type Build, type Code } from './code.js';
import { digestOf, type FileDigests } from './digest.js';
import { Fingerprinter } from './fingerprint.js';
import type { Chosen, Pairing, Point, Run, Setup, TimelinePlan } from './model.js';
import { schemesOf } from './schemes.js';

export class Layout {
  readonly rows: PlannedRow[] = [];
  readonly timelines = new Map<string, TimelinePlan>();
  readonly builds: Record<string, Build> = {};
  private readonly setups = new Map<string, Setup>();
  private readonly known = new Set<string>();
  private readonly fingerprints: Fingerprinter;

  constructor(
    files: FileDigests,
    private readonly code: Code,
  ) {
    this.fingerprints = new Fingerprinter(files);
  }

  add({ settings, varied, seeds, routers }: Point, point: number, pairings: readonly Pairing[]): void {
    const routed = routers !== undefined;
    const replay = routed ? this.code.routing() : this.code.replay;
    const engine = { version: VERSION, timeline: this.code.timeline(settings), replay };
    const { timeline, setup } = this.place(engine, settings, varied, routed);
    const fresh: Run[] = [];
    for (const pairing of pairings) {
      const schemes = this.fingerprints.schemes(pairing, settings);
      const files = schemes.files.length > 0 ? [...setup.files, ...schemes.files] : setup.files;
      const build = this.buildFor(engine, routed ? [] : schemesOf(pairing));
      for (const seed of seeds) {
        const design = digestOf([setup.design, schemes.meaning, seed]);
        const row: PlannedRow = {
          strategy: pairing.strategy.scheme.name,
          replacement: pairing.replacement?.scheme.name ?? (routed ? '' : OWN_REPLACEMENT),
          seed,
          varied,
          point,
          run: digestOf([design, build]),
          setup: setup.digest,
          timeline: timeline.digest,
        };
        this.rows.push(row);
        if (this.known.has(row.run)) continue;
        this.known.add(row.run);
        fresh.push({ ...pairing, digest: row.run, design, build, setup, settings, seed, files, row });
      }
    }
    // Neighbours then differ in strategy, so that one worker seldom waits for what another is computing for both.
    for (const run of fresh.sort((a, b) => a.seed - b.seed)) timeline.runs.push(run);
  }

  private place(
    engine: Build,
    settings: Point['settings'],
    all: Point['varied'],
    routed: boolean,
  ): { timeline: TimelinePlan; setup: Setup } {
    const shapes = (key: string): boolean => affectsTimeline(key) && !(routed && onlyAffectsRouting(key, settings));
    const { digest: timelineDesign, files } = this.fingerprints.timeline(settings, shapes);
    const digest = timelineUnder(engine, timelineDesign);
    if (!this.timelines.has(digest) && !settings.has(traceKeys.file.name)) checkExtent(settings);
    const varied = Object.fromEntries(Object.entries(all).filter(([key]) => shapes(key)));
    const timeline = this.timelines.get(digest) ?? { digest, settings, files, varied, runs: [] };
    this.timelines.set(digest, timeline);

    const { digest: design, files: own } = this.fingerprints[routed ? 'routing' : 'setup'](timelineDesign, settings);
    const setup = this.setups.get(design) ?? {
      digest: setupUnder(engine, design),
      design,
      timelineDesign,
      routed,
      settings,
      files: own,
    };
    this.setups.set(design, setup);
    return { timeline, setup };
  }

  private buildFor(engine: Build, schemes: readonly Chosen<Scheme>[]): string {
    const names = schemes.flatMap(({ scheme, spec, source, usesToolkit }) => {
      if (source.length === 0) return [scheme.name];
      if (spec && isPython(spec)) return [PYTHON];
      return usesToolkit ? [TOOLKIT] : [];
    });
    const build = { ...engine, schemes: Object.fromEntries(names.map((name) => [name, this.code.scheme(name)])) };
    const digest = digestOfBuild(build);
    this.builds[digest] = build;
    return digest;
  }
}
