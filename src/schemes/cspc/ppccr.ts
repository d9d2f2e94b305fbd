/**
 * PPCCR, the cooperative form of PPCR in the same paper (section IV-D and Fig. 4): the node that answers writes the
 * item's popularity into the Data, and new copies start from that.
 */
import { type Context, defineReplacement, type Packet } from '../../plugin/index.js';
import { BYTES, signalHop } from '../toolkit/signals.js';
import { PPCR_PARAMETERS, PredictedPopularity } from './ppcr.js';

class SharedPopularity extends PredictedPopularity {
  /** NaN in a packet whose sender had nothing to report. */
  private readonly popularityField: number;
  private readonly control: Context['control'];

  constructor(context: Context<typeof PPCR_PARAMETERS>) {
    super(context);
    this.popularityField = context.field(NaN);
    this.control = context.control;
  }

  onData(data: Packet): void {
    signalHop(this.control, data, BYTES.number);
  }

  onAnswer({ node, item, fields }: Packet): void {
    const copy = this.stores.find(node, item);
    if (copy >= 0) fields[this.popularityField] = this.popularityOf(copy);
    else if (this.forecast.periodsEnded(node) > 0) fields[this.popularityField] = this.forecast.of(node, item);
  }

  override onStore(copy: number, packet: Packet | undefined): void {
    super.onStore(copy, packet, packet?.fields[this.popularityField]);
  }
}

export const ppccr = defineReplacement({
  name: 'ppccr',
  summary: 'As ppcr, but a new copy starts at the popularity that the answering node reports.',
  namespace: 'PPCR',
  parameters: PPCR_PARAMETERS,
  create: (context) => new SharedPopularity(context),
});
