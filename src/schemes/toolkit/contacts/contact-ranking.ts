/** When, and from which contacts, the schemes that rank nodes by their contacts choose their caches. */
import type { Parameter, StrategyContext } from '../../../plugin/index.js';
import type { MovingRoles } from '../moving-roles.js';
import { BYTES, signal } from '../signals.js';
import { contactRates, presentNodes, type ContactRates } from './contact-rates.js';
import { bestPathWeights, type PathWeights } from './path-weights.js';

export const HORIZON = {
  default: 0,
  min: 0,
  chosenBy: 'waycache',
  help: 'T: the seconds within which a contact or a path counts; 0 for the lifetime of a request.',
} as const satisfies Parameter;

export const PATH_HOPS = {
  default: 3,
  min: 1,
  max: 3,
  whole: true,
  chosenBy: 'waycache',
  help: 'The most hops in an opportunistic path.',
} as const satisfies Parameter;

/** What the contacts so far show of the nodes that are present. */
export interface Observation {
  /** T. */
  readonly horizon: number;
  rates(): ContactRates;
  paths(maxHops: number): PathWeights;
}

/** Seconds between looks at who is present. The wait doubles for as long as nobody comes. */
const FIRST_WAIT = 60;
const LONGEST_WAIT = 3600;
/** A ranking is out of date when more than this share of the present nodes came after it. */
const MOST_NEWCOMERS = 0.1;

/**
 * Gives the caching role by `rank`, which orders present nodes, best first. Call it when training ends. Where the same
 * nodes stay, that one ranking stands. It is made again when vehicles have come and gone, and, with no training, each
 * time that the history has doubled.
 */
export function chooseCachesByContacts(
  { view, control }: Pick<StrategyContext, 'view' | 'control'>,
  roles: MovingRoles,
  horizon: number,
  rank: (seen: Observation) => number[],
): void {
  horizon ||= view.requestLifetime;
  const training = view.trainingEnd - view.start;
  const isRanked = new Uint8Array(view.nodes.count);
  let rankedAt = view.now;

  function choose(present: Int32Array, since: number): void {
    // Later rankings are many and each is used once, so they are not kept.
    const once = <T>(name: string, inputs: unknown, compute: () => T): T =>
      view.now === view.trainingEnd ? view.shared(name, inputs, compute) : compute();
    const observed = once('contact rates', since, () => contactRates(view, since));
    const rates = (): ContactRates => observed;
    // Each node reports whom it has met, and how often.
    signal(control, observed.peer.length * (BYTES.id + BYTES.number));
    const paths = (maxHops: number): PathWeights =>
      once('path weights', [since, horizon, maxHops], () => bestPathWeights(rates(), horizon, maxHops));

    isRanked.fill(0);
    for (const node of present) isRanked[node] = 1;
    rankedAt = view.now;
    const ranking = new Set(rank({ horizon, rates, paths }));
    for (const node of present) if (view.nodes.isCandidate(node)) ranking.add(node);
    roles.choose([...ranking]);
  }

  function review(wait: number): void {
    const present = presentNodes(view);
    const newcomers = present.filter((node) => !isRanked[node]).length;
    const hasDoubled = training === 0 && view.now - view.start >= 2 * (rankedAt - view.start);
    if (newcomers > MOST_NEWCOMERS * present.length)
      choose(present, Math.max(view.start, view.now - Math.max(training, horizon)));
    else if (hasDoubled) choose(present, view.start);
    const next = newcomers > 0 ? FIRST_WAIT : Math.min(2 * wait, LONGEST_WAIT);
    control.after(next, () => review(next));
  }

  choose(presentNodes(view), view.start);
  control.after(FIRST_WAIT, () => review(FIRST_WAIT));
}
