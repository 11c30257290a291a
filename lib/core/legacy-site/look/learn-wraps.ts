import { BLOCK } from "@/lib/core/html/elements";
import { agreeOn } from "./agree";
import type { ArticleValues } from "./article-values";
import type { FoundBlock } from "./find-body";
import { captionsAt, findAt, pictureAt } from "./find-parts";
import { covers, inside, isInline, lineOf, overlap, type Spot } from "./page-index";
import { groupsOf, type Find, type Specimen } from "./specimen";
import {
  boxesIn,
  boxOf,
  classesOf,
  isBox,
  isSlot,
  slotsIn,
  type Box,
  type Piece,
  type Wraps,
} from "./template";

/** Agreement gains nothing from more blocks than this. */
const MOST_SAMPLES = 60;

interface Sample {
  root: Box;
  values: ArticleValues;
}

/** The elements between the body's container and `spot`, outermost first. */
function chainTo(spot: Spot, container: Spot): Spot[] {
  const line = lineOf(spot);
  return line.slice(0, Math.max(0, line.indexOf(container))).reverse();
}

/** Only the slots, the elements around them, and punctuation such as the dash before a name. */
function bare(piece: Piece): Piece[] {
  if (typeof piece === "string") return /^[\s—–©|/,(). -]*$|^\D{1,12}:\s*$/.test(piece) ? [piece] : [];
  if (!isBox(piece)) return [piece];
  if (slotsIn(piece).length === 0) return [];
  // A link or a size belongs to one picture.
  if (piece.tag === "a") return piece.children.flatMap(bare);
  const { class: classes = "", style = "" } = piece.attributes;
  const attributes = { class: classes, ...(style !== "" && !/width|url\(/.test(style) && { style }) };
  return [boxOf(piece.tag, piece.children.flatMap(bare), attributes)];
}

function sampleOf({ index, body, values }: Specimen, finds: Find[]): Sample[] {
  const [root, other] = index
    .cut(body.parent, finds)
    .flatMap(bare)
    .filter((piece) => typeof piece !== "string");
  const isWhole = root !== undefined && other === undefined;
  return isWhole ? [{ root: isBox(root) ? root : boxOf("galley-block", [root]), values }] : [];
}

/** What the blocks of the commonest shape have in common. */
function agreed(samples: Sample[]): Box | undefined {
  const shape = (piece: Piece): string =>
    isBox(piece)
      ? `${piece.tag}(${piece.children.map(shape).join("")})`
      : isSlot(piece) && piece.slot !== "credit"
        ? piece.slot
        : "";
  const main = ({ root }: Sample): string => shape(withoutCredit(root));
  const [group = []] = groupsOf(samples, main);
  const box = agreeOn(group.slice(0, MOST_SAMPLES), { isWrap: true });
  if (group.length > 1 || !box) return box;
  // One block cannot show which of its classes are its own. Those with a long number surely are.
  for (const each of boxesIn(box)) {
    each.attributes.class = classesOf(each)
      .filter((name) => !/\d{3}/.test(name))
      .join(" ");
  }
  return box;
}

function withoutCredit(box: Box): Box {
  const isCredit = (piece: Piece): boolean => slotsIn(piece).every(({ slot }) => slot === "credit");
  const children = box.children.filter((piece) => !isCredit(piece));
  return { ...box, children: children.map((piece) => (isBox(piece) ? withoutCredit(piece) : piece)) };
}

const chainOf = (box: Box | undefined): Box[] =>
  box ? [{ ...box, children: [] }, ...chainOf(box.children.find(isBox))] : [];

interface Paragraph {
  specimen: Specimen;
  found: FoundBlock;
  /** Empty if the paragraph has no element of its own. */
  chain: Spot[];
  /** How many of those elements hold the next paragraph too, if one follows. */
  shared: number | undefined;
}

function paragraphsOf(specimen: Specimen): Paragraph[] {
  const { index, body, blocks } = specimen;
  const paragraphs = blocks.filter(({ block }) => block.kind === "paragraph" && block.plain);
  return paragraphs.flatMap((found, at) => {
    const holder = index.around(found);
    // The site has made several blocks of this one, so it does not show how one is wrapped.
    if (holder.children.some((child) => BLOCK.has(child.box.tag) && overlap(child, found))) return [];
    const chain = chainTo(holder, body.parent);
    const next = paragraphs[at + 1];
    const shared =
      next?.position === found.position + 1 ? chain.filter((spot) => covers(spot, next)).length : undefined;
    return [{ specimen, found, chain, shared }];
  });
}

function agreedChain(paragraphs: Paragraph[]): Box[] {
  const [group = []] = groupsOf(paragraphs, ({ chain }) => chain.map(({ box }) => box.tag).join());
  const samples = group.slice(0, MOST_SAMPLES).flatMap(({ specimen, chain }) => {
    const nested = chain.reduceRight<Piece>((inner, { box }) => ({ ...box, children: [inner] }), {
      slot: "content",
    });
    return bare(nested)
      .filter(isBox)
      .map((root) => ({ root, values: specimen.values }));
  });
  return chainOf(agreed(samples)).map(({ classesFor: _byTrait, ...box }) => box);
}

function learnParagraphs(specimens: Specimen[]): Pick<Wraps, "run" | "block" | "paragraph" | "opening"> {
  const all = specimens.flatMap(paragraphsOf);
  if (all.length === 0) return { run: [], block: [], paragraph: [boxOf("p")] };
  const openings = all.filter(({ found }) => found.position === 0);
  const later = all.filter(({ found }) => found.position > 0);
  const usual = later.length > 0 ? later : all;
  const chain = agreedChain(usual);
  const votes = (usual.some(({ shared }) => shared !== undefined) ? usual : all).filter(
    ({ shared }) => shared !== undefined,
  );
  const shared = Math.min(chain.length, groupsOf(votes, (each) => String(each.shared))[0]?.[0]?.shared ?? 0);
  const text = Math.max(
    shared,
    chain.findLastIndex((box) => !isInline({ box })),
  );
  const wraps = {
    run: chain.slice(0, shared),
    block: chain.slice(shared, text),
    paragraph: chain.slice(text),
  };

  const first = agreedChain(openings);
  const same = (a: Box[], b: Box[]): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (first.length === 0 || same(first, chain)) return wraps;
  const apart = first.length <= shared || !same(first.slice(0, shared), wraps.run);
  return { ...wraps, opening: { chain: apart ? first : first.slice(shared), apart } };
}

function quoteSample(specimen: Specimen, found: FoundBlock): Sample[] {
  const { index, body } = specimen;
  const line = chainTo(index.around(found), body.parent);
  const leaf = line.findLast((spot) => !isInline(spot));
  if (!leaf?.parent || found.block.kind !== "quote") return [];
  // The paragraph within a quote is repeated for each paragraph of it.
  const isParagraph = leaf.box.tag === "p" && leaf.parent !== body.parent && index.fills(found, leaf);
  const item = [boxOf("p", [], { class: classesOf(leaf.box).join(" ") })];
  const content: Find = isParagraph
    ? { from: leaf.from, to: leaf.to, parent: leaf.parent, piece: { slot: "content", item } }
    : {
        ...(index.fills(found, leaf) ? inside(leaf) : index.widen(found, leaf)),
        parent: leaf,
        piece: { slot: "content" },
      };
  const credit = index
    .findWords(found.block.credit)
    .find(
      (stretch) =>
        !overlap(stretch, content) &&
        index.distance(stretch, found) <= 10 &&
        covers(line[0] ?? leaf, stretch),
    );
  return sampleOf(specimen, [content, ...(credit ? [findAt(index, credit, { slot: "credit" })] : [])]);
}

function pictureSample(specimen: Specimen, found: FoundBlock): Sample[] {
  const { index, body } = specimen;
  const spot = index.spots.find(({ from }) => from === found.from);
  if (!spot || found.block.kind !== "picture") return [];
  const [top = spot] = chainTo(spot, body.parent);
  const captions = captionsAt(index, spot, found.block).filter((find) => covers(top, find));
  return sampleOf(specimen, [pictureAt(spot), ...captions]);
}

/** How the site wraps paragraphs, quotes and pictures within the body. */
export function learnWraps(specimens: Specimen[]): Wraps {
  const samples = (of: typeof quoteSample): Sample[] =>
    specimens.flatMap((specimen) => specimen.blocks.slice(0, 40).flatMap((found) => of(specimen, found)));
  const pictures = samples(pictureSample);
  const isCaptioned = ({ root }: Sample): boolean => slotsIn(root).some(({ slot }) => slot === "caption");
  return {
    ...learnParagraphs(specimens),
    quote: agreed(samples(quoteSample)),
    picture: agreed(pictures.filter((sample) => !isCaptioned(sample))),
    captionedPicture: agreed(pictures.filter(isCaptioned)),
  };
}
