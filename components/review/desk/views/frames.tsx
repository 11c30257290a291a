"use client";
import clsx from "clsx";
import { useMemo, type ReactNode } from "react";
import { ArticleFrame } from "@/components/preview/article-frame";
import type { Device } from "@/components/preview/devices";
import type { ArticleFrameProps, Difference, Pin } from "@/components/preview/frame-types";
import { useApi } from "@/components/api/use-api";
import { targetPart, type Editing } from "@/components/review/desk/edit/editable-parts";
import { ErrorState } from "@/components/ui/error-state";
import { getRevisionChanges, type Forms } from "@/lib/api/desk";
import type { PreviewModel } from "@/lib/api/preview";
import { toOutgoing, toUploaded } from "@/components/review/desk/edit/translate-path";
import { OriginalPane, type ListedFinding } from "./original-pane";
import type { Change } from "./use-changes";
import type { View } from "./views";

interface Props {
  id: number;
  forms: Forms;
  view: View;
  device: Device;
  /** Their paths point into the uploaded document. */
  pins: Pin[];
  findings: ListedFinding[];
  changes: Change[];
  selected: ArticleFrameProps["selected"];
  onSelect: (id: string) => void;
  onEdit: ((editing: Editing) => void) | undefined;
  onComment: (path: string) => void;
  onOpenArticle: (id: number) => void;
  onDrawn: (model: PreviewModel) => void;
}

const differencesOf = (changes: Change[], side: "beforePath" | "afterPath"): Difference[] =>
  changes.flatMap(({ id, kind, [side]: path }) => (path === null ? [] : [{ id, path, kind }]));

function Pane({ heading, ...frame }: ArticleFrameProps & { heading?: string }): ReactNode {
  return (
    <div className="flex min-h-0 min-w-0 flex-col">
      {heading && <p className="eyebrow shrink-0 truncate border-b bg-canvas px-3 py-1.5">{heading}</p>}
      <ArticleFrame {...frame} className="min-h-0 w-full flex-1" />
    </div>
  );
}

/** One page, or two side by side. The main frame stays mounted from view to view and article to article. */
export function Frames({
  id,
  forms,
  view,
  pins,
  findings,
  changes,
  onEdit,
  onComment,
  onDrawn,
  ...shared
}: Props): ReactNode {
  const revision = useApi(getRevisionChanges, { params: { id } }, { enabled: view === "revision" });
  const revised = view === "revision" ? revision.data : undefined;
  const paired = view === "compare" || view === "revision";
  const split = paired || view === "original";
  const sent = view !== "legacy" && view !== "revision";
  const { origins } = forms;

  const mainPins = useMemo(() => {
    if (!sent) return pins;
    return pins.flatMap((pin) => {
      const path = toOutgoing(origins, pin.path);
      return path === null ? [] : [{ ...pin, path }];
    });
  }, [pins, origins, sent]);
  // A single page is for reading, so it marks only the selected change.
  const asked = paired ? undefined : shared.selected?.id;
  const [before, after] = useMemo(() => {
    const marked = paired ? changes : changes.filter((change) => change.id === asked);
    return [differencesOf(marked, "beforePath"), differencesOf(marked, "afterPath")];
  }, [changes, paired, asked]);
  const uploaded = (path: string): string => (sent ? toUploaded(origins, path) : path);

  if (view === "revision" && revision.error) return <ErrorState error={revision.error} />;
  const scrollGroup = split ? "desk" : undefined;
  return (
    <div
      className={clsx(
        "grid size-full gap-px bg-line-strong",
        split ? "grid-rows-2 md:grid-cols-2 md:grid-rows-1" : "grid-rows-1",
      )}
    >
      {view === "original" && (
        <OriginalPane
          id={id}
          findings={findings}
          device={shared.device}
          selected={shared.selected}
          scrollGroup={scrollGroup}
        />
      )}
      {paired && (
        <Pane
          {...shared}
          heading={
            view === "compare" ? "Legacy" : `Before${revised ? `, in ${revised.previousBatchName}` : ""}`
          }
          title={view === "compare" ? "The article as uploaded" : "The previous revision"}
          model={revised?.before ?? forms.legacy}
          pins={view === "compare" ? pins : undefined}
          differences={before}
          scrollGroup={scrollGroup}
        />
      )}
      <Pane
        {...shared}
        heading={split ? (sent ? "To Graf.ly" : "This revision, as uploaded") : undefined}
        title={sent ? "The article as it goes to Graf.ly" : "The article as uploaded"}
        model={revised?.after ?? (sent ? forms.outgoing : forms.legacy)}
        pins={mainPins}
        differences={view === "legacy" ? before : after}
        scrollGroup={scrollGroup}
        onDrawn={onDrawn}
        onEdit={
          onEdit &&
          ((target) =>
            onEdit({
              part: targetPart(forms, { ...target, path: uploaded(target.path) }),
              rect: target.rect,
            }))
        }
        onComment={(path) => onComment(uploaded(path))}
      />
    </div>
  );
}
