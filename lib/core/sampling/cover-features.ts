export interface Candidate {
  id: number;
  features: readonly string[];
}

/**
 * A few articles that between them show every feature, each with the features that it was chosen for.
 * Greedy: the article that shows most of what is left comes next, and the earlier one on a tie.
 */
export function coverFeatures(candidates: readonly Candidate[]): Candidate[] {
  const left = new Set(candidates.flatMap(({ features }) => features));
  const chosen: Candidate[] = [];
  while (left.size > 0) {
    let best: Candidate = { id: 0, features: [] };
    for (const { id, features } of candidates) {
      const fresh =
        features.length > best.features.length ? features.filter((feature) => left.has(feature)) : [];
      if (fresh.length > best.features.length) best = { id, features: fresh };
    }
    for (const feature of best.features) left.delete(feature);
    chosen.push(best);
  }
  return chosen;
}
