"use client";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { Avatar } from "@/components/ui/avatar";
import { Section } from "@/components/ui/card";
import { QueryState } from "@/components/ui/query-state";
import { TimeAgo } from "@/components/ui/time-ago";
import { listAudit } from "@/lib/api/audit";

export function RecentActivity(): ReactNode {
  const query = useApi(listAudit, { query: { limit: 6 } });
  return (
    <Section
      title="Lately"
      actions={
        <Link href="/audit" className="link text-sm">
          Audit log
        </Link>
      }
    >
      <QueryState query={query}>
        {({ rows }) => (
          <ul className="grid gap-x-8 gap-y-3 md:grid-flow-col md:auto-cols-fr md:grid-rows-3">
            {rows.map(({ id, actorName, summary, createdAt, batch }) => (
              <li key={id} className="flex min-w-0 items-center gap-2.5">
                <Avatar name={actorName} />
                <div className="min-w-0">
                  <p className="truncate text-sm">{summary}</p>
                  <p className="truncate text-xs text-muted">
                    {actorName} · <TimeAgo when={createdAt} />
                    {batch && ` · ${batch.name}`}
                  </p>
                </div>
              </li>
            ))}
          </ul>
        )}
      </QueryState>
    </Section>
  );
}
