"use client";
import { Copy, PencilOff } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { DocumentView } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import { hasFinding } from "./has-finding";
import { RivalDialog } from "./rival-dialog";
import { StrandedDialog } from "./stranded-dialog";

interface Props {
  article: DocumentView;
  className: string;
  /** Absent when the article is read-only. */
  onEdit?: (part: Part) => void;
}

/** The errors that no fix clears, because only a person can answer them. */
export function QuestionBanners({ article, className, onEdit }: Props): ReactNode {
  const [open, setOpen] = useState<"rival" | "stranded" | null>(null);
  const close = (): void => setOpen(null);
  const button = (dialog: typeof open, words: string): ReactNode => (
    <Button size="sm" onClick={() => setOpen(dialog)}>
      {words}
    </Button>
  );
  const twin = hasFinding(article, "same-article");
  return (
    <>
      {(twin || hasFinding(article, "stub-over-article")) && (
        <Notice
          tone="warning"
          icon={Copy}
          className={className}
          action={button("rival", "Compare and answer")}
        >
          {twin ? "Galley has the same article under another id." : "This stub has the id of an article."}
        </Notice>
      )}
      {hasFinding(article, "stranded-edit") && (
        <Notice
          tone="warning"
          icon={PencilOff}
          className={className}
          action={button("stranded", "See both versions")}
        >
          An editor’s correction could not follow its text into this export.
        </Notice>
      )}
      {open === "rival" && <RivalDialog article={article} onClose={close} />}
      {open === "stranded" && (
        <StrandedDialog
          article={article}
          onClose={close}
          onEdit={
            onEdit &&
            ((part) => {
              close();
              onEdit(part);
            })
          }
        />
      )}
    </>
  );
}
