import { DEFAULT_REGION_RULES } from '../toolkit/mobility/hot-regions.js';
import { STICKY } from '../toolkit/moving-roles.js';

export const parameters = {
  range: {
    default: DEFAULT_REGION_RULES.range,
    min: 1,
    chosenBy: 'paper',
    help: 'R: half the side of a region (m).',
  },
  radiusStep: {
    default: DEFAULT_REGION_RULES.radiusStep,
    min: 1,
    chosenBy: 'waycache',
    help: 'Metres by which a region expands.',
  },
  threshold: {
    default: DEFAULT_REGION_RULES.threshold,
    min: 0,
    chosenBy: 'waycache',
    help: 'Density from which a region is hot, as a multiple of the mean.',
  },
  cellSize: { default: 250, min: 1, chosenBy: 'waycache', help: "Side of the cells that are PPM's symbols (m)." },
  slice: { default: 60, above: 0, period: true, chosenBy: 'waycache', help: 'Seconds in a time slice.' },
  skip: {
    default: 129_600,
    min: 0,
    chosenBy: 'paper',
    help: 'Seconds that PPM leaves out at the start of a training at least twice as long.',
  },
  sticky: STICKY,
  push: { default: true, chosenBy: 'paper', help: 'Whether roadside units in hot regions push new contents.' },
} as const;
