/** Bounds on input, set well above real files, so that a damaged one is refused before it exhausts time or memory. */
export const LIMITS = {
  /** One line, or one XML tag or comment. A BonnMotion line holds a node's whole life. */
  lineBytes: 64 * 2 ** 20,
  idBytes: 1024,
  xmlDepth: 32,
  nodes: 5_000_000,
  /** Twenty years. */
  spanSeconds: 20 * 365.25 * 86_400,
  /** Steps at which interpolated movement is judged. */
  steps: 200_000_000,
  /** Metres from the origin. */
  coordinate: 1e9,
} as const;
