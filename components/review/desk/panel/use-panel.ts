import { useSearchParams } from "next/navigation";
import { useMemo, useState } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import type { Pin } from "@/components/preview/frame-types";
import type { Change } from "@/components/review/desk/views/use-changes";
import { listComments, type Comment, type DocumentView } from "@/lib/api/desk";
import { sortFindings, type Card, type Fold, type ListedFinding } from "./sort-findings";

type Tab = "findings" | "changes" | "comments" | "history";
export type { ListedFinding };

interface CommentDraft {
  text: string;
  path: string | null;
}

export interface Panel {
  tab: Tab;
  /** On a narrow screen the panel is a sheet. It is closed when a new article opens. */
  open: boolean;
  show(tab: Tab): void;
  /** Changes the tab without opening the sheet. */
  turnTo(tab: Tab): void;
  toggle(): void;
  cards: Record<"main" | Fold, Card[]>;
  /** The findings of the main cards: those that need this person's attention, the most serious first. */
  findings: ListedFinding[];
  unfolded: Record<Fold, boolean>;
  unfold(fold: Fold, open: boolean): void;
  comments: Comment[];
  pins: Pin[];
  changes: Change[];
  /** A finding, comment or change. Selecting it again gives a new object, which scrolls to it again. */
  selected: { id: string } | undefined;
  selectedFinding: ListedFinding | undefined;
  select(id: string): void;
  /** Selects the next or previous finding. */
  step(by: 1 | -1): void;
  draft: CommentDraft;
  setDraft(draft: CommentDraft): void;
  /** Opens the comment box, for the block at `path` or for the whole article. */
  compose(path: string | null): void;
  /** Whether the comment box should take the focus. The box calls `composed` when it has done so. */
  composing: boolean;
  composed(): void;
}

export const commentPinId = (id: number): string => `comment ${id}`;

/** The item after or before the selected one. After the last item comes the first. */
export function neighbour<Item extends { id: string }>(
  items: Item[],
  selected: string | undefined,
  by: 1 | -1,
): Item | undefined {
  const at = items.findIndex(({ id }) => id === selected);
  return items.at(((at < 0 ? Math.min(0, -by) : at) + by) % items.length);
}

const NO_DRAFT: CommentDraft = { text: "", path: null };
const NO_COMMENTS: Comment[] = [];

/** The state that the page and the panel beside it share. `at` is a pointer whose finding starts out selected. */
export function usePanel(
  id: number,
  article: DocumentView | undefined,
  changes: Change[],
  at: string | undefined,
): Panel {
  // A mention in the inbox leads to the comments.
  const toComments = useSearchParams().get("tab") === "comments";
  const [tab, setTab] = useState<Tab>(toComments ? "comments" : "findings");
  const [openFor, setOpenFor] = useState(toComments ? id : null);
  const [wanted, setWanted] = useState({ gaps: false, quiet: false });
  const [choice, setChoice] = useState<{ of: number; selected?: { id: string }; at?: string }>({
    of: id,
    at,
  });
  const [drafts, setDrafts] = useState<ReadonlyMap<number, CommentDraft>>(new Map());
  const [composing, setComposing] = useState(false);
  const comments = useApi(listComments, { params: { id } }).data?.comments ?? NO_COMMENTS;

  const maySettle = useMay("settle");
  const cards = useMemo(
    () => sortFindings(article?.findings ?? [], maySettle),
    [article?.findings, maySettle],
  );
  const findings = useMemo(() => cards.main.flat(), [cards]);

  const chosen = choice.of === id ? choice : undefined;
  const selectedFinding = Object.values(cards)
    .flat(2)
    .find((one) => one.id === chosen?.selected?.id || one.pointer === chosen?.at);
  const selected = chosen?.selected ?? selectedFinding;
  const holdsSelected = (fold: Fold): boolean => cards[fold].flat().some((one) => one === selectedFinding);
  const [gaps, quiet] = [wanted.gaps || holdsSelected("gaps"), wanted.quiet || holdsSelected("quiet")];
  const shown = useMemo(
    () => [...cards.main, ...(gaps ? cards.gaps : []), ...(quiet ? cards.quiet : [])].flat(),
    [cards, gaps, quiet],
  );
  const pins = useMemo(
    (): Pin[] => [
      ...shown.map(({ id, path, level, causeTitle }) => ({ id, path, level, label: causeTitle })),
      ...comments.flatMap(({ id, path, actorName }): Pin[] =>
        path === null
          ? []
          : [{ id: commentPinId(id), path, level: "comment", label: `Comment by ${actorName}` }],
      ),
    ],
    [shown, comments],
  );

  function show(next: Tab): void {
    setTab(next);
    setOpenFor(id);
  }
  function select(pinId: string): void {
    setChoice({ of: id, selected: { id: pinId } });
    if (changes.some((change) => change.id === pinId)) show("changes");
    else show(comments.some((comment) => commentPinId(comment.id) === pinId) ? "comments" : "findings");
  }
  const draft = drafts.get(id) ?? NO_DRAFT;
  const setDraft = (next: CommentDraft): void => setDrafts((all) => new Map(all).set(id, next));
  return {
    tab,
    open: openFor === id,
    show,
    turnTo: setTab,
    toggle: () => setOpenFor(openFor === id ? null : id),
    findings,
    cards,
    unfolded: { gaps, quiet },
    unfold(fold, open) {
      setWanted({ ...wanted, [fold]: open });
      if (!open && holdsSelected(fold)) setChoice({ of: id });
    },
    comments,
    pins,
    changes,
    selected,
    selectedFinding,
    select,
    step(by) {
      const next = neighbour(shown, selected?.id, by);
      if (next) select(next.id);
    },
    draft,
    setDraft,
    compose(path) {
      setDraft({ ...draft, path });
      setComposing(true);
      show("comments");
    },
    composing,
    composed: () => setComposing(false),
  };
}
