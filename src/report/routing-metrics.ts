import type { MessageFigures } from '../one/routing/statistics.js';
import type { MetricInfo } from '../replay/outcome.js';

/** The columns of a router's run: the figures of the ONE's MessageStatsReport, under its names and in its order. */
export const ROUTING_METRICS: Record<keyof MessageFigures, MetricInfo> = {
  created: { label: 'Messages made', help: 'Messages made after Report.warmup. No figure counts the earlier ones.' },
  started: { label: 'Transfers started', help: 'Transfers that began.' },
  relayed: { label: 'Transfers completed', help: 'Transfers that were completed, deliveries included.' },
  aborted: { label: 'Aborted transfers', better: 'lower', help: 'Transfers cut short by the end of the contact.' },
  dropped: { label: 'Dropped copies', better: 'lower', help: 'Copies that expired, or had to make room.' },
  removed: { label: 'Removed copies', help: 'Copies that a router deleted as passed on or delivered.' },
  delivered: { label: 'Messages delivered', better: 'higher', help: 'Messages that reached their destination.' },
  delivery_prob: { label: 'Delivery probability', better: 'higher', help: 'delivered ÷ created.' },
  response_prob: { label: 'Response probability', better: 'higher', help: 'Responses delivered ÷ those asked for.' },
  overhead_ratio: { label: 'Overhead ratio', better: 'lower', help: '(relayed − delivered) ÷ delivered.' },
  latency_avg: { label: 'Mean latency', unit: 's', better: 'lower', help: 'Seconds, over delivered messages.' },
  latency_med: { label: 'Median latency', unit: 's', better: 'lower', help: 'The median of the same.' },
  hopcount_avg: { label: 'Mean hops', better: 'lower', help: 'Hops, over delivered messages.' },
  hopcount_med: { label: 'Median hops', better: 'lower', help: 'The median of the same; 0 if none was delivered.' },
  buffertime_avg: { label: 'Mean buffer time', unit: 's', help: 'Seconds that a deleted copy had been held.' },
  buffertime_med: { label: 'Median buffer time', unit: 's', help: 'The median of the same.' },
  rtt_avg: { label: 'Mean round trip', unit: 's', better: 'lower', help: 'Seconds from a message to its response.' },
  rtt_med: { label: 'Median round trip', unit: 's', better: 'lower', help: 'The median of the same.' },
};
