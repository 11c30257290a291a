import type { ReactNode } from "react";
import { placeholderHtml, type Placeholder as Content } from "@/lib/core/html/placeholder";
import type { Anchor } from "./anchor";

/** The same markup as the sanitiser leaves, so that all placeholders look and act alike. */
export function Placeholder({ anchor, ...content }: Content & { anchor?: Anchor }): ReactNode {
  const Slot = content.inline ? "span" : "div";
  return (
    <Slot
      className="galley-slot"
      {...anchor}
      dangerouslySetInnerHTML={{ __html: placeholderHtml(content) }}
    />
  );
}
