"use client";
import { useRouter } from "next/navigation";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { documentTitle } from "@/components/preview/document-title";
import type { Device } from "@/components/preview/devices";
import { ErrorState } from "@/components/ui/error-state";
import type { DocumentFilter } from "@/lib/api/documents";
import { DecisionBar, LastAct } from "./decision-bar";
import { DeskDialogs } from "./desk-dialogs";
import { isTyping } from "./keys";
import { SidePanel } from "./panel/side-panel";
import { AlsoOpen } from "./queue/also-open";
import { QueueEnd } from "./queue/queue-end";
import { QueuePosition } from "./queue/queue-position";
import { Toolbar } from "./toolbar";
import { useDesk, type DeskState } from "./use-desk";
import { Banners } from "./views/banners";
import { Frames } from "./views/frames";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import { SourceView } from "./views/source-view";

/** Covers the page when there is no article to show, or when the editor asks for the source. */
function Cover({ desk, filter }: { desk: DeskState; filter: DocumentFilter }): ReactNode {
  const { queue, state, query, article } = desk;
  if (article) return <SourceView key={state.id} document={article.document} />;
  if (state.phase === "failed") return <ErrorState error={state.error} onRetry={() => queue.skip()} />;
  if (state.phase === "ended") {
    return (
      <div className="m-auto">
        <QueueEnd
          state={state}
          filter={filter}
          batchId={query.data?.batch.id}
          onBack={() => void queue.back()}
        />
        <div className="mx-auto max-w-sm px-4 pb-8">
          <LastAct state={state} onUndo={() => queue.undo()} />
        </div>
      </div>
    );
  }
  return query.error ? (
    <ErrorState error={query.error} onRetry={() => void query.refetch()} />
  ) : (
    <PageSkeleton />
  );
}

export function Workspace({ startId, filter }: { startId: number; filter: DocumentFilter }): ReactNode {
  const desk = useDesk(startId, filter);
  const { queue, state, query, article, view, setView, panel, dialog, setDialog, decision, repairs } = desk;
  const [device, setDevice] = useState<Device>("fit");
  const router = useRouter();
  const covered = !article || view === "source";
  const withPanel = state.phase === "seeking" || (state.phase === "reading" && (article || !query.error));
  const title = article ? documentTitle(article.document) : "Review";
  useEffect(() => {
    document.title = `${title} · Galley`;
  }, [title]);

  // Each article takes the focus, so that Space scrolls it and does not press "Approve" once more.
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!desk.onScreen || isTyping(document.activeElement)) return;
    [...(page.current?.querySelectorAll("iframe") ?? [])].at(-1)?.focus();
  }, [desk.onScreen, state.arrival]);

  return (
    <div data-desk className="flex h-[calc(100dvh-3rem)] flex-col overflow-hidden lg:flex-row">
      <h1 className="sr-only">{title}</h1>
      <div className="flex min-h-0 min-w-0 flex-1 flex-col">
        <Toolbar
          article={state.phase === "ended" ? undefined : query.data}
          view={view}
          onView={setView}
          device={device}
          onDevice={setDevice}
          onEdit={article?.forms ? repairs?.choose : undefined}
          onArrange={repairs?.arrange}
          onHelp={() => setDialog({ kind: "keys" })}
        >
          <QueuePosition queue={queue} state={state} filter={filter} />
        </Toolbar>
        <AlsoOpen readers={article ? state.readers : []} />
        {article && (
          <Banners
            article={article}
            view={view}
            refusal={state.refusals.get(state.id)?.reason}
            request={desk.request}
            onView={setView}
            onEdit={repairs?.edit}
          />
        )}
        <div className="relative min-h-0 flex-1">
          <div ref={page} inert={covered} className="size-full">
            {query.data?.forms && (
              <Frames
                id={query.data.document.id}
                forms={query.data.forms}
                view={view}
                device={device}
                pins={panel.pins}
                findings={panel.findings}
                changes={panel.changes}
                selected={panel.selected}
                onSelect={panel.select}
                onEdit={article && repairs && ((editing) => setDialog({ kind: "edit", article, editing }))}
                onComment={panel.compose}
                onOpenArticle={(id) => router.push(`/articles/${id}`)}
                onDrawn={desk.onDrawn}
              />
            )}
          </div>
          {covered && (
            <div className="absolute inset-0 flex flex-col overflow-y-auto bg-canvas">
              <Cover desk={desk} filter={filter} />
            </div>
          )}
        </div>
      </div>
      {withPanel && (
        <SidePanel
          article={article}
          view={view}
          panel={panel}
          repairs={repairs}
          onShowChange={desk.showChange}
        >
          {decision && <DecisionBar {...decision} />}
          <LastAct state={state} onUndo={() => queue.undo()} />
        </SidePanel>
      )}
      {dialog && (
        <DeskDialogs
          dialog={dialog}
          onChange={setDialog}
          queue={queue}
          onEdited={() => view !== "compare" && view !== "original" && setView("outgoing")}
        />
      )}
    </div>
  );
}
