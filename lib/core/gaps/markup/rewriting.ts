import type { Resolution } from "@/lib/core/model/types";
import type { MarkupNode } from "./markup-tree";
import { hole, joinPieces, type Piece } from "./pieces";
import type { MarkupGap } from "@/lib/core/features/scan-markup";

/** What the writers of elements and of shortcodes share while one HTML string is written anew. */
export interface Rewriting {
  html: string;
  /** The tags that the profile allows here. */
  allowed: readonly string[];
  lineBreak: string;
  siteAddress: string | null;
  /** Whether the string is a block of the body, and so can be split around new ones. */
  splittable: boolean;
  /** The resolution to carry out, if it is one that changes markup. */
  resolutionOf(gap: MarkupGap | undefined): Resolution | undefined;
  /** Records a mapping that cannot be done. Its markup stays as it was. */
  fail(gap: MarkupGap, reason: string): void;
  /** With `imagesAsMedia`, images that have no resolution of their own become blocks. */
  write(nodes: MarkupNode[], imagesAsMedia?: boolean): Piece[];
}

/** If the pieces hold one image and nothing else that became a block: that image, with the rest as its caption. */
export function asCaptionedImage(pieces: Piece[], { lineBreak }: Rewriting): Piece[] | null {
  const [image, another] = pieces.filter((piece) => piece.kind === "medium");
  if (image?.draft.type !== "image" || another) return null;
  const rest = pieces.map((piece) => (piece === image ? hole("space") : piece));
  const caption = joinPieces([hole("none"), ...rest, hole("none")], lineBreak);
  return [{ kind: "medium", draft: { ...image.draft, caption: caption || image.draft.caption } }];
}
