/** The differences that a reader could notice between an uploaded article and the one that is sent. */
export const DIFFERENCES = {
  "words-lost": { title: "Words left out", one: "word left out", many: "words left out" },
  "words-changed": { title: "Words changed", one: "word changed", many: "words changed" },
  "words-added": { title: "Words added", one: "word added", many: "words added" },
  "words-moved": { title: "Text in another order", one: "passage moved", many: "passages moved" },
  "link-lost": { title: "Links left out", one: "link left out", many: "links left out" },
  "picture-lost": { title: "Pictures left out", one: "picture left out", many: "pictures left out" },
  "ornament-lost": {
    title: "Spacers and icons left out",
    one: "spacer or icon left out",
    many: "spacers and icons left out",
  },
  "player-lost": { title: "Players left out", one: "player left out", many: "players left out" },
  "caption-lost": { title: "Captions left out", one: "caption left out", many: "captions left out" },
  "strike-lost": {
    title: "Struck-out words that are no longer struck out",
    one: "word no longer struck out",
    many: "words no longer struck out",
  },
  "hidden-shown": { title: "Hidden text made visible", one: "hidden word shown", many: "hidden words shown" },
  "empty-block": {
    title: "Paragraphs left empty",
    one: "paragraph left empty",
    many: "paragraphs left empty",
  },
  "dead-link": { title: "Links that lead nowhere", one: "link made dead", many: "links made dead" },
} as const;

export type DifferenceKind = keyof typeof DIFFERENCES;
export const DIFFERENCE_KINDS = Object.keys(DIFFERENCES) as DifferenceKind[];

/** Such as "3 links left out". */
export function describeDifference(kind: DifferenceKind, count: number): string {
  return `${count.toLocaleString("en-GB")} ${DIFFERENCES[kind][count === 1 ? "one" : "many"]}`;
}

/** How often one kind of difference occurs, and in how many documents. */
export interface DifferenceTotal {
  kind: DifferenceKind;
  count: number;
  documents: number;
}
