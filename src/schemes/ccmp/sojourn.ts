/** CCMP's expected sojourn time in hot regions (Algorithms 2 and 3). */
import { Ppm } from './ppm.js';

/** The hot region that a vehicle is most likely to be in next, or −1, and that probability. */
interface Prediction {
  readonly region: number;
  readonly probability: number;
}

/** Algorithm 2 for every region, and lines 11-18 of Algorithm 3: the likeliest region after the places a and b. */
export function likeliestRegion(ppm: Ppm, a: number, b: number, regionOf: ArrayLike<number>): Prediction {
  const chances = new Map<number, number>();
  // Algorithm 2 escapes once only, so a place that never followed b adds nothing.
  for (const place of ppm.after(b)) {
    const region = regionOf[place];
    if (region >= 0) chances.set(region, (chances.get(region) ?? 0) + ppm.probability(place, [a, b]));
  }
  let best: Prediction = { region: -1, probability: 0 };
  for (const [region, probability] of chances) {
    if (probability > best.probability || (probability === best.probability && region < best.region)) {
      best = { region, probability };
    }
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
  const predictions = new Map<number, Prediction>();
  let sojourn = 0;
  trips.forEach((trip, t) => {
    let lastRegion = -1;
    for (let k = 1; k < trip.length; k++) {
      let next = predictions.get(contexts[t][k]);
      if (!next) predictions.set(contexts[t][k], (next = likeliestRegion(ppm, trip[k - 1], trip[k], regionOf)));
      sojourn += next.probability * (next.region === lastRegion ? slice : slice / 2);
      lastRegion = next.region;
    }
  });
  return sojourn;
}
