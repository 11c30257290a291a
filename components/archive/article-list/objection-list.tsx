import clsx from "clsx";
import type { ReactNode } from "react";
import { plural } from "@/components/ui/format";
import { STATES } from "@/components/ui/status-badges";
import { TimeAgo } from "@/components/ui/time-ago";
import type { Objection } from "@/lib/api/decisions";

type Shown = Omit<Objection, "documents" | "title"> & Partial<Objection>;

/** Who said no and why, for a person who is about to lift that. */
export function ObjectionList({ objections }: { objections: readonly Shown[] }): ReactNode {
  // A list that scrolls needs the focus. A short one leaves it to the field, where Enter confirms.
  const long = objections.length > 3;
  return (
    <ul
      aria-label="Objections"
      tabIndex={long ? 0 : undefined}
      className={clsx(
        "divide-y rounded-lg bg-warning-soft text-sm wrap-anywhere",
        long && "max-h-72 overflow-y-auto",
      )}
    >
      {objections.map(({ verdict, actorName, comment, createdAt, documents, title }, index) => (
        <li key={index} className="px-3.5 py-2.5">
          <p>
            <strong className="font-semibold">
              {STATES[verdict].label} by {actorName}
            </strong>
            , <TimeAgo when={createdAt} />
            {documents !== undefined &&
              `: ${documents === 1 && title ? `“${title}”` : plural(documents, "article")}`}
          </p>
          <p dir="auto" className="mt-1 border-l-2 border-line-strong pl-2 whitespace-pre-wrap">
            {comment ?? <em>No reason was given.</em>}
          </p>
        </li>
      ))}
    </ul>
  );
}
