"use client";
import { ChevronDown, ChevronUp } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { IconButton } from "@/components/ui/button";
import type { AuditRow } from "@/lib/api/audit";

const TIME = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });

export function AuditEntry({
  row: { createdAt, actorName, action, summary, batch, document, detail },
}: {
  row: AuditRow;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <li className="flex items-start gap-3 px-4 py-2.5 text-sm">
      <time dateTime={createdAt} title={createdAt} className="w-9 shrink-0 pt-0.5 text-muted tabular-nums">
        {TIME.format(new Date(createdAt))}
      </time>
      <span className="max-sm:hidden">
        <Avatar name={actorName} />
      </span>
      <div className="min-w-0 flex-1 pt-0.5 wrap-anywhere">
        <p>{summary}</p>
        <p className="text-xs text-muted">
          {actorName}
          {batch && (
            <>
              {" "}
              ·{" "}
              <Link href={`/batches/${batch.id}`} prefetch={false} className="link">
                {batch.name}
              </Link>
            </>
          )}
          {document && (
            <>
              {" "}
              ·{" "}
              <Link href={`/articles/${document.id}`} prefetch={false} className="link">
                {document.title || "Untitled"}
              </Link>
            </>
          )}
        </p>
        {open && detail && (
          <pre className="mt-2 rounded-md bg-sunken px-3 py-2 text-xs whitespace-pre-wrap">
            {JSON.stringify(JSON.parse(detail), null, 2)}
          </pre>
        )}
      </div>
      <code className="pt-1 text-xs text-muted max-md:hidden">{action}</code>
      <span className="w-7 shrink-0">
        {detail && (
          <IconButton
            size="sm"
            label="Details"
            aria-expanded={open}
            icon={open ? ChevronUp : ChevronDown}
            onClick={() => setOpen(!open)}
          />
        )}
      </span>
    </li>
  );
}
