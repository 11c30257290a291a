"use client";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { LiveWarning } from "@/components/archive/live/live-warning";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useTimeZone } from "@/components/preview/use-look";
import { viewQuery } from "@/components/review/desk/queue/queue-server";
import { Button } from "@/components/ui/button";
import { Diff } from "@/components/ui/diff";
import { Form } from "@/components/ui/form";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { useValidation } from "@/components/ui/use-validation";
import type { DocumentView } from "@/lib/api/desk";
import { editDocument, getDraft, type Draft, type Edit, type OpenedDraft, type Part } from "@/lib/api/edits";
import { ApiError, call } from "@/lib/api/request";
import { DraftFields } from "./draft-fields";
import { draftWords, rebase } from "./drafts";

interface Props {
  id: number;
  part: Part;
  opened: OpenedDraft;
  /** Tells whether the draft differs from what was opened. */
  onChanged: (changed: boolean) => void;
  onSaved: (fixId: number) => void;
  onClose: () => void;
}

function Sharing({ articles, approved, signedIn }: NonNullable<OpenedDraft["shared"]>): ReactNode {
  return (
    <Notice tone={articles > 1 || signedIn ? "warning" : "neutral"}>
      {articles > 1
        ? `${plural(articles, "article")} share this caption, and all of them change.`
        : "No other article has this caption."}
      {approved > 0 && ` ${plural(approved, "approval")} will lapse.`}
      {signedIn &&
        ` It is already signed in “${signedIn}”, and Graf.ly keeps the first version that it receives.`}
    </Notice>
  );
}

export function EditForm({ id, part, opened, onChanged, onSaved, onClose }: Props): ReactNode {
  const client = useQueryClient();
  const timeZone = useTimeZone();
  const [draft, setDraft] = useState(opened.draft);
  const [labels, setLabels] = useState(() => new Map(opened.labels));
  /** What a colleague saved while this was open. */
  const [theirs, setTheirs] = useState<Draft | null>(null);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (!form.current?.contains(document.activeElement))
      form.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, []);

  const validation = useValidation();
  const save = useMutation({
    mutationFn: (body: Edit) => call(editDocument, { params: { id }, body }),
    async onSuccess({ fixId }) {
      // Refresh everything, since other articles may share the change. Wait for this article, so that it
      // shows the edit.
      void client.invalidateQueries();
      await client.prefetchQuery(viewQuery(id));
      if (fixId !== null) onSaved(fixId);
      onClose();
    },
    async onError(error) {
      validation.showRefusal(error);
      if (!(error instanceof ApiError) || error.status !== 409) return;
      void client.invalidateQueries({ queryKey: viewQuery(id).queryKey });
      const now = await call(getDraft, { params: { id }, query: part }).catch(() => null);
      if (!now || JSON.stringify(now.draft) === JSON.stringify(opened.draft)) return;
      setLabels((known) => new Map([...known, ...now.labels]));
      setTheirs(now.draft);
    },
  });

  function submit(mine: Draft, splitAt?: number): void {
    const seen = theirs ? rebase(opened.draft, mine, theirs) : opened.draft;
    // A split that was refused is made again in the text on the screen, so it replaces theirs too.
    const splitsTheirs = splitAt !== undefined && theirs && "html" in theirs;
    const body = {
      ...part,
      seen: splitsTheirs ? { ...seen, html: theirs.html } : seen,
      draft: mine,
      splitAt,
    };
    if (!save.isPending && validation.check(editDocument.body, body)) save.mutate(body);
  }

  const words = (version: Draft): string => draftWords(version, labels, timeZone ?? "UTC");
  return (
    <Form
      validation={validation}
      ref={form}
      className="flex min-h-0 flex-col"
      onSubmit={() => submit(draft)}
      onKeyDown={(event) => {
        if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.current?.requestSubmit();
      }}
    >
      <div className="flex min-h-0 flex-col gap-3 overflow-y-auto px-4 pt-2 pb-4 *:shrink-0">
        {validation.formError && (
          <Notice tone="danger" title={validation.formError}>
            Nothing was saved, and your version is still below.
            {theirs && " This is their change:"}
            {theirs && <Diff before={words(opened.draft)} after={words(theirs)} className="mt-2" />}
          </Notice>
        )}
        <DraftFields
          name={opened.name}
          draft={draft}
          labels={labels}
          onSplit={(html, at) => "html" in draft && submit({ ...draft, html }, at)}
          onLabel={(key, label) => setLabels((known) => new Map(known).set(key, label))}
          onChange={(next) => {
            onChanged(JSON.stringify(next) !== JSON.stringify(opened.draft));
            setDraft(next);
          }}
        />
        <LiveWarning
          live={client.getQueryData<DocumentView>(viewQuery(id).queryKey)?.document.live ?? []}
          act="This edit"
        />
        {opened.shared && <Sharing {...opened.shared} />}
      </div>
      <div className="flex shrink-0 flex-wrap items-center justify-end gap-2 border-t px-4 py-2.5">
        <p className="flex-1 text-xs text-muted max-sm:hidden">
          The original is kept, and you can undo this.
        </p>
        <Button onClick={onClose}>{theirs ? "Keep theirs" : "Cancel"}</Button>
        <Button type="submit" variant="primary" loading={save.isPending}>
          {theirs ? "Replace with mine" : "Save"}
        </Button>
      </div>
    </Form>
  );
}
