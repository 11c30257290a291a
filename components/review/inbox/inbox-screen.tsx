"use client";
import { CheckCheck, Inbox } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { useUrlState } from "@/components/api/use-url-state";
import { MY_QUEUE } from "@/components/shell/destinations";
import { INBOX_POLL_MS, useUnread } from "@/components/shell/use-unread";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { countInbox, getDigest, listInbox, markInbox } from "@/lib/api/inbox";
import { listMail } from "@/lib/api/mail";
import { InboxRow } from "./inbox-row";

const KINDS = [
  { value: "all", label: "All" },
  { value: "request", label: "Requests" },
  { value: "reply", label: "Replies" },
  { value: "mention", label: "Mentions" },
  { value: "assignment", label: "Assignments" },
] as const;

function MailTrouble(): ReactNode {
  const troubled = useApi(listMail, {}, { enabled: useMay("administer") }).data?.troubled;
  if (!troubled) return null;
  const action = (
    <LinkButton size="sm" href="/settings/people">
      See why
    </LinkButton>
  );
  return (
    <Notice tone="warning" action={action}>
      {plural(troubled, "mail")} could not be sent.
    </Notice>
  );
}

function DigestNote(): ReactNode {
  const digest = useApi(getDigest, {}).data;
  if (!digest || digest.everyMinutes === null) return null;
  return (
    <p className="text-center text-xs text-muted">
      {digest.wanted ? "What you have not read also comes by mail." : "Your digest by mail is off."}{" "}
      <Link href="/account" className="link underline">
        Change this
      </Link>
    </p>
  );
}

export function InboxScreen(): ReactNode {
  const [view, setView] = useUrlState(listInbox.query);
  const query = useApi(listInbox, { query: view }, { refetchInterval: INBOX_POLL_MS });
  const mark = useApiMutation(markInbox, { invalidates: [listInbox, countInbox] });
  const unread = useUnread();
  const listed = query.data?.entries ?? [];
  // Only what has been listed is marked, so that an entry which has just arrived stays unread.
  const all = view.kind ? { ids: listed.map(({ id }) => id) } : { upTo: listed[0]?.id };
  return (
    <Page narrow>
      <PageHeader
        title="Inbox"
        description="What colleagues have asked, answered and given you."
        actions={
          <Button
            icon={CheckCheck}
            disabled={!unread || listed.length === 0}
            onClick={() => mark.mutate({ body: all })}
          >
            Mark all as read
          </Button>
        }
      />
      <MailTrouble />
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Segmented
          label="Kind"
          value={view.kind ?? "all"}
          options={KINDS}
          onChange={(kind) => setView({ kind: kind === "all" ? undefined : kind, after: undefined })}
        />
        <Checkbox
          label="Only unread"
          checked={view.show === "unread"}
          onChange={(only) => setView({ show: only ? "unread" : undefined, after: undefined })}
        />
      </div>
      <Card className="overflow-hidden">
        <QueryState query={query}>
          {({ entries }) =>
            entries.length > 0 ? (
              <ul aria-label="Inbox" className="divide-y">
                {entries.map((entry) => (
                  <InboxRow
                    key={entry.id}
                    entry={entry}
                    onMark={(read) => mark.mutate({ body: { ids: [entry.id], read } })}
                  />
                ))}
              </ul>
            ) : (
              <EmptyState
                icon={Inbox}
                title={view.show === "unread" ? "You have read everything" : "Nothing here yet"}
                action={<LinkButton href={MY_QUEUE}>Open my queue</LinkButton>}
              >
                Requests for changes, replies, @mentions and assignments arrive here.
              </EmptyState>
            )
          }
        </QueryState>
      </Card>
      {(view.after || query.data?.next) && (
        <div className="flex justify-end gap-2">
          <Button disabled={!view.after} onClick={() => setView({ after: undefined }, { push: true })}>
            Newest
          </Button>
          <Button
            disabled={!query.data?.next}
            onClick={() => setView({ after: query.data?.next ?? undefined }, { push: true })}
          >
            Older
          </Button>
        </div>
      )}
      <DigestNote />
    </Page>
  );
}
