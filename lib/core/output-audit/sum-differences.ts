import { DIFFERENCE_KINDS, type DifferenceKind, type DifferenceTotal } from "@/lib/core/model/differences";

/** One document's differences as totals. */
export function totalsOf(differences: readonly { kind: DifferenceKind; count: number }[]): DifferenceTotal[] {
  return sumTotals(differences.map(({ kind, count }) => ({ kind, count, documents: 1 }))).map((total) => ({
    ...total,
    documents: 1,
  }));
}

export function sumTotals(totals: readonly DifferenceTotal[]): DifferenceTotal[] {
  return DIFFERENCE_KINDS.flatMap((kind) => {
    const own = totals.filter((total) => total.kind === kind);
    const sum = (field: "count" | "documents"): number => own.reduce((all, total) => all + total[field], 0);
    return own.length > 0 ? [{ kind, count: sum("count"), documents: sum("documents") }] : [];
  });
}
