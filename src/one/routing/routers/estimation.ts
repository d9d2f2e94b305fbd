/**
 * Karvo and Ott, "Time scales and delay-tolerant routing protocols", 2008: the parameters of PRoPHET and MaxProp are
 * chosen so that a host's estimates settle within a given time scale. Both searches stop at the first value that is
 * close enough, so their steps are part of the result.
 */
import { exp } from '../../java/power.js';

/** The ONE would search for ever where no value is close enough. */
const MOST_TRIES = 100_000;

/** The running mean of the intervals at which the same peer comes back, by some measure such as the time. */
export class Recurrence {
  mean = 0;
  private samples = 0;
  private readonly last = new Map<number, number>();

  /** Says whether the peer had been met before. */
  note(peer: number, at: number): boolean {
    const before = this.last.get(peer);
    this.last.set(peer, at);
    if (before === undefined) return false;
    const count = ++this.samples;
    this.mean = ((count - 1) / count) * this.mean + (1 / count) * (at - before);
    return true;
  }
}

/** Homes in on a value by steps that halve at each change of direction. */
class Search {
  private step = 0.1;
  private direction = 0;

  constructor(public value: number) {}

  move(direction: 1 | -1): void {
    if (direction === -this.direction) this.step /= 2;
    this.direction = direction;
    this.value += direction * this.step;
  }

  /** Comes back to one step inside a bound that it has crossed. */
  rebound(bound: number, shrink = 2): void {
    this.value = bound - this.direction * this.step;
    this.step /= shrink;
    this.forget();
  }

  forget(): void {
    this.direction = 0;
  }
}

/** PRoPHET's gain at a meeting and its ageing factor for a second, given the mean `gap` between a pair's meetings. */
export function prophetParameters(gap: number, timeScale: number, target: number): { gain: number; gamma: number } {
  const tolerance = 0.005;
  const meetings = Math.min(Math.ceil(timeScale / gap), 2 ** 31 - 1);
  const kept = new Search(0.9);
  let rate = 1e-5;
  const stable = (b: number): number => (1 - kept.value) / (Math.exp(b * gap) - kept.value);
  /** How far from the stable prediction one that began at 0 or at 1 still is, after the time scale. */
  const unsettled = (b: number): number => {
    const [aged, zeta] = [Math.exp(-b * gap), kept.value];
    const fromZero = aged * (1 - zeta) * ((1 - (zeta * aged) ** (meetings - 1)) / (1 - zeta * aged));
    return Math.max(Math.abs(fromZero - stable(b)), Math.abs((zeta * aged) ** meetings + fromZero - stable(b)));
  };

  for (let tries = 0, found = false; !found && tries < MOST_TRIES; tries++) {
    const mean = (1 / (rate * gap)) * (1 - kept.value * (1 - stable(rate))) * (1 - Math.exp(-rate * gap));
    const average = Number.isNaN(mean) ? 1 : mean;
    found = average <= target && average >= target * (1 - tolerance);
    if (!found) kept.move(average > target ? 1 : -1);
    if (kept.value >= 1 || kept.value <= 0) kept.rebound(kept.value >= 1 ? 1 : 0);

    const decay = new Search(rate);
    for (let steps = 1, close = false; !close && steps <= 101; steps++) {
      const error = unsettled(decay.value);
      close = !(error > tolerance || error < tolerance * (1 - tolerance));
      if (!close) decay.move(error > tolerance ? 1 : -1);
      if (decay.value <= 0) decay.rebound(0, 1.5);
      if (steps > 100) kept.forget();
    }
    rate = decay.value;
  }
  return { gain: 1 - kept.value, gamma: exp(-rate) };
}

/** MaxProp's weight of a new meeting, given also the mean number of `encounters` between a pair's meetings. */
export function maxPropAlpha(current: number, gap: number, encounters: number, timeScale: number): number {
  const tolerance = 0.01;
  const meetings = Math.ceil(timeScale / gap);
  const alpha = new Search(current);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const growth = (1 + alpha.value) ** (encounters + 1);
    const stable = alpha.value / (growth - 1);
    const fromZero = ((alpha.value / growth) * (1 - growth ** -meetings)) / (1 - 1 / growth);
    const error = Math.max(Math.abs(fromZero - stable), Math.abs(fromZero + 1 / growth ** meetings - stable));
    if (!(error > tolerance || error < tolerance - tolerance * 0.001)) break;
    alpha.move(error > tolerance ? 1 : -1);
    if (error <= tolerance && 1 + alpha.value <= 1) alpha.rebound(0);
  }
  return alpha.value;
}
