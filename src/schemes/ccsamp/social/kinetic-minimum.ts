/** A match: its winner's id (or −1), value at time 0 and rate of fall, and until when it stands. */
const [WINNER, HEIGHT, FALL, UNTIL, SIZE] = [0, 1, 2, 3, 4];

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
  private matches = Float64Array.of(-1, 0, 0, Infinity, -1, 0, 0, Infinity);

  /** `tieBreak` orders equal values, lowest first. */
  constructor(private readonly tieBreak: (id: number) => number) {}

  /** Reserves a place, for `set`. */
  enter(): number {
    if (this.free.length === 0 && this.used === this.places) this.grow();
    return this.free.pop() ?? this.used++;
  }

  /** Makes the value at a place `height` − `fall` × time. */
  set(place: number, id: number, height: number, fall: number): void {
    const leaf = (this.places + place) * SIZE;
    this.matches[leaf + WINNER] = id;
    this.matches[leaf + HEIGHT] = height;
    this.matches[leaf + FALL] = fall;
    this.replay(place);
  }

  /** Has a place's matches played again, as is needed when its tie-break changes. */
  replay(place: number): void {
    const { matches } = this;
    for (let match = (this.places + place) >> 1; match > 0 && matches[match * SIZE + UNTIL] > -Infinity; match >>= 1) {
      matches[match * SIZE + UNTIL] = -Infinity;
    }
  }

  leave(place: number): void {
    this.set(place, -1, 0, 0);
    this.free.push(place);
  }

  /** The id of the lowest value at a time; −1 if there is none. */
  lowest(time: number): number {
    if (this.matches[SIZE + UNTIL] <= time) this.play(1, time);
    return this.winnerAt(SIZE);
  }

  private winnerAt(at: number): number {
    return this.matches[at + WINNER] | 0;
  }

  private play(match: number, time: number): void {
    const { matches } = this;
    const at = match * SIZE;
    const left = 2 * at;
    const right = left + SIZE;
    if (matches[left + UNTIL] <= time) this.play(2 * match, time);
    if (matches[right + UNTIL] <= time) this.play(2 * match + 1, time);
    let won = matches[left + WINNER] < 0 ? right : left;
    let stands = Math.min(matches[left + UNTIL], matches[right + UNTIL]);
    if (matches[left + WINNER] >= 0 && matches[right + WINNER] >= 0) {
      const a = matches[left + HEIGHT] - matches[left + FALL] * time;
      const b = matches[right + HEIGHT] - matches[right + FALL] * time;
      if (b < a || (b === a && this.tieBreak(this.winnerAt(right)) < this.tieBreak(this.winnerAt(left)))) won = right;
      const lost = left + right - won;
      if (matches[lost + FALL] > matches[won + FALL] && matches[won + HEIGHT] > -Infinity) {
        const lead = matches[lost + HEIGHT] - matches[won + HEIGHT];
        stands = Math.min(stands, lead / (matches[lost + FALL] - matches[won + FALL]));
      }
    }
    matches[at + WINNER] = matches[won + WINNER];
    matches[at + HEIGHT] = matches[won + HEIGHT];
    matches[at + FALL] = matches[won + FALL];
    matches[at + UNTIL] = stands;
  }

  private grow(): void {
    const leaves = this.matches.subarray(this.places * SIZE);
    const places = (this.places *= 2);
    const matches = (this.matches = new Float64Array(2 * places * SIZE));
    for (let match = 0; match < 2 * places; match++) {
      matches[match * SIZE + WINNER] = -1;
      matches[match * SIZE + UNTIL] = match < places ? -Infinity : Infinity;
    }
    matches.set(leaves, places * SIZE);
  }
}
