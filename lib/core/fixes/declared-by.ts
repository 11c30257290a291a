import { DIFFERENCE_KINDS, type DifferenceKind } from "@/lib/core/model/differences";
import type { Change } from "@/lib/core/model/types";

/** By operation, what a reader may see differently. An operation that is not listed declares nothing. */
const DECLARED = new Map<string, readonly DifferenceKind[]>([
  ["set", DIFFERENCE_KINDS],
  ["remove", DIFFERENCE_KINDS],
  ["remove-words", ["words-changed", "words-lost", "link-lost", "strike-lost", "caption-lost"]],
  // A person typed it and saw its count, and it can change any word or address.
  ["replace", DIFFERENCE_KINDS.filter((kind) => kind !== "hidden-shown" && kind !== "empty-block")],
  ["append", ["words-added"]],
  ["append-once", ["words-added"]],
  ["insert-block", ["words-added"]],
  ["add-block", ["words-added"]],
  ["move-block", ["words-moved"]],
  // Both can part or unite a word, in a script without spaces above all.
  ["split-block", ["words-changed", "words-lost", "words-added"]],
  ["join-blocks", ["words-changed", "words-lost", "words-added"]],
  ["insert-paragraph", ["words-added"]],
  ["insert-words", ["words-added"]],
  ["append-words", ["words-added"]],
  ["repair-mojibake", ["words-changed", "words-lost"]],
  ["repair-controls", ["words-changed"]],
  ["unescape", ["words-changed", "words-lost"]],
  ["unescape-markup", ["words-changed", "words-lost"]],
  ["strip-backslashes", ["words-changed", "words-lost"]],
  ["strip-cdata", ["words-changed", "words-lost", "words-added", "hidden-shown"]],
  ["strip-markup", ["words-changed", "words-lost", "link-lost"]],
  ["strip-tags", DIFFERENCE_KINDS.filter((kind) => kind !== "words-moved" && kind !== "dead-link")],
  ["strip-scripts", ["dead-link"]],
  ["balance-markup", ["words-added"]],
  ["strip-forbidden", ["words-changed"]],
  ["strip-replacement", ["words-changed"]],
]);

/** Values in which a reader sees no words, links or media. */
const NOT_READ =
  /^\/(?:document|revision|hidden)$|\/(?:created|published|updated|width|height|migrate|external|slug|email)$/;

/** The differences between what was uploaded and what is sent that this change can account for. */
export function declaredBy({ op, pointer }: Change): readonly DifferenceKind[] {
  return NOT_READ.test(pointer) ? [] : (DECLARED.get(op) ?? []);
}
