import { useMemo, type HTMLAttributes, type ReactNode } from "react";
import { sanitise } from "@/lib/core/html/sanitise";
import type { Anchor } from "./anchor";
import { usePage } from "./page-context";

interface Props extends HTMLAttributes<HTMLElement>, Anchor {
  as: "p" | "span" | "h1" | "h2" | "h3" | "galley-part";
  /** As uploaded. */
  html: string;
}

/** Uploaded HTML, sanitised. A `p` that would hold blocks becomes a `div`, and nothing is drawn for no text. */
export function Html({ as, html, ...attributes }: Props): ReactNode {
  const { rules } = usePage();
  const safe = useMemo(() => {
    const { html: __html, hasBlocks } = sanitise(html, rules);
    return { inner: { __html }, hasBlocks };
  }, [html, rules]);
  if (html.trim() === "") return null;
  const Tag = as === "p" && safe.hasBlocks ? "div" : as;
  return <Tag {...attributes} data-uploaded dangerouslySetInnerHTML={safe.inner} />;
}
