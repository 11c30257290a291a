import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useState } from "react";
import { z } from "zod";
import { href } from "@/components/api/search";
import { useMay, useMe } from "@/components/api/use-me";
import { useUrlState } from "@/components/api/use-url-state";
import { plural } from "@/components/ui/format";
import type { DecisionKind } from "@/lib/api/decisions";
import type { DocumentView } from "@/lib/api/desk";
import type { DocumentFilter, DocumentRow } from "@/lib/api/documents";
import type { PreviewModel } from "@/lib/api/preview";
import { mayAnswer } from "@/lib/api/requests";
import type { DecisionBarProps } from "./decision-bar";
import { shownOf, type DeskDialog } from "./desk-dialogs";
import { ARRANGE } from "./edit/editable-parts";
import { useKeys } from "./keys";
import type { Repairs } from "./panel/findings-list";
import { neighbour, usePanel, type Panel } from "./panel/use-panel";
import { hasFinding } from "./questions/has-finding";
import { standingObjection } from "./questions/standing-objection";
import { viewQuery } from "./queue/queue-server";
import type { QueueState, ReviewQueue } from "./queue/review-queue";
import { useReviewQueue } from "./queue/use-review-queue";
import { useSeen } from "./queue/use-seen";
import type { RequestActions } from "./requests/request-banner";
import { useAddress } from "./use-address";
import { isShownIn, useChanges, type Change } from "./views/use-changes";
import { DEFAULT_VIEW, View, viewFor } from "./views/views";

const Address = z.object({ view: View.optional(), at: z.string().optional() });

/**
 * How long an article must be on screen before a key can decide it: long enough to ignore an accidental
 * double press.
 */
const GLANCE_MS = 250;
/**
 * A longer wait for an article that returns after a refusal, so that a key meant for another article does not
 * decide it.
 */
const SECOND_LOOK_MS = 1200;

export interface DeskState {
  queue: ReviewQueue;
  state: QueueState;
  query: UseQueryResult<DocumentView>;
  /** Set only while it is the queue's present article. */
  article: DocumentView | undefined;
  view: View;
  setView(view: View): void;
  panel: Panel;
  showChange(change: Change): void;
  dialog: DeskDialog | null;
  setDialog(dialog: DeskDialog | null): void;
  onDrawn(model: PreviewModel): void;
  onScreen: boolean;
  /** Absent when this person cannot decide on this article. */
  decision: DecisionBarProps | undefined;
  request: RequestActions;
  /** Absent when the article is read-only. */
  repairs: (Repairs & { choose(): void; arrange?: () => void }) | undefined;
}

const isLive = ({ kind, standing }: DocumentRow): boolean =>
  kind !== "unreadable" && !["superseded", "repeat", "withdrawn"].includes(standing);

function obstacleTo({ document, findings }: DocumentView): string | null {
  const errors = findings.filter(({ level }) => level === "error").length;
  if (errors > 0) return `${plural(errors, "error")} to fix`;
  return document.kind === "stub" ? "Needs no approval" : null;
}

/** The desk's state and actions. `Workspace` draws them. */
export function useDesk(startId: number, filter: DocumentFilter): DeskState {
  const [queue, state] = useReviewQueue(startId, filter);
  const query = useQuery({ ...viewQuery(state.id), placeholderData: keepPreviousData });
  const article = state.phase === "reading" && query.data?.document.id === state.id ? query.data : undefined;

  const [address] = useUrlState(Address);
  const [wanted, setWanted] = useState(address.view ?? DEFAULT_VIEW);
  const view = query.data ? viewFor(wanted, query.data) : wanted;
  const panel = usePanel(state.id, article, useChanges(article, view), address.at);
  const [dialog, setDialog] = useState<DeskDialog | null>(null);
  const at = article || state.id !== startId ? panel.selectedFinding?.pointer : address.at;
  useAddress(
    queue,
    href(`/articles/${state.id}`, { ...filter, view: wanted === DEFAULT_VIEW ? undefined : wanted, at }),
  );

  const [drawn, onDrawn] = useState<PreviewModel>();
  const model = view === "legacy" ? article?.forms?.legacy : article?.forms?.outgoing;
  const onScreen = !!article && (view === "source" || view === "revision" || drawn === model);
  const seen = useSeen(
    onScreen ? `${state.arrival} ${article.document.digest} ${article.decision?.id}` : null,
    state.refusals.has(state.id) ? SECOND_LOOK_MS : GLANCE_MS,
  );
  const ready = seen && !state.busy.includes(state.id) && !query.isFetching;

  const writable = query.data?.readOnly === null;
  // A signed article can still be excluded, and that lifted.
  const mayDecide = useMay("decide") && !!query.data && isLive(query.data.document);
  const obstacle = query.data ? obstacleTo(query.data) : null;
  const stub = query.data?.document.kind === "stub";
  const objection = (query.data && standingObjection(query.data)?.verdict) ?? null;
  function onDecide(kind: DecisionKind, withReason = false): void {
    if (!mayDecide || !ready || !article) return;
    if (kind === "lift") {
      if (objection) setDialog({ kind: "lift", article, approve: false });
    } else if (kind === "exclude") {
      const weighty = !writable || article.document.live.length > 0 || hasFinding(article, "same-article");
      if (withReason || weighty) setDialog({ kind: "exclude", article });
      // A second exclusion without a reason would hide the reason of the first.
      else if (objection === "excluded") queue.skip();
      else queue.decide(shownOf(article), kind);
    } else if (stub || !writable) return;
    else if (kind === "request_changes") setDialog({ kind: "request", article });
    else if (obstacle) {
      if (panel.findings[0]) panel.select(panel.findings[0].id);
    } else if (objection) setDialog({ kind: "lift", article, approve: true });
    else queue.decide(shownOf(article), kind);
  }

  const me = useMe();
  const asked = article && isLive(article.document) && article.document.request;
  const answerable = me && asked && !asked.answer && mayAnswer(me, asked, article.document.assignee?.id);
  const request: RequestActions = {
    answer: answerable ? () => setDialog({ kind: "answer", article }) : undefined,
    askAgain: mayDecide && writable ? () => onDecide("request_changes") : undefined,
  };

  const repairs: DeskState["repairs"] =
    article && writable
      ? {
          fix: (finding, offer) => setDialog({ kind: "fix", article, finding, offer }),
          edit: (part) => setDialog({ kind: "edit", article, editing: { part } }),
          arrange:
            article.document.kind === "article"
              ? () => setDialog({ kind: "edit", article, editing: { part: ARRANGE } })
              : undefined,
          choose: () => setDialog({ kind: "choose", article, first: panel.selectedFinding?.part }),
        }
      : undefined;

  function setView(next: View): void {
    if (article && viewFor(next, article) !== next) return;
    setWanted(next);
    if (next === "compare" || next === "revision") panel.turnTo("changes");
    else if (panel.tab === "changes") panel.turnTo("findings");
  }

  function showChange(change: Change): void {
    if (!isShownIn(view, change)) setView("compare");
    panel.select(change.id);
  }

  function step(by: 1 | -1): void {
    const change = panel.tab === "changes" && neighbour(panel.changes, panel.selected?.id, by);
    if (change) showChange(change);
    else panel.step(by);
  }

  const fixable = panel.selectedFinding ?? panel.findings.find(({ fixes }) => fixes?.length);
  useKeys({
    approve: () => onDecide("approve"),
    requestChanges: () => onDecide("request_changes"),
    exclude: () => onDecide("exclude"),
    excludeWithReason: () => onDecide("exclude", true),
    lift: () => onDecide("lift"),
    undo: () => queue.undo(),
    skip: () => queue.skip(),
    back: () => queue.back(),
    nextFinding: () => step(1),
    previousFinding: () => step(-1),
    edit: () => repairs?.choose(),
    arrange: repairs?.arrange,
    fix: () => fixable?.fixes?.[0] && repairs?.fix(fixable, fixable.fixes[0]),
    comment: () => article && panel.compose(null),
    answer: request.answer,
    history: () => panel.show(panel.tab === "history" ? "findings" : "history"),
    original: () => article?.originalUrl && window.open(article.originalUrl, "_blank", "noreferrer"),
    help: () => setDialog({ kind: "keys" }),
    legacy: () => setView("legacy"),
    outgoing: () => setView("outgoing"),
    compare: () => setView("compare"),
    source: () => setView("source"),
    revision: () => setView("revision"),
    savedPage: () => setView("original"),
  });

  const decision = mayDecide ? { ready, obstacle, stub, signed: !writable, objection, onDecide } : undefined;
  return {
    queue,
    state,
    query,
    article,
    view,
    setView,
    panel,
    showChange,
    dialog,
    setDialog,
    onDrawn,
    onScreen,
    decision,
    request,
    repairs,
  };
}
