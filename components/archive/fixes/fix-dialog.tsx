"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useDebounced } from "@/components/api/use-debounced";
import { WorkProgress } from "@/components/archive/batch-state/work-progress";
import { ProposalDifferences } from "@/components/archive/differences/proposal-differences";
import { TargetPicker, type Target } from "@/components/archive/picker/target-picker";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatNumber, plural } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { Segmented } from "@/components/ui/segmented";
import { Skeleton } from "@/components/ui/skeleton";
import { getCause, getCheckSettings } from "@/lib/api/causes";
import type { FixOffer } from "@/lib/api/findings";
import { applyFix, previewFix } from "@/lib/api/fixes";
import { FixDiff } from "./fix-diff";
import { ADDRESS_ANSWER } from "@/lib/core/fixes/address-answer";
import { useFixToast } from "./use-fix-toast";
import { ACCEPT } from "@/lib/core/fixes/accept";

const QUESTIONS = {
  "site-address": { label: "The legacy site’s address", hint: "Such as https://www.example.com" },
  id: { label: "The id to point to", hint: undefined },
  text: { label: "The text to use", hint: undefined },
};

export interface FixChoice {
  cause: string;
  offer: Pick<FixOffer, "kind" | "label" | "asks" | "among" | "address">;
  /** Starts with this finding alone; the person can widen it to the whole cause. */
  finding?: { documentId: number; pointer: string };
}

interface Props extends FixChoice {
  /** Every batch in review unless given. */
  batch?: string;
  /** How many findings of the cause, in the article of `finding`, have this offer. */
  inArticle?: number;
  /** For a fix to one article: replaces the toast that announces it and offers to undo it. */
  onApplied?: (fixId: number) => void;
  onClose: () => void;
}

export function FixDialog({
  cause,
  offer,
  finding,
  batch,
  inArticle = 1,
  onApplied,
  onClose,
}: Props): ReactNode {
  const [scope, setScope] = useState(!finding ? "all" : inArticle > 1 && !offer.asks ? "article" : "one");
  const [save, setSave] = useState(false);
  const [typed, setTyped] = useState<string>();
  const [target, setTarget] = useState<Target | null>(null);
  const asksSite = offer.asks === "site-address";
  const settings = useApi(getCheckSettings, {}, { enabled: asksSite });
  const picked = target && ("key" in target ? target.id : ADDRESS_ANSWER + target.url.trim());
  const text = picked ?? typed ?? ((asksSite && settings.data?.siteAddress) || "");
  const answer = useDebounced(text.trim(), 300) || undefined;

  const detail = useApi(getCause, { query: { key: cause, batch } }).data;
  const reach = detail?.offers.find(({ kind }) => kind === offer.kind);
  const all = scope === "all";
  const keeps = offer.kind === ACCEPT;
  const only = scope === "article" && finding ? { documentId: finding.documentId } : finding;
  const choice = { cause, kind: offer.kind, answer, batch, finding: all ? undefined : only };
  const answered = !offer.asks || answer !== undefined;
  const preview = useApi(
    previewFix,
    { body: choice },
    { enabled: answered, placeholderData: keepPreviousData, gcTime: 0 },
  );
  // The fix can be applied only when the preview on screen is for the current answer.
  const shown = answered && preview.isSuccess && !preview.isPlaceholderData && text.trim() === (answer ?? "");

  const announce = useFixToast();
  const apply = useApiForm(applyFix, {
    onSuccess: (applied) => {
      if (onApplied && applied.fixId !== null && !all) onApplied(applied.fixId);
      else announce(applied);
      onClose();
    },
  });

  return (
    <ConfirmDialog
      size="md"
      title={offer.label}
      description={detail?.cause.title ?? "…"}
      confirmLabel={
        keeps
          ? "Keep it as it is"
          : all
            ? `Fix ${reach ? plural(reach.findings, "finding") : "all"}`
            : scope === "article"
              ? `Fix these ${formatNumber(inArticle)}`
              : "Fix this one"
      }
      onConfirm={() => apply.submit({ body: { ...choice, save: all && save } })}
      onClose={onClose}
      validation={apply}
      loading={apply.isPending}
      disabled={!shown || (all && !reach)}
    >
      {offer.among && (
        <TargetPicker
          among={offer.among}
          address={offer.address}
          value={target}
          onChange={setTarget}
          error={answered ? preview.error?.message : null}
        />
      )}
      {offer.asks && !offer.among && (
        <Field name="answer" {...QUESTIONS[offer.asks]} error={answered ? preview.error?.message : null}>
          <Input value={text} onChange={(event) => setTyped(event.target.value)} />
        </Field>
      )}
      {finding && reach && reach.findings > 1 && (
        <Segmented
          label="What to fix"
          value={scope}
          onChange={setScope}
          options={[
            { value: "one", label: "This finding" },
            ...(inArticle > 1
              ? [{ value: "article", label: `All ${formatNumber(inArticle)} in this article` }]
              : []),
            { value: "all", label: `All ${formatNumber(reach.findings)} of this cause` },
          ]}
        />
      )}
      {!offer.asks && preview.error && <Notice tone="danger">{preview.error.message}</Notice>}
      {answered && preview.isPending && <Skeleton className="h-24 w-full" />}
      {answered && !keeps && preview.data && (
        <ul
          aria-label="Before and after"
          tabIndex={0}
          className="flex max-h-[38vh] flex-col gap-3 overflow-y-auto"
        >
          {preview.data.examples.map(({ title, before, after }, index) => (
            <li key={index}>
              <p className="mb-1 truncate text-xs font-medium text-muted">{title || "Untitled"}</p>
              <FixDiff cause={cause} before={before} after={after} />
            </li>
          ))}
        </ul>
      )}
      {all && shown && <ProposalDifferences proposal={{ fix: choice }} />}
      {all && reach && (
        <>
          <Notice tone={reach.approved > 0 && !keeps ? "warning" : "neutral"}>
            This {keeps ? "ends the warning on" : "changes"} {plural(reach.documents, "document")} in{" "}
            {batch ? "this batch" : "the batches in review"}
            {reach.approved > 0 && !keeps && `, so ${plural(reach.approved, "approval")} will lapse`}. It can
            be undone.
          </Notice>
          <Checkbox label="Apply it to later batches too" checked={save} onChange={setSave} />
        </>
      )}
      {apply.isPending && all && <WorkProgress batch={batch} label="Fixing" />}
    </ConfirmDialog>
  );
}
