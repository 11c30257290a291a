"use client";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { AnswerChoice } from "@/components/archive/article-list/answer-choice";
import { DocumentBadge } from "@/components/archive/article-list/document-badge";
import { STUB_ANSWERS, TWIN_ANSWERS } from "@/components/archive/article-list/identity-answers";
import { ObjectionList } from "@/components/archive/article-list/objection-list";
import { documentTitle } from "@/components/preview/document-title";
import { standingObjection } from "./standing-objection";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import type { DocumentView } from "@/lib/api/desk";
import type { DocumentRow } from "@/lib/api/documents";
import { answerIdentity, getRival, type IdentityAnswer } from "@/lib/api/revisions";

function Candidate({
  label,
  document,
  batchName,
}: {
  label: string;
  document: DocumentRow;
  batchName: string;
}): ReactNode {
  const { id, articleId, byline, publishedAt } = document;
  return (
    <div className="flex min-w-0 flex-col gap-1 rounded-lg border bg-surface p-3 text-sm wrap-anywhere">
      <div className="flex items-center justify-between gap-2">
        <h3 className="eyebrow">{label}</h3>
        <DocumentBadge document={document} />
      </div>
      <Link href={`/articles/${id}`} target="_blank" className="headline hover:underline">
        {documentTitle(document)}
      </Link>
      <p className="text-muted">{[byline, publishedAt?.slice(0, 10)].filter(Boolean).join(" · ")}</p>
      <p className="mt-auto text-xs text-muted">
        {batchName} · id&nbsp;{articleId}
      </p>
    </div>
  );
}

export function RivalDialog({ article, onClose }: { article: DocumentView; onClose: () => void }): ReactNode {
  const { document, batch } = article;
  const stub = document.kind === "stub";
  const query = useApi(getRival, { params: { id: document.id } }, { gcTime: 0 });
  const [answer, setAnswer] = useState<IdentityAnswer | null>(null);
  const form = useApiForm(answerIdentity, { success: ({ message }) => message, onSuccess: onClose });
  const mayAnswer = useMay("decide") && article.readOnly === null;
  const objection = standingObjection(article);
  return (
    <ConfirmDialog
      size="md"
      title={stub ? "Should this stub replace the article?" : "Is this the same article?"}
      description={
        article.findings.find(({ rule }) => rule === (stub ? "stub-over-article" : "same-article"))?.message
      }
      confirmLabel="Record the answer"
      validation={form}
      loading={form.isPending}
      disabled={!answer || !mayAnswer}
      onConfirm={() =>
        answer && form.submit({ params: { id: batch.id }, body: { answer, documentIds: [document.id] } })
      }
      onClose={onClose}
    >
      <QueryState query={query}>
        {({ rival }) =>
          rival ? (
            <>
              <div className="grid gap-3 sm:grid-cols-2">
                <Candidate label="This one" document={document} batchName={batch.name} />
                <Candidate label="The other" document={rival.document} batchName={rival.batchName} />
              </div>
              <AnswerChoice
                words={stub ? STUB_ANSWERS : TWIN_ANSWERS}
                value={answer}
                onChange={setAnswer}
                obstacles={{
                  use_this: rival.delivered && "Graf.ly already has the other one, and would get it twice.",
                }}
              />
              {objection && answer === "different" && (
                <>
                  <p className="text-sm">
                    If this was said about the other article, it no longer holds for this one:
                  </p>
                  <ObjectionList objections={[objection]} />
                </>
              )}
            </>
          ) : (
            <Notice>There is nothing to answer any more.</Notice>
          )
        }
      </QueryState>
    </ConfirmDialog>
  );
}
