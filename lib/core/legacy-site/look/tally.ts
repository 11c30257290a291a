import { lettersOf } from "./page-index";
import { classesOf, isBox, isSlot, type Piece } from "./template";

/** Aligning two lists takes the product of their lengths. No template has more children in one element. */
const MOST_CHILDREN = 400;

/** One node of a template, and what each page has there. */
export interface Tally {
  seen: { page: number; piece: Piece }[];
  children: Tally[];
  /** The element's tag, the slot's name after a `$`, or `#` for text. */
  name: string;
  slots: Set<string>;
  classes: Set<string>;
  id: string | undefined;
  /** How its text starts in the first page. */
  opening: string;
}

export function tallyOf(piece: Piece, page: number): Tally {
  const children = isBox(piece)
    ? piece.children.slice(0, MOST_CHILDREN).map((child) => tallyOf(child, page))
    : [];
  const own = isSlot(piece) ? `$${piece.slot}${piece.echo ? " again" : ""}` : undefined;
  const text = typeof piece === "string" ? lettersOf(piece) || piece.trim() : "";
  return {
    seen: [{ page, piece }],
    children,
    name: own ?? (isBox(piece) ? piece.tag : "#"),
    slots: new Set(own ? [own] : children.flatMap(({ slots }) => [...slots])),
    classes: new Set(isBox(piece) ? classesOf(piece) : []),
    id: isBox(piece) ? piece.attributes.id : undefined,
    opening: (text + children.map(({ opening }) => opening).join("")).slice(0, 60),
  };
}

const shared = (a: Set<string>, b: Set<string>): number => [...a].filter((each) => b.has(each)).length;

/** How sure it is that two nodes are the same part of the template. At 0 they are not. */
function likeness(known: Tally, next: Tally): number {
  if (known.name !== next.name) return 0;
  const sameText = known.opening === next.opening;
  // Of two equal candidates, the one that more pages have wins.
  const habit = 1 - 1 / (known.seen.length + 1);
  if (known.name === "#") return sameText ? (next.opening === "" ? 0.2 : 3) + habit / 10 : 0;
  const holdsBody = known.slots.has("$body");
  if (holdsBody !== next.slots.has("$body")) return 0;
  const classes = shared(known.classes, next.classes);
  const slots = shared(known.slots, next.slots);
  const sameId = known.id !== undefined && known.id === next.id;
  const unrelated = classes === 0 && known.classes.size + next.classes.size > 0 && !sameId;
  const isMain = holdsBody || (known.slots.has("$title") && next.slots.has("$title"));
  const bothClassed = known.classes.size > 0 && next.classes.size > 0;
  if (unrelated && !isMain && !(sameText && next.opening !== "") && (bothClassed || slots === 0)) return 0;
  const byClass = (3 * classes) / Math.max(1, known.classes.size, next.classes.size);
  return (isMain ? 1000 : 1) + 5 * slots + byClass + (sameId ? 3 : 0) + (sameText ? 3 : 0) + habit;
}

/** Adds a page to the tally. Children are paired in order, so that the pairs are as alike as they can be. */
export function absorb(known: Tally, next: Tally): void {
  known.seen.push(...next.seen);
  for (const slot of next.slots) known.slots.add(slot);
  const [ours, theirs] = [known.children, next.children];
  const width = theirs.length + 1;
  const best = new Float32Array((ours.length + 1) * width);
  const at = (i: number, j: number): number => best[i * width + j] ?? 0;
  for (const [i, our] of [...ours.entries()].reverse()) {
    for (const [j, their] of [...theirs.entries()].reverse()) {
      const score = likeness(our, their);
      best[i * width + j] = Math.max(at(i + 1, j), at(i, j + 1), score > 0 ? score + at(i + 1, j + 1) : 0);
    }
  }
  const merged: Tally[] = [];
  let [i, j] = [0, 0];
  for (let our = ours[0], their = theirs[0]; our && their; our = ours[i], their = theirs[j]) {
    const score = likeness(our, their);
    if (score > 0 && Math.fround(score + at(i + 1, j + 1)) >= at(i, j)) {
      absorb(our, their);
      merged.push(our);
      [i, j] = [i + 1, j + 1];
    } else if (at(i + 1, j) >= at(i, j + 1)) {
      merged.push(our);
      i++;
    } else {
      merged.push(their);
      j++;
    }
  }
  known.children = [...merged, ...ours.slice(i), ...theirs.slice(j)];
}

/** Lays the same element of several pages over each other. */
export function tallyAll([first, ...rest]: [Piece, ...Piece[]]): Tally {
  const tally = tallyOf(first, 0);
  rest.forEach((piece, at) => absorb(tally, tallyOf(piece, at + 1)));
  return tally;
}
