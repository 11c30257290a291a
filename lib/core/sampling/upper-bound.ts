/** The chance of at most `defects` among `size` articles, when each is defective with the chance `rate`. */
export function chanceOfAtMost(defects: number, size: number, rate: number): number {
  // In logarithms, because the first term underflows for large samples.
  let term = size * Math.log1p(-rate);
  let total = Math.exp(term);
  for (let count = 1; count <= defects; count++) {
    term += Math.log((size - count + 1) / count) + Math.log(rate) - Math.log1p(-rate);
    total += Math.exp(term);
  }
  return total;
}

/**
 * The share of defective articles that, with this confidence, the batch does not exceed: the exact one-sided
 * (Clopper–Pearson) bound. It treats the batch as endless, which errs on the safe side, unless all of it was read.
 */
export function upperBound(defects: number, size: number, confidence: number, population = Infinity): number {
  if (size > 0 && size >= population) return Math.min(1, defects / size);
  if (defects >= size) return 1;
  let [low, high] = [0, 1];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (chanceOfAtMost(defects, size, middle) > 1 - confidence) low = middle;
    else high = middle;
  }
  return high;
}
