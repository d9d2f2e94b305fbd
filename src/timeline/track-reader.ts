/** A node's state of motion. Callers keep one and have it filled, so that a query allocates nothing. */
export class Motion {
  /** The position along the x axis, in metres. */
  x = NaN;
  /** The position along the y axis, in metres. */
  y = NaN;
  /** The velocity along the x axis, in metres a second. */
  vx = NaN;
  /** The velocity along the y axis, in metres a second. */
  vy = NaN;
  /** The road segment that it is on, as an index into `view.roads`. It is −1 off the road, or where the trace does not say. */
  segment = -1;
}

/** Answers where a node is. A reader keeps cursors, so each user has its own; queries that move forward are fastest. */
export interface TrackReader {
  /**
   * Fills `into`, and returns false for a node that has no track. Before its track begins and after it ends, a node
   * rests at the first or the last point; whether it is present then is for `isPresent` to say.
   */
  locate(node: number, time: number, into: Motion): boolean;
}
