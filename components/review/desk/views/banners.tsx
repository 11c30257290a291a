"use client";
import { Lock, WandSparkles } from "lucide-react";
import { LiveWarning } from "@/components/archive/live/live-warning";
import Link from "next/link";
import type { ReactNode } from "react";
import { QuestionBanners } from "@/components/review/desk/questions/question-banners";
import { RequestBanner, type RequestActions } from "@/components/review/desk/requests/request-banner";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { DocumentView } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import type { View } from "./views";

interface Props {
  article: DocumentView;
  view: View;
  refusal: string | undefined;
  request: RequestActions;
  onView: (view: View) => void;
  onEdit?: (part: Part) => void;
}

const STRIP = "shrink-0 rounded-none! border-b py-1.5!";

/** Notices above the page. The most important says whether the page shows what will be sent. */
export function Banners({ article, view, refusal, request, onView, onEdit }: Props): ReactNode {
  const { readOnly, currentId, forms } = article;
  const changes = forms?.contrasts.length ?? 0;
  const switchTo = (wanted: View, words: string): ReactNode => (
    <button type="button" className="link font-medium" onClick={() => onView(wanted)}>
      {words}
    </button>
  );
  return (
    <>
      {refusal && (
        <Notice tone="danger" className={STRIP}>
          <strong className="font-semibold">That was not recorded.</strong> {refusal}
        </Notice>
      )}
      {(readOnly || currentId !== null) && (
        <Notice icon={readOnly ? Lock : undefined} className={STRIP}>
          {readOnly ?? "Another record has the same id."}{" "}
          {currentId !== null && (
            <Link href={`/articles/${currentId}`} className="link font-medium">
              {readOnly ? "Open the current one" : "Open it"}
            </Link>
          )}
        </Notice>
      )}
      {article.document.request && (
        <RequestBanner request={article.document.request} {...request} className={STRIP} />
      )}
      <LiveWarning live={article.document.live} act="An edit or an exclusion" className={STRIP} />
      <QuestionBanners key={article.document.id} article={article} className={STRIP} onEdit={onEdit} />
      {changes > 0 && view === "outgoing" && (
        <Notice tone="accent" icon={WandSparkles} className={STRIP}>
          Shown with {plural(changes, "change")} from the original. {switchTo("compare", "Compare")}
        </Notice>
      )}
      {changes > 0 && view !== "outgoing" && view !== "compare" && (
        <Notice tone="warning" className={STRIP}>
          This is the original. What goes to Graf.ly has {plural(changes, "change")}.{" "}
          {switchTo("outgoing", "Show what is sent")}
        </Notice>
      )}
      {changes === 0 && view === "compare" && (
        <Notice tone="success" className={STRIP}>
          No differences: it goes to Graf.ly as it was uploaded.
        </Notice>
      )}
    </>
  );
}
