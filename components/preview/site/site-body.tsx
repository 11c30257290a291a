import { createContext, Fragment, use, useMemo, type ReactNode } from "react";
import { useAnchor, type Anchor } from "@/components/preview/anchor";
import { Block, Body } from "@/components/preview/blocks/body";
import { usePage } from "@/components/preview/page-context";
import { findMedium, itemsOf, pixels, shown, textsOf } from "@/components/preview/read-model";
import { asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { sanitiseBlocks } from "@/lib/core/html/sanitise";
import { boxOf, isBox, type Box, type Slot, type Wraps } from "@/lib/core/legacy-site/look/template";
import { Chain, contentsOf, Pieces, SiteElement } from "./pieces";
import { captionOf, SiteCaption, SiteCredit, SitePicture } from "./site-picture";

const PLAIN: Wraps = { run: [], block: [], paragraph: [boxOf("p")] };
const BARE_PARAGRAPH = [boxOf("galley-block", [], { class: "galley-paragraph" })];
const BARE_TEXT = [boxOf("galley-part")];
const PLAIN_QUOTE = boxOf("blockquote", [{ slot: "content", item: [boxOf("p")] }]);
const PLAIN_FIGURE = { class: "galley-figure" };
const PLAIN_PICTURE = boxOf("galley-block", [{ slot: "picture" }], PLAIN_FIGURE);
const PLAIN_CAPTIONED = boxOf(
  "figure",
  [{ slot: "picture" }, boxOf("figcaption", [{ slot: "caption" }])],
  PLAIN_FIGURE,
);

/** How the site wraps blocks. `dir` is set for an article that runs the other way than the site. */
export const BodyContext = createContext<{ wraps: Wraps; dir?: "ltr" | "rtl" }>({ wraps: PLAIN });

const has = (box: Box, name: Slot["slot"]): boolean =>
  contentsOf(box).slots.some(({ slot }) => slot === name);

/** Uploaded HTML. Its text goes into the site's paragraph, and its headings and lists stand beside that. */
function Text({ html, chain, anchor }: { html: string; chain: Box[]; anchor?: Anchor }): ReactNode {
  const { rules } = usePage();
  const { dir } = use(BodyContext);
  const blocks = useMemo(() => sanitiseBlocks(html, rules), [html, rules]);
  return blocks.map(({ tag, attributes = {}, html: inner }, index) => {
    const isPlain = !tag || (tag === "p" && Object.keys(attributes).length === 0 && chain !== BARE_TEXT);
    const own = isPlain ? chain : [boxOf(tag, [], attributes)];
    return <Chain key={`${index} ${tag}`} chain={own} html={inner} dir={attributes.dir ?? dir} {...anchor} />;
  });
}

interface Props {
  block: JsonObject;
  path: string;
}

function Quote({ block, path }: Props): ReactNode {
  const box = use(BodyContext).wraps.quote ?? PLAIN_QUOTE;
  const anchor = useAnchor()(path, { tools: "quote" });
  const names = textsOf(block.author_names).join(", ");
  function draw({ slot, item }: Slot): ReactNode {
    if (slot === "credit") return names;
    return (
      <>
        <Text html={shown(block.html)} chain={item?.filter(isBox) ?? BARE_TEXT} />
        {names && !has(box, "credit") && <cite className="galley-cite">{names}</cite>}
      </>
    );
  }
  return (
    <SiteElement box={box} {...anchor}>
      <Pieces pieces={box.children} filling={{ draw, isEmpty: ({ slot }) => slot === "credit" && !names }} />
    </SiteElement>
  );
}

function Figure({
  block,
  path,
  medium,
  objectKey,
}: Props & { medium: JsonObject; objectKey: string }): ReactNode {
  const { wraps } = use(BodyContext);
  const anchor = useAnchor();
  const isCredited = textsOf(medium.author_names).length + textsOf(medium.author_ids).length > 0;
  const isCaptioned = isCredited || captionOf(medium) !== "";
  const box = isCaptioned ? (wraps.captionedPicture ?? PLAIN_CAPTIONED) : (wraps.picture ?? PLAIN_PICTURE);
  function draw(slot: Slot): ReactNode {
    if (slot.slot === "credit") return <SiteCredit medium={medium} />;
    if (slot.slot === "caption") return <SiteCaption medium={medium} withCredit={!has(box, "credit")} />;
    const own = anchor(`${path}/media`, { key: objectKey, tools: "caption" });
    return (
      <SitePicture slot={slot} medium={medium} width={pixels(asObject(block.media).width)} anchor={own} />
    );
  }
  return (
    <SiteElement box={box} {...anchor(path)}>
      <Pieces
        pieces={box.children}
        filling={{ draw, isEmpty: ({ slot }) => slot === "credit" && !isCredited }}
      />
    </SiteElement>
  );
}

function OtherBlock({ item, path }: { item: Json; path: string }): ReactNode {
  const { model } = usePage();
  const block = asObject(item);
  const { type, id } = asObject(block.media);
  const { key, object } = findMedium(model, "image", id);
  if (block.type === "quote" && shown(block.html).trim()) return <Quote block={block} path={path} />;
  if (block.type === "media" && type === "image" && object) {
    return <Figure block={block} path={path} medium={object} objectKey={key} />;
  }
  return (
    <galley-block className="galley-own">
      <Block item={item} path={path} body={SiteBody} />
    </galley-block>
  );
}

/** An article's blocks, each in the markup that the site puts around such a block. */
export function SiteBody({ blocks }: { blocks: Json | undefined }): ReactNode {
  const { wraps } = use(BodyContext);
  const anchor = useAnchor();
  if (!Array.isArray(blocks)) return <Body blocks={blocks} />;

  const runs: { path: string; isText: boolean; nodes: ReactNode[] }[] = [];
  for (const [position, { item, path }] of itemsOf(blocks, "/content/body").entries()) {
    const { type, html } = asObject(item);
    const isParagraph = type === "paragraph" && shown(html).trim() !== "";
    const opening = position === 0 && isParagraph ? wraps.opening : undefined;
    const chain = opening?.chain ?? (wraps.paragraph.length > 0 ? wraps.paragraph : BARE_PARAGRAPH);
    const node = isParagraph ? (
      <Chain key={path} chain={opening ? [] : wraps.block}>
        <Text html={shown(html)} chain={chain} anchor={anchor(path, { tools: "paragraph" })} />
      </Chain>
    ) : (
      <OtherBlock key={path} item={item} path={path} />
    );
    const isText = isParagraph && !opening?.apart;
    const last = runs.at(-1);
    if (isText && last?.isText) last.nodes.push(node);
    else runs.push({ path, isText, nodes: [node] });
  }
  return runs.map(({ path, isText, nodes }) => (
    <Fragment key={path}>{isText ? <Chain chain={wraps.run}>{nodes}</Chain> : nodes}</Fragment>
  ));
}
