"use client";
import { useState, type ReactNode } from "react";
import { TargetPicker, type Target } from "@/components/archive/picker/target-picker";
import { RichText } from "@/components/review/desk/edit/rich-text/rich-text";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { errorMessage } from "@/components/ui/error-message";
import { Notice } from "@/components/ui/notice";
import type { ChosenMedium } from "@/lib/api/arrangements";
import { SHOWN_MEDIA_TYPES } from "@/lib/core/format/vocabulary";
import type { Arranging } from "./use-arranging";

interface Props<Answer> {
  arranging: Arranging;
  onAnswer: (answer: Answer) => void;
  onClose: () => void;
}

export function ParagraphDialog({ arranging, onAnswer, onClose }: Props<string>): ReactNode {
  const [html, setHtml] = useState("");
  return (
    <ConfirmDialog
      size="md"
      title="Add a paragraph"
      confirmLabel="Add"
      loading={arranging.isPending}
      changed={html !== ""}
      onConfirm={() => onAnswer(html)}
      onClose={onClose}
    >
      <RichText
        first
        label="new paragraph"
        hint="Enter adds it; Shift and Enter break the line."
        initial=""
        onChange={setHtml}
      />
      {arranging.error && <Notice tone="danger">{errorMessage(arranging.error)}</Notice>}
    </ConfirmDialog>
  );
}

export function MediumDialog({
  title,
  imageOnly,
  arranging,
  onAnswer,
  onClose,
}: Props<ChosenMedium> & { title: string; imageOnly?: boolean }): ReactNode {
  const [target, setTarget] = useState<Target | null>(null);
  return (
    <ConfirmDialog
      size="md"
      title={title}
      confirmLabel="Use this one"
      disabled={!target}
      loading={arranging.isPending}
      onConfirm={() => target && onAnswer("key" in target ? { key: target.key } : target)}
      onClose={onClose}
    >
      <TargetPicker
        among={(imageOnly ? ["image"] : SHOWN_MEDIA_TYPES).map((type) => `media.${type}`)}
        address="picture"
        value={target}
        onChange={setTarget}
        error={arranging.error && errorMessage(arranging.error)}
      />
    </ConfirmDialog>
  );
}
