import clsx from "clsx";
import { ArrowUpDown, MessageSquarePlus, Pencil } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { ArticleFrameProps } from "@/components/preview/frame-types";
import type { Tool } from "./measure";
import { closestOnPath, usePageEvent } from "./use-page-event";

type Props = Pick<ArticleFrameProps, "onEdit" | "onComment"> & { page: Document; tools: Tool[] };

/** An element's position in the console's viewport, corrected for the scale of the frame. */
function rectInConsole(element: HTMLElement): DOMRect {
  const view = element.ownerDocument.defaultView;
  const frame = view?.frameElement?.getBoundingClientRect() ?? new DOMRect();
  const scale = frame.width / (view?.innerWidth ?? frame.width);
  const { x, y, width, height } = element.getBoundingClientRect();
  return new DOMRect(frame.x + x * scale, frame.y + y * scale, width * scale, height * scale);
}

/** "Edit", "Arrange" and "Comment" on the part under the pointer. All are in the tab order, and show when focused. */
export function Tools({ page, tools, onEdit, onComment }: Props): ReactNode {
  const [hovered, setHovered] = useState<HTMLElement>();

  function edit({ element, kind }: Tool): void {
    if (kind === "comment") return;
    const { path = "", key } = element.dataset;
    onEdit?.({
      kind,
      path: kind === "paragraph" || kind === "quote" ? `${path}/html` : path,
      objectKey: kind === "caption" ? key : undefined,
      rect: rectInConsole(element),
    });
  }

  usePageEvent(page, "pointerover", (event) => {
    if (!closestOnPath(event, ".galley-tools")) setHovered(closestOnPath(event, "[data-tools]"));
  });
  usePageEvent(page, "pointerout", (event) => {
    if (!event.relatedTarget && event.pointerType === "mouse") setHovered(undefined);
  });
  usePageEvent(page, "dblclick", (event) => {
    const clicked = closestOnPath(event, "a[href], button, video, [data-tools]");
    const tool = tools.find(({ element }) => element === clicked);
    if (tool) edit(tool);
  });

  return tools.map((tool, index) => {
    const { element, kind, box } = tool;
    const editable = onEdit && kind !== "comment";
    if (!editable && !onComment) return null;
    const name = kind === "comment" ? "this part" : kind.replace("-", " ");
    const { path = "" } = element.dataset;
    return (
      <div key={index} className={clsx("galley-tools", element === hovered && "galley-hovered")} style={box}>
        <div>
          {editable && (
            <button type="button" aria-label={`Edit ${name}`} onClick={() => edit(tool)}>
              <Pencil aria-hidden /> Edit
            </button>
          )}
          {onEdit && /^\/content\/(body\/|hero)/.test(path) && (
            <button
              type="button"
              onClick={() => onEdit({ kind: "arrange", path, rect: rectInConsole(element) })}
            >
              <ArrowUpDown aria-hidden /> Arrange
            </button>
          )}
          {onComment && (
            <button type="button" aria-label={`Comment on ${name}`} onClick={() => onComment(path)}>
              <MessageSquarePlus aria-hidden /> Comment
            </button>
          )}
        </div>
      </div>
    );
  });
}
