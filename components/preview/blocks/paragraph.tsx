import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Html } from "@/components/preview/html";
import { Placeholder } from "@/components/preview/placeholder";
import { inWords, shown } from "@/components/preview/read-model";
import type { BlockProps } from "./block-props";

export function Paragraph({ block, path }: BlockProps): ReactNode {
  const anchor = useAnchor()(path, { tools: "paragraph" });
  const html = shown(block.html);
  if (html.trim() === "")
    return <Placeholder label="Paragraph without text" detail={inWords(block.html)} anchor={anchor} />;
  return <Html as="p" className="paragraph" html={html} {...anchor} />;
}
