/** Social attributes written by hand: for each attribute a text for each node, with commas between several values. */
export function socialOf(table) {
  const attributes = Object.entries(table).map(([name, cells]) => {
    const lists = cells.map((cell) => cell.split(',').filter(Boolean));
    const values = [...new Set(lists.flat())];
    const index = [0];
    for (const list of lists) index.push(index.at(-1) + list.length);
    const codes = lists.flatMap((list) => list.map((value) => values.indexOf(value)).sort((a, b) => a - b));
    return { name, values, index: Uint32Array.from(index), codes: Uint32Array.from(codes) };
  });
  return { attributes };
}
