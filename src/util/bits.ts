/** The position of the lowest bit that is set, from 0 to 31. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
