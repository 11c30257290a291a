import { chanceOfAtMost } from "./upper-bound";

/**
 * How many articles must be read, with no more than `defects` found among them, to be this confident
 * that at most `defectRate` of the batch have one. Never more than the batch.
 */
export function sampleSize(confidence: number, defectRate: number, population: number, defects = 0): number {
  let [low, high] = [Math.min(defects, population), population];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    // The allowance keeps floating-point error from rejecting a size that meets the target exactly.
    if (chanceOfAtMost(defects, middle, defectRate) <= 1 - confidence + 1e-12) high = middle;
    else low = middle + 1;
  }
  return high;
}
