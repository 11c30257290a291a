import { href } from "@/components/api/search";
import { listHref } from "@/components/shell/links";
import { formatNumber, plural } from "@/components/ui/format";
import type { BatchDetail } from "@/lib/api/batches";
import type { Blocker } from "@/lib/api/signing";
import { isBeingSigned, isSuperseded } from "@/components/archive/batch-state/flow";

export interface NextStep {
  headline: string;
  text: string;
  next?: { label: string; href: string };
}

/**
 * Uses the blockers, not the counts. The counts are fetched at another moment and could disagree with the
 * blockers.
 */
function inReview(batch: BatchDetail, blockers: Blocker[], advised: number): NextStep {
  const { id } = batch;
  const has = (code: Blocker["code"]): boolean => blockers.some((blocker) => blocker.code === code);
  const signOff = { label: "Go to sign-off", href: `/batches/${id}/sign-off` };
  if (isBeingSigned(batch))
    return { headline: "Being signed", text: "Its documents are being frozen.", next: signOff };
  if (isSuperseded(batch)) {
    const text = "A later export holds every document in this batch, so there is nothing left to sign here.";
    return { headline: "Superseded", text, next: { label: "See the batches", href: "/batches" } };
  }
  const headline =
    batch.signatures > 0
      ? `${plural(batch.counts.signed, "article")} signed; the rest is not ready`
      : "Not ready to sign";
  if (advised > 0 && (has("blocked") || has("pending"))) {
    const text = `Start with the advice: Galley recommends ${plural(advised, "change")}, which can be applied at once.`;
    return { headline, text, next: { label: "See the advice", href: `/batches/${id}/advice` } };
  }
  if (has("blocked")) {
    const text = "Start with the errors: one fix often clears every article that shares a cause.";
    return { headline, text, next: { label: "Fix the errors", href: `/batches/${id}/causes` } };
  }
  if (has("pending")) {
    const text = "Nothing is blocked. Read the articles one by one, review a sample, or decide in bulk.";
    return {
      headline,
      text,
      next: { label: "Review the articles", href: href("/review", { batch: id, state: "pending" }) },
    };
  }
  if (has("changes_requested")) {
    const text = "Make the changes that were asked for, then approve or exclude those articles.";
    return {
      headline,
      text,
      next: { label: "See the requests", href: listHref({ batch: id, state: "changes_requested" }) },
    };
  }
  if (blockers.length > 0)
    return { headline, text: "Every article has a decision, but something is still in the way." };
  return {
    headline: "Ready to sign",
    text: "Every article is approved or excluded. A lead or an admin can sign.",
    next: signOff,
  };
}

/** The answer to "can I sign?", and the one thing to do next. */
export function nextStepOf(batch: BatchDetail, blockers: Blocker[], advised = 0): NextStep {
  const { id, status, counts, failure } = batch;
  const push = (label: string): NextStep["next"] => ({ label, href: `/batches/${id}/push` });
  switch (status) {
    case "ingesting":
      return {
        headline: "Reading the upload",
        text: "Articles can be opened as they arrive. You can leave this page.",
        next: counts.articles > 0 ? { label: "See the articles", href: listHref({ batch: id }) } : undefined,
      };
    case "in_review":
      return inReview(batch, blockers, advised);
    case "approved":
      return {
        headline: "Signed, and ready to push",
        text: "The documents are frozen: what was approved is what is sent.",
        next: push("Go to push"),
      };
    case "pushing":
      return {
        headline: "Pushing",
        text: `${plural(counts.pushed, "document")} delivered so far.`,
        next: push("Follow the push"),
      };
    case "pushed":
      return {
        headline: "Delivered",
        text: `The target confirmed ${plural(counts.pushed, "document")}.`,
        next: push("See the proof"),
      };
    case "failed":
      return failure === null
        ? {
            headline: "Some documents were refused",
            text: `The target refused ${plural(counts.failed, "document")} and took ${formatNumber(counts.pushed)}.`,
            next: push("See why"),
          }
        : {
            headline: "The upload could not be read",
            text: failure,
            next: { label: "Upload another", href: "/batches" },
          };
    case "withdrawn":
      return {
        headline: "Withdrawn",
        text: "Nothing in this batch will be sent. Its upload and its history are kept.",
      };
  }
}
