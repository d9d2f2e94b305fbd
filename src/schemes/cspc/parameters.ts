const paper = { chosenBy: 'paper' } as const;
const ours = { chosenBy: 'waycache' } as const;
const shares = { min: 0, max: 1 } as const;
const count = { min: 1, whole: true } as const;

export const parameters = {
  weights: {
    ...paper,
    ...shares,
    default: [1 / 3, 1 / 3, 1 / 3],
    length: 3,
    help: 'Weights of content similarity, moving similarity and privacy utility (Eq. 6).',
  },
  lambda: { ...paper, default: -1, max: 0, whole: true, help: 'Added to the interval at willing vehicles (Eq. 10).' },
  gamma: { ...paper, default: 1, min: 0, whole: true, help: 'Added to the interval at reluctant vehicles (Eq. 11).' },
  utilities: {
    ...ours,
    ...shares,
    default: [1, 0.9, 0.8, 0.6],
    length: 4,
    help: 'Privacy utility of public vehicles and of private sets 1 to 3 (Eq. 3).',
  },
  thresholds: {
    ...ours,
    ...shares,
    default: [0.85, 0.7],
    length: 2,
    help: 'Least participation for private sets 1 and 2 (Eq. 2).',
  },
  ratingPeriod: { ...ours, default: 60, above: 0, help: 'Seconds between privacy ratings (Eq. 1).' },
  window: {
    ...ours,
    ...count,
    default: 60,
    max: 86_400,
    help: 'T: seconds that the similarities look back (Eq. 4-5).',
  },
  categories: { ...ours, ...count, default: 20, help: 'Name components that the items fall into (Eq. 4).' },
  levels: { ...ours, ...count, default: 5, help: 'M: popularity levels (Eq. 8).' },
  history: { ...ours, ...count, default: 500, help: 'Latest requests from which a node judges popularity (Eq. 8).' },
} as const;
