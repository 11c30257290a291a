"use client";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Diff } from "@/components/ui/diff";
import { QueryState } from "@/components/ui/query-state";
import { TimeAgo } from "@/components/ui/time-ago";
import type { DocumentView } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import { listStrandedEdits, markStrandedEditsSeen, type StrandedEdit } from "@/lib/api/revisions";

interface Props {
  article: DocumentView;
  /** Absent when the article is read-only. */
  onEdit?: (part: Part) => void;
  onClose: () => void;
}

function Stranded({ edit, article, onEdit }: Omit<Props, "onClose"> & { edit: StrandedEdit }): ReactNode {
  const path = edit.passages[0]?.path;
  const part = article.findings.find(
    (finding) => finding.rule === "stranded-edit" && finding.path === path,
  )?.part;
  return (
    <li className="flex flex-col gap-3 py-4 text-sm first:pt-0 last:pb-0">
      <p>
        <strong className="font-semibold">{edit.label}</strong>, by {edit.actorName},{" "}
        <TimeAgo when={edit.createdAt} />
      </p>
      {edit.passages.map(({ before, edited, now }, index) => (
        <div key={index} className="grid gap-3 sm:grid-cols-2">
          <div>
            <h3 className="eyebrow mb-1.5">What the editor changed</h3>
            <Diff before={before} after={edited} />
          </div>
          <div>
            <h3 className="eyebrow mb-1.5">What this export has</h3>
            <p
              dir="auto"
              className="rounded-md border bg-surface px-3 py-2 whitespace-pre-wrap wrap-anywhere"
            >
              {now || (
                <span className="text-muted italic">
                  Nothing in that place. It may have moved into other text.
                </span>
              )}
            </p>
          </div>
        </div>
      ))}
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="flex-1 basis-60 text-muted">
          {edit.kept
            ? "The edit is still applied where it was made. Check whether the new text needs an edit too."
            : "The edit is not applied. If it is still needed, make it again."}
        </p>
        {part && onEdit && (
          <Button size="sm" icon={Pencil} onClick={() => onEdit(part)}>
            Edit it here
          </Button>
        )}
      </div>
    </li>
  );
}

export function StrandedDialog({ article, onEdit, onClose }: Props): ReactNode {
  const params = { id: article.document.id };
  const query = useApi(listStrandedEdits, { params }, { gcTime: 0 });
  const see = useApiMutation(markStrandedEditsSeen, { success: "Recorded as seen", onSuccess: onClose });
  const fixIds = query.data?.edits.map(({ fixId }) => fixId) ?? [];
  const maySee = useMay("decide") && article.readOnly === null;
  return (
    <Dialog
      size="lg"
      title="An edit could not follow its text"
      description="This export differs where an editor had corrected the article. The edit may have removed something that must not be published."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Not now</Button>
          {maySee && (
            <Button
              variant="primary"
              disabled={fixIds.length === 0}
              loading={see.isPending}
              onClick={() => see.mutate({ params, body: { fixIds } })}
            >
              I have seen both versions
            </Button>
          )}
        </>
      }
    >
      <QueryState query={query}>
        {({ edits }) => (
          <ul className="divide-y">
            {edits.map((edit) => (
              <Stranded key={edit.fixId} edit={edit} article={article} onEdit={onEdit} />
            ))}
          </ul>
        )}
      </QueryState>
    </Dialog>
  );
}
