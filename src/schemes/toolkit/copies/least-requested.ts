import { RequestCounts } from '../request-counts.js';
import type { Packet, View } from '../../../plugin/index.js';
import { LeastValued } from './least-valued.js';

/** For a strategy's own policy: an item's value is n_v(c), the requests for it that the node has issued or received. */
export class LeastRequested extends LeastValued {
  private readonly counts: RequestCounts;

  constructor(view: View) {
    const counts = new RequestCounts();
    super(view, (node, item) => counts.of(node, item));
    this.counts = counts;
  }

  /** The strategy calls this, so that it has the counts under another policy too. */
  count({ node, item, hit }: Packet): void {
    this.counts.add(node, item);
    if (hit) this.revalue(node, item);
  }
}
