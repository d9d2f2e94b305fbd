/** Helps a scheme to declare its own messages. No paper gives a field's size, so all schemes are counted with these. */
import type { Controller, Packet, View } from '../../plugin/index.js';

/** An `id` names a node, an item, a road or a zone. A `number` is a score, a count or a time. */
export const BYTES = { id: 4, number: 4, position: 8, small: 1 } as const;

/** `control.signal`. A plug-in that wraps a built-in scheme may hand it a controller of its own, with no such call. */
export function signal(control: Partial<Pick<Controller, 'signal'>> | undefined, bytes: number): void {
  control?.signal?.(bytes);
}

/** Declares header fields for a packet that has just crossed a radio link. */
export function signalHop(control: Pick<Controller, 'signal'>, { from, node, overheard }: Packet, bytes: number): void {
  if (from >= 0 && from !== node && !overheard) signal(control, bytes);
}

/**
 * Visits the contacts that were up in the measured time, with their seconds in it and whether they began in it. It is for
 * `onRunEnd`, and stands in for `onContact`, which would keep the engine from skipping any.
 */
export function measuredContacts(
  view: View,
  visit: (a: number, b: number, seconds: number, isNew: boolean) => void,
): void {
  const from = view.warmupEnd;
  const until = from + view.totals.seconds;
  view.pastContacts((a, b, start, end) => {
    if (start <= until && end >= from) visit(a, b, Math.min(end, until) - Math.max(start, from), start >= from);
  });
}

/** The bytes of the trajectory points that the vehicles have uploaded in the measured time, one each `period`. */
export function trajectoryBytes(view: View, period: number): number {
  const { nodes, warmupEnd } = view;
  const end = warmupEnd + view.totals.seconds;
  let seconds = 0;
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.isFixed(node)) continue;
    nodes.pastStays(node, (from, until) => (seconds += Math.max(0, Math.min(until, end) - Math.max(from, warmupEnd))));
  }
  return Math.floor(seconds / period) * (BYTES.position + BYTES.number);
}
