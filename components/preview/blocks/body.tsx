import type { ComponentType, ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Placeholder } from "@/components/preview/placeholder";
import { inWords, isOneOf, itemsOf, shown } from "@/components/preview/read-model";
import { asObject, isJsonObject, type Json } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { BLOCK_TYPES } from "@/lib/core/format/vocabulary";
import type { BlockProps } from "./block-props";
import { MediaBlock } from "./media-block";
import { Paragraph } from "./paragraph";
import { Quote } from "./quote";
import { SubArticle } from "./sub-article";

const BLOCKS: Record<(typeof BLOCK_TYPES)[number], ComponentType<BlockProps>> = {
  paragraph: Paragraph,
  quote: Quote,
  media: MediaBlock,
  article: SubArticle,
};

export function Block({ item, path, body }: { item: Json } & Omit<BlockProps, "block">): ReactNode {
  const anchor = useAnchor();
  const { type, ...rest } = asObject(item);
  const name = shown(type);
  if (isOneOf(BLOCK_TYPES, name)) {
    const Kind = BLOCKS[name];
    return <Kind block={asObject(item)} path={path} body={body} />;
  }
  return (
    <Placeholder
      label={name ? `Unknown part “${name.slice(0, 60)}”` : "Part without a type"}
      detail={inWords(isJsonObject(item) ? rest : item)}
      anchor={anchor(path, { tools: "comment" })}
    />
  );
}

export function Body({ blocks }: { blocks: Json | undefined }): ReactNode {
  const anchor = useAnchor();
  if (!Array.isArray(blocks) && !isEmpty(blocks)) {
    return <Placeholder label="Unreadable body" detail={inWords(blocks)} anchor={anchor("/content/body")} />;
  }
  return itemsOf(blocks, "/content/body").map(({ item, path }) => (
    <Block key={path} item={item} path={path} body={Body} />
  ));
}
