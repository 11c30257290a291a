import clsx from "clsx";
import type { ReactNode } from "react";
import { MarkedText } from "@/components/ui/marked-text";
import type { SearchMatch } from "@/lib/api/documents";

const PLACES: Record<SearchMatch["kind"], string | null> = {
  title: null,
  text: null,
  byline: "By",
  taxonomy: "Category or tag:",
  caption: "Caption:",
  file: "File:",
  id: "Id:",
  address: "Address:",
};

/** The words that a search found, in their context. */
export function MatchLine({ match, className }: { match: SearchMatch; className?: string }): ReactNode {
  const place = PLACES[match.kind];
  return (
    <span className={clsx("text-xs text-muted", className)}>
      {place && <span className="font-medium">{place} </span>}
      <bdi>
        <MarkedText parts={match.parts} />
      </bdi>
    </span>
  );
}
