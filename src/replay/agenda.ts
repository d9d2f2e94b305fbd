import { withRoom } from '../util/grow.js';
import type { Clock } from './graph.js';

export type Action = (argument: number) => void;

/**
 * Actions that are due later, in a binary heap. Those due at one time run in the order that they were added, which
 * flatqueue does not promise.
 */
export class Agenda {
  nextTime = Infinity;
  private size = 0;
  private added = 0;
  private times = new Float64Array(64);
  /** The heap holds tickets; those beyond `size` are free to use again. */
  private tickets = new Int32Array(64);
  private readonly turns: number[] = [];
  private readonly actions: Action[] = [];
  private readonly arguments: number[] = [];

  constructor(private readonly clock: Clock) {}

  at(time: number, action: Action, argument = 0): void {
    let at = this.size++;
    if (at === this.actions.length) {
      this.times = withRoom(this.times, at);
      this.tickets = withRoom(this.tickets, at);
      this.tickets[at] = at;
    }
    const { times, tickets } = this;
    const ticket = tickets[at];
    this.turns[ticket] = this.added++;
    this.actions[ticket] = action;
    this.arguments[ticket] = argument;
    for (let parent = (at - 1) >> 1; at > 0 && times[parent] > time; parent = (at - 1) >> 1) {
      times[at] = times[parent];
      tickets[at] = tickets[parent];
      at = parent;
    }
    times[at] = time;
    tickets[at] = ticket;
    this.nextTime = times[0];
  }

  runNext(): void {
    const { times, tickets } = this;
    const due = tickets[0];
    this.clock.now = times[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.precedes(child + 1, child)) child++;
      if (this.precedes(last, child)) break;
      times[at] = times[child];
      tickets[at] = tickets[child];
      at = child;
    }
    times[at] = times[last];
    tickets[at] = tickets[last];
    tickets[last] = due;
    this.nextTime = last > 0 ? times[0] : Infinity;
    this.actions[due](this.arguments[due]);
  }

  private precedes(i: number, j: number): boolean {
    const { times, tickets, turns } = this;
    return times[i] < times[j] || (times[i] === times[j] && turns[tickets[i]] < turns[tickets[j]]);
  }
}
