import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Html } from "@/components/preview/html";
import { Placeholder } from "@/components/preview/placeholder";
import { shown, textsOf } from "@/components/preview/read-model";
import type { BlockProps } from "./block-props";

/** Past this many characters it is a quoted passage, too long to set as large as a pull quote. */
const PULL_QUOTE_LENGTH = 240;

export function Quote({ block, path }: BlockProps): ReactNode {
  const anchor = useAnchor();
  const html = shown(block.html);
  const names = textsOf(block.author_names);
  return (
    <figure
      className={html.length > PULL_QUOTE_LENGTH ? "quote quote-long" : "quote"}
      {...anchor(path, { tools: "quote" })}
    >
      <blockquote>
        {html.trim() ? <Html as="p" html={html} /> : <Placeholder label="Quote without text" />}
      </blockquote>
      {names.length > 0 && <figcaption className="quote-author">{names.join(", ")}</figcaption>}
    </figure>
  );
}
