import { separatesWords } from "@/lib/core/html/elements";
import { isBox, type Box, type Piece } from "./template";

/** A stretch of a page's `flat` text. */
export interface Stretch {
  from: number;
  to: number;
}

/** An element and where it stands. Its stretch includes its own tags. */
export interface Spot extends Stretch {
  box: Box;
  parent: Spot | undefined;
  children: Spot[];
  /** The names of the elements from the top of the page down to this one. */
  path: string;
}

/** A stretch directly within `parent`, and what is to stand there instead. */
export interface Place extends Stretch {
  parent: Spot;
  piece: Piece;
}

const WORD = /[\p{L}\p{N}]+/gu;
const TAG = "\u2063";

/** Text without case, spaces and punctuation, in which a site and its export are least likely to differ. */
export const lettersOf = (text: string): string =>
  (text.normalize().match(WORD) ?? []).join("").toLowerCase();

export const isInline = ({ box }: Pick<Spot, "box">): boolean =>
  !separatesWords(box.tag) && box.tag !== "body";
export const covers = (outer: Stretch, inner: Stretch): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;
export const overlap = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;
export const inside = ({ from, to }: Spot): Stretch => ({ from: from + 1, to: to - 1 });
export const spanOf = (stretches: Stretch[]): Stretch => ({
  from: Math.min(...stretches.map(({ from }) => from)),
  to: Math.max(...stretches.map(({ to }) => to)),
});

/** The element and those around it, innermost first. */
export const lineOf = (spot: Spot | undefined): Spot[] => (spot ? [spot, ...lineOf(spot.parent)] : []);

/** Finds text in a page, whatever markup lies in it, and cuts the page at the places that were found. */
export class PageIndex {
  /** All the page's text, with one invisible character for each tag. */
  readonly flat: string;
  readonly spots: Spot[] = [];
  readonly top: Spot;
  private readonly letters: string;
  /** For each letter, its position in `flat`. */
  private readonly positions: number[] = [];

  constructor(root: Box) {
    let flat = "";
    const visit = (box: Box, parent?: Spot): Spot => {
      const path = `${parent?.path ?? ""}/${box.tag}`;
      const spot: Spot = { box, parent, children: [], path, from: flat.length, to: 0 };
      this.spots.push(spot);
      flat += TAG;
      for (const child of box.children) {
        if (typeof child === "string") flat += child;
        else if (isBox(child)) spot.children.push(visit(child, spot));
      }
      flat += TAG;
      spot.to = flat.length;
      return spot;
    };
    this.top = visit(root);
    this.flat = flat;
    let letters = "";
    for (const { 0: word, index } of flat.matchAll(WORD)) {
      const lower = word.toLowerCase();
      letters += lower;
      for (let at = 0; at < lower.length; at++) this.positions.push(index + Math.min(at, word.length - 1));
    }
    this.letters = letters;
  }

  private lettersBefore(position: number): number {
    let [low, high] = [0, this.positions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.positions[middle] ?? 0) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  lettersIn({ from, to }: Stretch): string {
    return this.letters.slice(this.lettersBefore(from), this.lettersBefore(Math.max(from, to)));
  }

  /** How many letters stand between two stretches. */
  distance(a: Stretch, b: Stretch): number {
    return this.lettersIn({ from: Math.min(a.to, b.to), to: Math.max(a.from, b.from) }).length;
  }

  /** The first 50 stretches that have these letters. */
  find(letters: string): Stretch[] {
    const found: Stretch[] = [];
    let at = letters === "" ? -1 : this.letters.indexOf(letters);
    for (; at >= 0 && found.length < 50; at = this.letters.indexOf(letters, at + 1)) {
      const last = this.positions[at + letters.length - 1] ?? 0;
      found.push({ from: this.positions[at] ?? 0, to: last + 1 });
    }
    return found;
  }

  /** Where a text stands as whole words, with the punctuation that it starts or ends with. */
  findWords(text: string): Stretch[] {
    const [, lead = "", tail = ""] =
      /^([^\p{L}\p{N}]*).*?([^\p{L}\p{N}]*)$/su.exec(text.slice(0, 2000)) ?? [];
    // Scripts that are written without spaces have no word boundaries to check.
    const inWord = (at: number): boolean =>
      /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]/u.test(this.flat[at] ?? "");
    return this.find(lettersOf(text))
      .filter(({ from, to }) => !inWord(from - 1) && !inWord(to))
      .map(({ from, to }) => ({
        from: this.flat.endsWith(lead, from) ? from - lead.length : from,
        to: this.flat.startsWith(tail, to) ? to + tail.length : to,
      }));
  }

  /** The smallest element whose content covers the stretch. */
  around(stretch: Stretch, within: Spot = this.top): Spot {
    const child = within.children.find((each) => covers(inside(each), stretch));
    return child ? this.around(stretch, child) : within;
  }

  /** Whether the stretch is all that the element says. */
  fills(stretch: Stretch, spot: Spot = this.around(stretch)): boolean {
    return this.lettersIn(spot).length === this.lettersIn(stretch).length;
  }

  /** The stretch, widened so that it cuts no child of `parent` in two. */
  widen(stretch: Stretch, parent: Spot): Stretch {
    return spanOf([stretch, ...parent.children.filter((child) => overlap(child, stretch))]);
  }

  /** The content of an element within a stretch, with each place replaced. */
  cut(spot: Spot, places: Place[] = [], stretch: Stretch = inside(spot)): Piece[] {
    const own = places.filter(({ parent }) => parent === spot).sort((a, b) => a.from - b.from || a.to - b.to);
    const pieces: Piece[] = [];
    let at = stretch.from;
    const textUpTo = (to: number): void => {
      if (to > at) pieces.push(this.flat.slice(at, to));
    };
    const steps = [...own, ...spot.children].sort((a, b) => a.from - b.from);
    for (const step of steps) {
      if (step.from < at || step.to > stretch.to) continue;
      textUpTo(step.from);
      pieces.push("piece" in step ? step.piece : { ...step.box, children: this.cut(step, places) });
      at = step.to;
    }
    textUpTo(stretch.to);
    return pieces;
  }
}
