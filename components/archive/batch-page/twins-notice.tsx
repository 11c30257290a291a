"use client";
import { Copy } from "lucide-react";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { AnswerChoice } from "@/components/archive/article-list/answer-choice";
import { TWIN_ANSWERS } from "@/components/archive/article-list/identity-answers";
import { Button, LinkButton } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { countDocuments } from "@/lib/api/documents";
import { answerIdentity, type IdentityAnswer } from "@/lib/api/revisions";

/** An exporter that changes its ids makes a twin of every article, so they can be answered all at once. */
export function TwinsNotice({ batch }: { batch: string }): ReactNode {
  const filter = { batch, cause: "same-article" };
  const waiting = { ...filter, state: "blocked" } as const;
  const total = useApi(countDocuments, { query: waiting }).data?.total ?? 0;
  const [asking, setAsking] = useState(false);
  const [answer, setAnswer] = useState<IdentityAnswer | null>(null);
  const form = useApiForm(answerIdentity, {
    success: ({ message }) => message,
    onSuccess: () => setAsking(false),
  });
  const mayDecide = useMay("decide");
  if (total === 0) return null;
  return (
    <>
      <Notice
        tone="warning"
        icon={Copy}
        title={`${plural(total, "article")} ${total === 1 ? "is" : "are"} known under another id`}
        action={
          <div className="flex gap-2">
            <LinkButton href={href("/review", waiting)}>Look at each</LinkButton>
            {mayDecide && <Button onClick={() => setAsking(true)}>Answer for all…</Button>}
          </div>
        }
      >
        The legacy id is the same, and so is the title, text or page address. Graf.ly would get both.
      </Notice>
      <ConfirmDialog
        open={asking}
        title={`Answer for ${plural(total, "article")}`}
        description="“This id” is the one in this batch. An article that Graf.ly already has keeps its other id."
        confirmLabel="Record the answer"
        validation={form}
        loading={form.isPending}
        disabled={!answer}
        onConfirm={() => answer && form.submit({ params: { id: batch }, body: { answer, filter } })}
        onClose={() => setAsking(false)}
      >
        <AnswerChoice words={TWIN_ANSWERS} value={answer} onChange={setAnswer} />
      </ConfirmDialog>
    </>
  );
}
