import type { StrategyContext } from '../../plugin/index.js';

const parameters = {
  alpha: {
    default: 0.5,
    min: 0,
    max: 1,
    chosenBy: 'paper',
    help: 'The replication factor: the share of each store that holds the items common to its fog.',
  },
  fogSize: {
    default: 0,
    min: 0,
    chosenBy: 'waycache',
    help: "Side of the square that is a fog's location (m); 0 for a whole component.",
  },
  slot: { default: 600, above: 0, period: true, chosenBy: 'waycache', help: 'Seconds between placements.' },
} as const;

/** The part of their definitions that the schemes have in common. */
export const FOG_SCHEME = {
  namespace: 'CBC',
  parameters,
  assumes: "the operator tells the nodes each item's popularity, and sends them items over its own link",
} as const;

export type FogContext = StrategyContext<typeof parameters>;
