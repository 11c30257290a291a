"use client";
import { UserRound } from "lucide-react";
import { LiveFacts } from "@/components/archive/live/live-facts";
import { TakeBackButton } from "@/components/archive/live/take-back-button";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay, useMe } from "@/components/api/use-me";
import { DocumentBadge, VIA_WORDS } from "@/components/archive/article-list/document-badge";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem, MenuLabel } from "@/components/ui/menu";
import { STATES } from "@/components/ui/status-badges";
import { TimeAgo } from "@/components/ui/time-ago";
import { assignDocuments, type DocumentView } from "@/lib/api/desk";
import type { DocumentRow } from "@/lib/api/documents";
import { listPeople } from "@/lib/api/people";
import { may } from "@/lib/api/roles";

function People({ document }: { document: DocumentRow }): ReactNode {
  const me = useMe();
  const everyone = useApi(listPeople, {}, { staleTime: 60_000 }).data?.people ?? [];
  const people = everyone.filter(({ active, role }) => active && may(role, "decide"));
  const assign = useApiMutation(assignDocuments);
  const choices = [
    ...people.filter(({ id }) => id === me?.id).map(({ id, name }) => ({ id, name: `${name} (you)` })),
    ...people.filter(({ id }) => id !== me?.id),
    { id: null, name: "Nobody" },
  ];
  return choices.map(({ id, name }) => (
    <MenuItem
      key={id}
      checked={id === (document.assignee?.id ?? null)}
      onSelect={() => assign.mutate({ body: { assigneeId: id, documentIds: [document.id] } })}
    >
      {name}
    </MenuItem>
  ));
}

function Assignee({ document }: { document: DocumentRow }): ReactNode {
  const mayAssign = useMay("decide");
  const name = document.assignee?.name;
  if (!mayAssign) return name && <span className="truncate text-xs text-muted">Assigned to {name}</span>;
  return (
    <Menu
      trigger={
        <Button
          size="sm"
          variant="ghost"
          icon={UserRound}
          className="-mr-2 min-w-0 shrink"
          aria-label={name && `Assigned to ${name}`}
        >
          <span className="truncate">{name ?? "Assign"}</span>
        </Button>
      }
    >
      <MenuLabel>Assign to</MenuLabel>
      <People document={document} />
    </Menu>
  );
}

/** The article's state, and who decided it. */
export function Summary({
  article: { document, batch, decision, readOnly },
}: {
  article: DocumentView;
}): ReactNode {
  const lapsed = decision?.verdict === "approved" && document.state === "pending";
  return (
    <div className="flex flex-col gap-1.5 px-4 pt-2.5 pb-1 text-sm">
      <div className="flex h-7 items-center gap-1.5">
        <DocumentBadge document={document} />
        {document.novelty === "changed" && <Badge tone="accent">Revised</Badge>}
        {document.signed && <Badge>Signed</Badge>}
        <span className="flex-1" />
        {!readOnly && document.kind === "article" && <Assignee document={document} />}
      </div>
      {decision && (
        <div className={lapsed ? "rounded-md bg-warning-soft px-2.5 py-1.5 wrap-anywhere" : "wrap-anywhere"}>
          <p>
            {decision.verdict === "pending" ? "Objection lifted" : STATES[decision.verdict].label}
            {VIA_WORDS[decision.via]} by {decision.actorName}, <TimeAgo when={decision.createdAt} />.
            {lapsed && <strong className="font-semibold"> That has lapsed. </strong>}
            {lapsed && document.lapseReason}
          </p>
          {decision.comment && (
            <p
              dir="auto"
              className="mt-1 line-clamp-5 border-l-2 border-line-strong pl-2 whitespace-pre-wrap"
            >
              {decision.comment}
            </p>
          )}
        </div>
      )}
      <LiveFacts live={document.live} />
      <TakeBackButton key={document.id} document={document} />
      <p className="line-clamp-2 text-xs wrap-anywhere text-muted">
        <Link
          href={`/batches/${batch.id}`}
          className="underline decoration-line-strong underline-offset-2 hover:text-ink"
        >
          {batch.name}
        </Link>
        {document.articleId !== null && ` · id\u00a0${document.articleId}`}
        {document.legacyId !== null && ` · legacy\u00a0id\u00a0${document.legacyId}`}
      </p>
    </div>
  );
}
