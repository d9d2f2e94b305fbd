const WEIGHTS = { above: 0, max: 1, length: 3, chosenBy: 'paper' } as const;
const SECONDS = { above: 0, chosenBy: 'waycache' } as const;

export const parameters = {
  segmentWeights: { ...WEIGHTS, default: [0.3, 0.4, 0.3], help: 'ω1 to ω3 of Eq. 5: density, closeness, remoteness.' },
  trajectoryWeights: {
    ...WEIGHTS,
    default: [0.4, 0.3, 0.3],
    help: 'ω4 to ω6 of Eq. 10: importance, travel time, distance.',
  },
  threshold: {
    default: 0.4,
    min: 0,
    max: 1,
    chosenBy: 'paper',
    help: 'th_c: the least probability at which an item is cached.',
  },
  handOver: { default: true, chosenBy: 'paper', help: 'Whether a moving vehicle sends a copy to its best neighbour.' },
  trafficPeriod: { ...SECONDS, default: 21_600, help: 'Seconds between updates of the traffic statistics.' },
  routeHorizon: { ...SECONDS, default: 900, help: 'How many seconds of its trip a vehicle knows at most.' },
  routeStep: {
    ...SECONDS,
    period: true,
    default: 10,
    help: 'Seconds between the points of a trip that are matched to the map.',
  },
  tripStop: { ...SECONDS, default: 120, help: 'Standing still for this many seconds ends a trip.' },
} as const;
