"use client";
import { useState, type ReactNode } from "react";
import { errorMessage } from "@/components/ui/error-message";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { mergeObjects, previewMerge, type ObjectRow, type Reach } from "@/lib/api/objects";
import { usesInWords } from "@/components/archive/picker/groups";

function reachInWords({ articles, approved, signed }: Reach): string {
  return [
    `${plural(articles - signed, "article")} will change.`,
    approved > 0 && `${plural(approved, "approval")} will lapse.`,
    signed > 0 && `${plural(signed, "signed article")} will stay as signed.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function MergeDialog({ objects, onClose }: { objects: ObjectRow[]; onClose: () => void }): ReactNode {
  const [into, setInto] = useState(() => objects.toSorted((a, b) => b.uses - a.uses)[0]?.key ?? "");
  const [apart, setApart] = useState<string[]>([]);
  const keys = objects.map(({ key }) => key).filter((key) => key !== into && !apart.includes(key));
  const body = { keys, into };
  const reach = useApi(previewMerge, { body }, { enabled: keys.length > 0, gcTime: 0, staleTime: "static" });
  const merge = useApiMutation(mergeObjects, { success: "Merged", onSuccess: onClose });
  return (
    <ConfirmDialog
      size="md"
      title="Merge duplicates"
      description="Whatever refers to a duplicate will refer to the one that stays, in later batches too. You can undo this."
      confirmLabel="Merge"
      disabled={!reach.data}
      loading={merge.isPending}
      onConfirm={() => reach.data && merge.mutate({ body })}
      onClose={onClose}
    >
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-sm font-medium">Which one stays?</legend>
        <div className="divide-y rounded-lg border">
          {objects.map((object) => (
            <div key={object.key} className="flex items-center gap-3 pr-3 text-sm">
              <label className="flex min-w-0 flex-1 cursor-pointer items-center gap-3 py-2 pl-3">
                <input
                  type="radio"
                  name="into"
                  className="size-4 shrink-0 accent-accent"
                  checked={object.key === into}
                  onChange={() => setInto(object.key)}
                />
                <span className="min-w-0">
                  <span className="block truncate font-medium">{object.label}</span>
                  <span className="block truncate text-xs text-muted">
                    {[usesInWords(object), `id ${object.id}`, object.detail].filter(Boolean).join(" · ")}
                  </span>
                </span>
              </label>
              {objects.length > 2 && object.key !== into && (
                <label className="flex cursor-pointer items-center gap-1.5 text-xs text-muted">
                  <input
                    type="checkbox"
                    className="size-4 accent-accent"
                    checked={apart.includes(object.key)}
                    onChange={({ target }) =>
                      setApart(
                        target.checked ? [...apart, object.key] : apart.filter((key) => key !== object.key),
                      )
                    }
                  />
                  Keep apart
                </label>
              )}
            </div>
          ))}
        </div>
      </fieldset>
      <Notice tone={reach.error ? "danger" : reach.data?.approved ? "warning" : "neutral"}>
        {reach.error
          ? errorMessage(reach.error)
          : reach.data
            ? reachInWords(reach.data)
            : keys.length
              ? "Counting…"
              : "Nothing is left to merge."}
      </Notice>
    </ConfirmDialog>
  );
}
