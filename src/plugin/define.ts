/** How a scheme describes itself. Built-in schemes and plug-ins use the same interface. */
import type { Random } from '../util/random.js';
import type { Controller, Placement, Policy } from './hooks.js';
import type { ParameterTable, ParameterValues } from './parameters.js';
import type { Foresight, View } from './view.js';

export const NEEDS = ['positions', 'roads', 'social', 'rsus', 'parked'] as const;
export type Need = (typeof NEEDS)[number];

/** What a scheme is given for one run. */
export interface Context<Table extends ParameterTable = ParameterTable> {
  readonly view: View;
  readonly params: ParameterValues<Table>;
  readonly seed: number;
  /** The scheme's own stream of the run's seed. */
  readonly random: Random;
  /** Reserves a number in every packet, which starts as `initial` (0), and returns its index into `fields`. */
  readonly field: (initial?: number) => number;
  /** A policy may declare its messages, and do nothing else. */
  readonly control: Pick<Controller, 'signal'>;
  /** Throws unless the scheme declares `assumes`. */
  readonly foresight: () => Foresight;
}

export interface StrategyContext<Table extends ParameterTable = ParameterTable> extends Context<Table> {
  readonly control: Controller;
}

type Paths = readonly (string | URL)[];

/** What placement and replacement schemes have in common. */
export interface Scheme<Table extends ParameterTable = ParameterTable> {
  readonly name: string;
  /** One line, for `waycache list`. */
  readonly summary?: string;
  /** What the timeline must have. Without it the scheme is skipped. */
  readonly needs?: readonly Need[];
  /** What it can do without, in a reduced form that its rows name. */
  readonly uses?: readonly Need[];
  /** Set where it was rebuilt from a second-hand description. */
  readonly reconstruction?: boolean;
  /** Set in a yardstick that no real network could run. Reports show it apart, and it never wins. */
  readonly reference?: boolean;
  /** What it takes for granted beyond the past, such as "each vehicle knows its route". Unlocks `foresight`. */
  readonly assumes?: string;
  /** The prefix of its settings keys; by default its name. */
  readonly namespace?: string;
  readonly parameters?: Table;
  /** The files and folders that it reads, such as a trained model. Its runs are made again when one of them changes. */
  readonly files?: Paths | { from(params: ParameterValues<Table>): Paths }['from'];
  /** Returns what is wrong with a combination of parameters, if anything is. Runs before any replay. */
  check?(params: ParameterValues<Table>): string | undefined;
}

export interface Strategy<Table extends ParameterTable = ParameterTable> extends Scheme<Table> {
  /** The name of its default replacement (`lru` if not given), or `own` for the `policy` that `create` returns. */
  readonly replacement?: string;
  /** Lifts the limit on every store. Only for a bound to compare with. */
  readonly boundless?: boolean;
  /** Called once a run, at the start of the trace. All state belongs inside. */
  create(context: StrategyContext<Table>): Placement;
}

export interface Replacement<Table extends ParameterTable = ParameterTable> extends Scheme<Table> {
  create(context: Context<Table>): Policy;
}

/** The value of `Strategy.replacement` for a strategy that brings its own policy. */
export const OWN_REPLACEMENT = 'own';

/** The schemes that `defineReplacement` has seen, so that one that is given as a strategy can be refused at once. */
export const definedReplacements = new WeakSet<object>();

/** The schemes that a user wrote, which may lean on things that the built-in ones are known not to. */
export const usersSchemes = new WeakSet<object>();

/** Gives a placement strategy its types. */
export function defineStrategy<const Table extends ParameterTable = ParameterTable>(
  strategy: Strategy<Table>,
): Strategy {
  return strategy;
}

/** Gives a replacement policy its types. */
export function defineReplacement<const Table extends ParameterTable = ParameterTable>(
  replacement: Replacement<Table>,
): Replacement {
  if (typeof replacement === 'object' && replacement !== null) definedReplacements.add(replacement);
  return replacement;
}
