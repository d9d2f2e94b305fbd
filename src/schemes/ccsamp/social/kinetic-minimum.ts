/**
 * Finds the lowest of some values that each fall at a steady rate of their own, as the logarithms of decaying
 * popularities do. It is a kinetic tournament: each match records when its loser would overtake its winner, and is
 * played again only then, or when an entrant changes. Time must not run backwards.
 */
export class KineticMinimum {
  /** How many places there are: a power of two. Match 1 is the final, and place p enters as match `places` + p. */
  private places = 1;
  private used = 0;
  private readonly free: number[] = [];
  /** For each match, its winner's id (or −1), value at time 0, rate of fall, and until when it stands. */
  private winner = Int32Array.of(-1, -1);
  private height = new Float64Array(2);
  private fall = new Float64Array(2);
  private until = Float64Array.of(Infinity, Infinity);

  /** `tieBreak` orders equal values, lowest first. */
  constructor(private readonly tieBreak: (id: number) => number) {}

  /** Reserves a place, for `set`. */
  enter(): number {
    if (this.free.length === 0 && this.used === this.places) this.grow();
    return this.free.pop() ?? this.used++;
  }

  /** Makes the value at a place `height` − `fall` × time. */
  set(place: number, id: number, height: number, fall: number): void {
    const leaf = this.places + place;
    this.winner[leaf] = id;
    this.height[leaf] = height;
    this.fall[leaf] = fall;
    this.replay(place);
  }

  /** Has a place's matches played again, as is needed when its tie-break changes. */
  replay(place: number): void {
    const { until } = this;
    for (let match = (this.places + place) >> 1; match > 0 && until[match] > -Infinity; match >>= 1) {
      until[match] = -Infinity;
    }
  }

  leave(place: number): void {
    this.set(place, -1, 0, 0);
    this.free.push(place);
  }

  /** The id of the lowest value at a time; −1 if there is none. */
  lowest(time: number): number {
    if (this.until[1] <= time) this.play(1, time);
    return this.winner[1];
  }

  private play(match: number, time: number): void {
    const { winner, height, fall, until } = this;
    const left = 2 * match;
    const right = left + 1;
    if (until[left] <= time) this.play(left, time);
    if (until[right] <= time) this.play(right, time);
    let won = winner[left] < 0 ? right : left;
    let stands = Math.min(until[left], until[right]);
    if (winner[left] >= 0 && winner[right] >= 0) {
      const a = height[left] - fall[left] * time;
      const b = height[right] - fall[right] * time;
      if (b < a || (b === a && this.tieBreak(winner[right]) < this.tieBreak(winner[left]))) won = right;
      const lost = won ^ 1;
      if (fall[lost] > fall[won] && height[won] > -Infinity) {
        stands = Math.min(stands, (height[lost] - height[won]) / (fall[lost] - fall[won]));
      }
    }
    winner[match] = winner[won];
    height[match] = height[won];
    fall[match] = fall[won];
    until[match] = stands;
  }

  private grow(): void {
    const { places, winner, height, fall } = this;
    this.places = 2 * places;
    this.winner = new Int32Array(4 * places).fill(-1);
    this.height = new Float64Array(4 * places);
    this.fall = new Float64Array(4 * places);
    this.until = new Float64Array(4 * places).fill(Infinity).fill(-Infinity, 0, 2 * places);
    this.winner.set(winner.subarray(places), 2 * places);
    this.height.set(height.subarray(places), 2 * places);
    this.fall.set(fall.subarray(places), 2 * places);
  }
}
