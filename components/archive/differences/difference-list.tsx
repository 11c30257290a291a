import type { ReactNode } from "react";
import { plural } from "@/components/ui/format";
import type { DifferenceTotal } from "@/lib/api/differences";
import { describeDifference } from "@/lib/core/model/differences";

export function DifferenceList({ totals }: { totals: readonly DifferenceTotal[] }): ReactNode {
  if (totals.length === 0) return null;
  return (
    <ul className="flex flex-col gap-0.5">
      {totals.map(({ kind, count, documents }) => (
        <li key={kind}>
          <span className="font-medium">{describeDifference(kind, count)}</span>, in{" "}
          {plural(documents, "document")}
        </li>
      ))}
    </ul>
  );
}
