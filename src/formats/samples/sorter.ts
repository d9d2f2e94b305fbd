import { Spool } from '../../io/spool.js';
import type { SampleSink } from './stepper.js';

const NO_NODE = -1;

/** Holds all the samples of an unsorted file, and passes them on in time order at the end. */
export class Sorter implements SampleSink {
  private readonly spool = new Spool(6, 'key');
  private time = NaN;
  private isEmpty = false;

  constructor(private readonly sink: SampleSink) {}

  step(time: number): void {
    if (this.isEmpty) this.add(NO_NODE, 0, 0, 0, 0);
    this.time = time;
    this.isEmpty = true;
  }

  add(node: number, x: number, y: number, speed: number, place: number): void {
    const at = this.spool.append();
    const { values } = this.spool;
    values[at] = this.time;
    values[at + 1] = node;
    values[at + 2] = x;
    values[at + 3] = y;
    values[at + 4] = speed;
    values[at + 5] = place;
    this.isEmpty = false;
  }

  finish(): void {
    const { sink } = this;
    this.step(NaN);
    this.spool.drain((values, at) => {
      sink.step(values[at]);
      if (values[at + 1] === NO_NODE) return;
      sink.add(values[at + 1] | 0, values[at + 2], values[at + 3], values[at + 4], values[at + 5] | 0);
    });
    sink.finish();
  }
}
