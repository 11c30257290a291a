import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import type { Lease } from "@/lib/api/team";

export const LEASES_POLL_MS = 3000;

/** Who has which article. The links lead out of the queue, for someone who wants to read one all the same. */
export function LeasedList({ leases, className }: { leases: Lease[]; className?: string }): ReactNode {
  return (
    <ul aria-label="With colleagues" className={clsx("card max-h-60 divide-y overflow-y-auto", className)}>
      {leases.map(({ documentId, title, names }) => (
        <li key={documentId} className="flex items-center gap-2 px-3.5 py-2">
          <Link
            href={`/articles/${documentId}`}
            prefetch={false}
            className="headline mr-2 min-w-0 flex-1 truncate hover:underline"
          >
            {title || "Untitled"}
          </Link>
          <Avatar name={names[0] ?? ""} />
          <span className="max-w-40 truncate text-sm text-muted">{names.join(", ")}</span>
        </li>
      ))}
    </ul>
  );
}
