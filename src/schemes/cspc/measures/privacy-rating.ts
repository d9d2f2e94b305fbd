/** CSPC's adaptive privacy rating (section IV-A). */

/** The four sets of vehicles, in the order of `Forwarding.discard`. */
export const PUBLIC = 0;
export const VEHICLE_1 = 1;
export const VEHICLE_2 = 2;
export const VEHICLE_3 = 3;

/** Eq. 2: the set of a private vehicle, from its participation F and the two thresholds W. */
export function privateSet(participation: number, thresholds: readonly number[]): number {
  if (participation >= thresholds[0]) return VEHICLE_1;
  return participation >= thresholds[1] ? VEHICLE_2 : VEHICLE_3;
}

/** Periods are given by number. A node is rated when it is next looked at, so an idle one costs nothing. */
export class PrivacyRatings {
  private readonly sets: Uint8Array;
  private readonly period: Float64Array;
  private readonly accepted: Uint32Array;
  private readonly total: Uint32Array;

  constructor(
    nodes: number,
    initialSet: (node: number) => number,
    private readonly thresholds: readonly number[],
  ) {
    this.sets = new Uint8Array(nodes).map((_, node) => Math.min(initialSet(node), VEHICLE_3));
    this.period = new Float64Array(nodes);
    this.accepted = new Uint32Array(nodes);
    this.total = new Uint32Array(nodes);
  }

  /** A node was asked to relay Data, and did or did not. */
  record(node: number, period: number, accepted: boolean): void {
    this.enter(node, period);
    this.total[node]++;
    if (accepted) this.accepted[node]++;
  }

  setOf(node: number, period: number): number {
    this.enter(node, period);
    return this.sets[node];
  }

  /** Eq. 1, on the period that has ended. A public vehicle, or one that was never asked, keeps its set. */
  private enter(node: number, period: number): void {
    if (this.period[node] === period) return;
    if (this.sets[node] !== PUBLIC && this.total[node] > 0) {
      this.sets[node] = privateSet(this.accepted[node] / this.total[node], this.thresholds);
    }
    this.period[node] = period;
    this.accepted[node] = this.total[node] = 0;
  }
}
