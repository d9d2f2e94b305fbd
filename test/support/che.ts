/** Che, Tung and Wang's approximation: find the time T in which `size` distinct items are asked for. */
export function approximate(count, zipf, size, inCache) {
  const weights = Array.from({ length: count }, (_, i) => (i + 1) ** -zipf);
  const total = weights.reduce((sum, weight) => sum + weight);
  const sum = (term) => weights.reduce((soFar, weight) => soFar + term(weight / total), 0);
  let [low, high] = [0, 1e7];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (sum((p) => inCache(p * middle)) < size) low = middle;
    else high = middle;
  }
  return sum((p) => p * inCache(p * low));
}

export const che = (x) => 1 - Math.exp(-x);
