/** Bounds on input, set well above real files, so that a damaged one is refused before it exhausts time or memory. */
export const LIMITS = {
  /** One line, or one XML tag or comment. A BonnMotion line holds a node's whole life. */
  lineBytes: 64 * 2 ** 20,
  /** A file that is read whole, such as a network or a GPX track. */
  documentBytes: 500 * 2 ** 20,
  idBytes: 1024,
  xmlDepth: 32,
  /** In a folder or an archive. */
  files: 200_000,
  unpackedBytes: 2 ** 40,
  /** Real traces pack to between a half and a fiftieth. The ratio counts only past `packingGrace` bytes. */
  packingRatio: 150,
  packingGrace: 128 * 2 ** 20,
  nodes: 5_000_000,
  /** Twenty years. */
  spanSeconds: 20 * 365.25 * 86_400,
  /** Seconds from the origin: the year 5138, or milliseconds since 1973. */
  time: 1e11,
  /** Steps at which interpolated movement is judged. */
  steps: 200_000_000,
  /** Metres from the origin. */
  coordinate: 1e9,
} as const;
