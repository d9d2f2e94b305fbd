/** The nodes from the highest score to the lowest; of equals, the lower number comes first. */
export function rankByScore(nodes: Iterable<number>, scores: ArrayLike<number>): number[] {
  return [...nodes].sort((a, b) => scores[b] - scores[a] || a - b);
}
