/** CCMP's expected sojourn time in hot regions (Algorithms 2 and 3). */
import { Ppm } from './ppm.js';

/** The hot region that a vehicle is most likely to be in next, or −1, and that probability. */
interface Prediction {
  readonly region: number;
  readonly probability: number;
}

/** Algorithm 2 for every region, and lines 11-18 of Algorithm 3: the likeliest region after a pair of places. */
export function likeliestRegion(ppm: Ppm, pair: number, regionOf: ArrayLike<number>): Prediction {
  const chances: number[] = [];
  // Algorithm 2 escapes once only, so a place that never followed the second of the pair adds nothing.
  ppm.predict(pair, (place, probability) => {
    const region = regionOf[place];
    while (chances.length <= region) chances.push(0);
    if (region >= 0) chances[region] += probability;
  });
  const best = { region: -1, probability: 0 };
  for (let region = 0; region < chances.length; region++) {
    if (chances[region] <= best.probability) continue;
    best.region = region;
    best.probability = chances[region];
  }
  return best;
}

/**
 * Lines 3-27 of Algorithm 3: ST of one vehicle.
 * @param trips its places, one for each time slice, in unbroken stretches
 * @param regionOf each place's hot region, or −1
 * @param slice τ, in seconds
 */
export function expectedSojourn(trips: readonly number[][], regionOf: ArrayLike<number>, slice: number): number {
  const ppm = new Ppm();
  const contexts = trips.map((trip) => ppm.learn(trip));
  const predictions = new Array<Prediction | undefined>(ppm.size).fill(undefined);
  let sojourn = 0;
  for (const pairs of contexts) {
    let lastRegion = -1;
    for (let k = 1; k < pairs.length; k++) {
      const next = (predictions[pairs[k]] ??= likeliestRegion(ppm, pairs[k], regionOf));
      sojourn += next.probability * (next.region === lastRegion ? slice : slice / 2);
      lastRegion = next.region;
    }
  }
  return sojourn;
}
