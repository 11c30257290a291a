import Link from "next/link";
import type { ReactNode } from "react";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { Listed } from "@/lib/api/push";

/** A report never changes, so what people have stopped since is said above it. It is printed too. */
export function SinceSigning({ stopped: { count, examples } }: { stopped: Listed }): ReactNode {
  if (count === 0) return null;
  return (
    <Notice
      tone="warning"
      title={`${plural(count, "signed document has", "signed documents have")} been stopped since.`}
    >
      No push sends {count === 1 ? "it" : "them"}, and the batch’s export leaves {count === 1 ? "it" : "them"}{" "}
      out. A copy that was delivered before stays in Graf.ly until it is dealt with{" "}
      <Link href="/by-hand" className="link">
        by hand
      </Link>
      .
      <ul className="mt-1.5 flex flex-col gap-0.5 wrap-anywhere">
        {examples.map(({ documentId, title, detail }) => (
          <li key={documentId}>
            <Link href={`/articles/${documentId}`} prefetch={false} className="link">
              {title || "Untitled"}
            </Link>{" "}
            · {detail}
          </li>
        ))}
        {count > examples.length && <li>and {formatNumber(count - examples.length)} more</li>}
      </ul>
    </Notice>
  );
}
