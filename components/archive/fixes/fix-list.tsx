"use client";
import { Undo2, Wrench } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { Switch } from "@/components/ui/switch";
import { TimeAgo } from "@/components/ui/time-ago";
import { FIXES_LISTED, listFixes, setFixSaved, undoFix, type Fix } from "@/lib/api/fixes";
import { ReplaceButton } from "./replace-button";

function FixRow({ fix, frozen }: { fix: Fix; frozen?: boolean }): ReactNode {
  const [asking, setAsking] = useState(false);
  const params = { id: fix.id };
  const undo = useApiMutation(undoFix, { success: "Fix undone", onSuccess: () => setAsking(false) });
  const keep = useApiMutation(setFixSaved);
  return (
    <li className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 text-sm">
      <div className="min-w-0 flex-1 basis-64">
        <p className={fix.undone ? "break-words text-muted line-through" : "font-medium break-words"}>
          {fix.label}
        </p>
        <p className="text-muted">
          {!fix.undone && `${plural(fix.documents, "document")} · `}
          {fix.actorName} · <TimeAgo when={fix.createdAt} />
        </p>
      </div>
      {fix.undone && <Badge icon={Undo2}>Undone</Badge>}
      {!fix.undone && fix.savable && (
        <Switch
          label="Apply to later batches"
          checked={fix.saved}
          onChange={(saved) => keep.mutate({ params, body: { saved } })}
        />
      )}
      {!fix.undone && !frozen && (
        <Button size="sm" icon={Undo2} aria-label={`Undo: ${fix.label}`} onClick={() => setAsking(true)}>
          Undo
        </Button>
      )}
      <ConfirmDialog
        open={asking}
        title="Undo this fix?"
        description={`“${fix.label}” will be lifted from ${plural(fix.documents, "document")}. Approvals of the fixed text will lapse.`}
        confirmLabel="Undo the fix"
        onConfirm={() => undo.mutate({ params })}
        onClose={() => setAsking(false)}
        loading={undo.isPending}
      >
        {undo.isPending && <WorkProgress batch={fix.batchId ?? undefined} label="Undoing" />}
      </ConfirmDialog>
    </li>
  );
}

export function FixList({ batch, frozen }: { batch?: string; frozen?: boolean }): ReactNode {
  const query = useApi(listFixes, { query: { batch } });
  return (
    <>
      {!frozen && <ReplaceButton filter={{ batch }} className="self-end" />}
      <Card>
        <QueryState query={query}>
          {({ fixes }) =>
            fixes.length === 0 ? (
              <EmptyState
                icon={Wrench}
                title="No fixes yet"
                action={
                  <LinkButton href={batch ? `/batches/${batch}/causes` : "/causes"}>
                    See the causes
                  </LinkButton>
                }
              >
                A fix is laid over the upload and never alters it. Every fix and edit is listed here, and can
                be undone.
              </EmptyState>
            ) : (
              <ul aria-label="Fixes" className="divide-y">
                {fixes.map((fix) => (
                  <FixRow key={fix.id} fix={fix} frozen={frozen} />
                ))}
                {fixes.length >= FIXES_LISTED && (
                  <li className="px-4 py-3 text-sm text-muted">
                    The list holds the latest {FIXES_LISTED} fixes and as many edits. Earlier ones are in the
                    audit log, and on the pages of their articles.
                  </li>
                )}
              </ul>
            )
          }
        </QueryState>
      </Card>
    </>
  );
}
