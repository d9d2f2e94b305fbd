/** The timers of a scheme. They stop with the trace, and none may tick so often that the run would never end. */
import { InputError } from '../errors.js';
import type { Scheme } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import type { Settings } from '../settings/settings.js';
import { twoDigits } from './defaults.js';
import type { World } from './world.js';

const MOST_STEPS = 1e8;
/** Timers that set one another are judged by their mean gap, once there have been this many. */
const LONG_CHAIN = 1e6;

/** Says so, if a step of `period` seconds is too short for a run of `seconds`. */
export function tooManySteps(period: number, seconds: number, steps = 'steps'): string | undefined {
  const count = seconds / period;
  return count > MOST_STEPS ? `that makes ${twoDigits(count)} ${steps}; the limit is ${MOST_STEPS}` : undefined;
}

/** Refuses a parameter that is marked as a `period`, and is too short for a run of `seconds`. */
export function checkPeriods(scheme: Scheme, settings: Settings, seconds: number): void {
  Object.values(scheme.parameters ?? {}).forEach(({ period }, i) => {
    if (!period) return;
    const key = keysOf(scheme)[i];
    const value = settings.find(key);
    const fault = typeof value === 'number' && value > 0 && tooManySteps(value, seconds);
    if (fault) throw settings.fault(key.name, fault);
  });
}

export class Timers {
  /** While a one-off timer's action runs: how many such timers led to it, and when the first was set. */
  private links = 0;
  private chainBegan = 0;

  constructor(private readonly world: World) {}

  every(period: number, action: () => void): void {
    if (!(period > 0)) throw new RangeError(`every() needs a period above 0, not ${period}`);
    const { clock, horizon } = this.world;
    const began = clock.now;
    const fault = tooManySteps(period, horizon - began);
    if (fault) throw new InputError(`every() was given a period of ${period} s: ${fault}`);
    const tick = (count: number): void => {
      this.at(began + (count + 1) * period, tick, count + 1);
      action();
    };
    this.at(began + period, tick, 1);
  }

  after(delay: number, action: () => void): void {
    if (!(delay >= 0)) throw new RangeError(`after() needs a delay of 0 or more, not ${delay}`);
    const { clock, horizon } = this.world;
    const links = this.links + 1;
    const began = links > 1 ? this.chainBegan : clock.now;
    const fault = links >= LONG_CHAIN && tooManySteps((clock.now - began) / links, horizon - began);
    if (fault) throw new InputError(`after() keeps calling itself with a delay of ${delay} s: ${fault}`);
    this.at(clock.now + delay, () => {
      this.links = links;
      this.chainBegan = began;
      action();
      this.links = 0;
    });
  }

  private at(time: number, action: (argument: number) => void, argument = 0): void {
    if (time <= this.world.horizon) this.world.agenda.at(time, action, argument);
  }
}
