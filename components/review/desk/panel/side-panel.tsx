"use client";
import clsx from "clsx";
import { ChevronDown, ChevronUp } from "lucide-react";
import type { ReactNode } from "react";
import { DocumentBadge } from "@/components/archive/article-list/document-badge";
import type { Change } from "@/components/review/desk/views/use-changes";
import type { View } from "@/components/review/desk/views/views";
import { plural } from "@/components/ui/format";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Tabs } from "@/components/ui/tabs";
import type { DocumentView } from "@/lib/api/desk";
import { OutgoingChanges, RevisionChanges } from "./changes-list";
import { Comments } from "./comments";
import { FindingsList, type Repairs } from "./findings-list";
import { History } from "./history";
import { Summary } from "./summary";
import type { Panel } from "./use-panel";

interface Props {
  article: DocumentView | undefined;
  view: View;
  panel: Panel;
  repairs: Repairs | undefined;
  onShowChange: (change: Change) => void;
  /** The decision buttons. They keep the same position for every article. */
  children: ReactNode;
}

function Details({
  article,
  view,
  panel,
  repairs,
  onShowChange,
}: Omit<Props, "children"> & { article: DocumentView }): ReactNode {
  const { id } = article.document;
  const changes = { panel, onShow: onShowChange };
  return (
    <>
      <Summary article={article} />
      <Tabs
        label="About this article"
        value={panel.tab}
        onChange={panel.show}
        tabs={[
          { value: "findings", label: "Findings", count: panel.cards.main.length },
          { value: "changes", label: "Changes", count: panel.changes.length },
          { value: "comments", label: "Comments", count: panel.comments.length },
          { value: "history", label: "History" },
        ]}
        className="flex min-h-0 flex-1 flex-col"
        listClassName="justify-between gap-0! px-3 *:px-1"
        panelClassName="min-h-0 flex-1 overflow-y-auto"
      >
        <div key={id} className="contents">
          {panel.tab === "findings" && (
            <FindingsList panel={panel} batchId={article.batch.id} repairs={repairs} />
          )}
          {panel.tab === "changes" &&
            (view === "revision" ? (
              <RevisionChanges id={id} {...changes} />
            ) : (
              <OutgoingChanges {...changes} />
            ))}
          {panel.tab === "comments" && <Comments key={article.document.id} article={article} panel={panel} />}
          {panel.tab === "history" && <History id={id} />}
        </div>
      </Tabs>
    </>
  );
}

/** Beside the article on a wide screen; beneath it, as a sheet, on a narrow one. */
export function SidePanel({ article, children, ...props }: Props): ReactNode {
  const { open, toggle, cards, comments } = props.panel;
  const Chevron = open ? ChevronDown : ChevronUp;
  return (
    <aside
      aria-label="Review"
      className="flex min-h-0 shrink-0 flex-col bg-canvas max-lg:border-t lg:w-[23rem] lg:border-l"
    >
      <button
        type="button"
        aria-expanded={open}
        onClick={toggle}
        className="flex h-10 shrink-0 items-center gap-2 px-3 text-sm -outline-offset-2 lg:hidden"
      >
        {article && !open && <DocumentBadge document={article.document} />}
        <span className="flex-1 text-left font-medium">
          {cards.main.length > 0 ? plural(cards.main.length, "finding") : "No findings"}
          {comments.length > 0 && ` · ${plural(comments.length, "comment")}`}
        </span>
        <Chevron className="text-muted" />
      </button>
      <div className="flex shrink-0 gap-1 px-3 pb-3 max-lg:order-last max-lg:flex-col-reverse lg:flex-col lg:border-b lg:px-4 lg:pt-3 lg:pb-1">
        {children}
      </div>
      <div
        className={clsx(
          "flex min-h-0 flex-col max-lg:mb-2 max-lg:h-[45dvh] max-lg:border-y lg:flex-1",
          !open && "max-lg:hidden",
        )}
      >
        {article ? <Details article={article} {...props} /> : <SkeletonRows rows={4} />}
      </div>
    </aside>
  );
}
