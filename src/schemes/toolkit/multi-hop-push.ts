import type { Controller, Packet, StrategyContext, View } from '../../plugin/index.js';
import { NextHop } from './next-hop.js';
import { BYTES, signal } from './signals.js';

/** Pushes a copy to a node that may be several hops away. A relay cannot keep it, so it is lost where no path is up. */
export class MultiHopPush {
  private readonly view: View;
  private readonly control: Controller;
  private readonly route: NextHop;
  private readonly addressee: number;

  constructor({ view, control, field }: Pick<StrategyContext, 'view' | 'control' | 'field'>) {
    this.view = view;
    this.control = control;
    this.route = new NextHop(view);
    this.addressee = field(-1);
  }

  /** As `Controller.push`, to any other node. */
  send(from: number, to: number, item: number): Float64Array | undefined {
    if (this.view.catalogue.size(item) > this.view.stores.capacity(to)) return undefined;
    const next = this.route.towards(from, to);
    const fields = next < 0 ? undefined : this.control.push(from, next, item);
    if (!fields) return undefined;
    fields[this.addressee] = to;
    signal(this.control, BYTES.id);
    return fields;
  }

  /** For `onPush`: whether the copy is where it was sent. If it is not, it is passed on. */
  hasArrived({ node, item, fields }: Packet): boolean {
    if (fields[this.addressee] === node) return true;
    this.send(node, fields[this.addressee], item);
    return false;
  }
}
