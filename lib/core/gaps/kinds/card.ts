import { escapeText } from "entities/escape";
import { resolveAddress } from "@/lib/core/fixes/resolve-address";
import { elementsIn, textIn, valueOf } from "@/lib/core/gaps/markup/element-content";
import { content, hole, spaced, type Piece } from "@/lib/core/gaps/markup/pieces";
import type { ElementSite } from "@/lib/core/gaps/markup/rewriting";
import { elementPlayer } from "@/lib/core/gaps/media/find-player";
import { linkPiece, playerPieces, VIDEO } from "@/lib/core/gaps/media/player-pieces";
import { mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";
const CARD = /\bkg-(?:bookmark|file|audio|video)-card(?![\w-])/;

function cardPieces({ element, rewriting, refuse }: ElementSite): Piece[] {
  const parts = elementsIn(element, rewriting);
  const textOf = (role: RegExp): string => {
    const part = parts.find((each) => role.test(`${each.name} ${valueOf(each, "class")}`));
    return part ? textIn(part, rewriting) : "";
  };
  const title = textOf(/-title\b/);
  const lines = [textOf(/-description\b|-card-caption\b/), textOf(/^figcaption/)]
    .filter(Boolean)
    .map(escapeText);

  const played = parts.find(({ name }) => name === "audio" || name === "video");
  const player = played && elementPlayer(played, rewriting, rewriting.bases);
  if (player) {
    return playerPieces(player, VIDEO.to, rewriting).map((piece) =>
      piece.kind === "medium"
        ? { ...piece, draft: { ...piece.draft, title: escapeText(title), caption: lines.join(" ") } }
        : piece,
    );
  }
  const link = parts.find(({ name }) => name === "a");
  const url = link && resolveAddress(valueOf(link, "href"), rewriting.bases).url;
  if (!url)
    return refuse("It has no full address to link to or to play. Correct the address, or edit the card out.");
  return spaced("block", [
    linkPiece(url, title || url),
    ...lines.flatMap((line) => [hole("line"), content(line)]),
  ]);
}

export const card: GapDefinition<"element"> = {
  id: "card",
  title: "Ghost’s cards for links, files and players",
  help: "Ghost draws a bookmark, a download or a player from many small boxes, icons and buttons. One by one, they would become a heap of fragments.",
  good: [{ title: "A plain link", set: { [TEXT]: '<a href="https://example.org/fares">Fares</a>' } }],
  bad: [
    {
      title: "A bookmark",
      set: {
        [TEXT]:
          '<figure class="kg-card kg-bookmark-card"><a href="https://example.org/fares">Fares</a></figure>',
      },
      at: TEXT,
    },
  ],
  narrows: true,
  sealed: true,
  find: {
    element: (element) => (CARD.test(valueOf(element, "class")) ? { key: "", title: card.title } : undefined),
  },
  describe: () => "a card that needs Ghost’s styles and scripts. Without them it falls apart.",
  mappings: () => [
    {
      target: { to: "content", label: "a link or a player" },
      effect:
        "It becomes its link or player, with its title, description and caption. Its icons, thumbnail, buttons and small print are left out.",
      declares: ["words-lost", "picture-lost", "ornament-lost"],
      convert: { element: cardPieces },
    },
  ],
  drop: {
    effect: "The card is left out, with its words, link, pictures and player.",
    declares: ["words-lost", "link-lost", "picture-lost", "ornament-lost", "player-lost", "caption-lost"],
    convert: { element: () => [hole("line")] },
  },
  recommend: () => mapTo("content"),
};
