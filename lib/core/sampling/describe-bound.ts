/** A share as a percentage with no needless digits. A bound is rounded up, so that it never claims too much. */
export function percent(share: number): string {
  return `${Math.ceil(share * 10_000 - 1e-6) / 100 || 0}%`;
}

export const describeBound = (bound: number, confidence: number): string =>
  `with ${percent(confidence)} confidence, at most ${percent(bound)} of the articles have a defect`;

export const meetsTarget = (bound: number, defectRate: number): boolean => bound <= defectRate + 1e-9;
