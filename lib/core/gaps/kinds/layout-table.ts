import { asCaption, hasCaptionClass, withLineAsCaption } from "@/lib/core/gaps/markup/captions";
import {
  elementsIn,
  SHOWN_WITHOUT_TEXT,
  textIn,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import { unwrapElement, unwrapped } from "@/lib/core/gaps/markup/write-element";
import { ornamentKind } from "@/lib/core/gaps/media/ornament-kind";
import { names } from "@/lib/core/html/elements";
import { enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";
const TABLE = names("table");
const ROW = names("tr table");
const CELLS = names("td th caption");
const PROSE = names("p h1 h2 h3 h4 h5 h6 table blockquote");
/** A longer text is taken for the story itself. */
const CAPTION_LENGTH = 300;

interface Cell {
  element: HtmlElement;
  length: number;
  /** Pictures and players, without ornaments. */
  media: HtmlElement[];
  ornaments: number;
  blocks: number;
}

const grids = new WeakMap<HtmlElement, Cell[][]>();

/** The table's own cells by row, without those of tables inside it. */
function rowsOf(table: HtmlElement, parsed: Parsed): Cell[][] {
  const known = grids.get(table);
  if (known) return known;
  const rows = new Map<HtmlElement | null, Cell[]>();
  for (const element of elementsIn(table, parsed)) {
    if (!CELLS.has(element.name) || enclosing(element, TABLE) !== table) continue;
    const inside = elementsIn(element, parsed);
    const shown = inside.filter(
      ({ name, parent }) =>
        SHOWN_WITHOUT_TEXT.has(name) && parent?.name !== "object" && parent?.name !== "noscript",
    );
    const media = shown.filter((each) => each.name !== "img" || !ornamentKind(each, parsed));
    const blocks = inside.filter(({ name }) => PROSE.has(name)).length;
    const row = enclosing(element, ROW);
    if (!rows.has(row)) rows.set(row, []);
    rows.get(row)?.push({
      element,
      length: textIn(element, parsed).length,
      media,
      ornaments: shown.length - media.length,
      blocks,
    });
  }
  grids.set(table, [...rows.values()]);
  return [...rows.values()];
}

const isPicture = ({ length, media }: Cell): boolean => length === 0 && media.length === 1;
const isShortText = ({ length, media, blocks }: Cell): boolean =>
  length > 0 && length <= CAPTION_LENGTH && media.length === 0 && blocks <= 2;
const filled = (row: Cell[]): Cell[] => row.filter(({ length, media }) => length + media.length > 0);

/** By cell, the picture whose caption it holds. */
function captionsOf(grid: Cell[][]): Map<HtmlElement, HtmlElement | undefined> {
  const rows = grid.map(filled).filter((row) => row.length > 0);
  const captions = new Map<HtmlElement, HtmlElement | undefined>();
  for (const [index, row] of rows.entries()) {
    const above = rows[index - 1];
    if (above?.length !== row.length || !above.every(isPicture) || !row.every(isShortText)) continue;
    for (const [column, { element }] of row.entries()) captions.set(element, above[column]?.media[0]);
  }
  const cells = rows.flat();
  const [picture, text] = [cells.find(isPicture), cells.find(isShortText)];
  const isNamed = text && (text.element.name === "caption" || hasCaptionClass(text.element));
  if (cells.length === 2 && picture && isNamed) captions.set(text.element, picture.media[0]);
  return captions;
}

/** Data has headings, or words in several columns that are read across. Layout has pictures, prose or one column. */
function isLayout(table: HtmlElement, parsed: Parsed): boolean {
  if (/^(?:presentation|none)$/.test(valueOf(table, "role"))) return true;
  const rows = rowsOf(table, parsed);
  const cells = rows.flat();
  const captions = captionsOf(rows);
  const texts = cells.filter(({ element, length }) => length > 0 && !captions.has(element));
  if (texts.length === 0) return true;
  if (texts.some(({ element }) => element.name !== "td") && texts.length > 1) return false;
  const isText = new Set(texts);
  const across = rows.filter(
    (row) => row.filter((cell) => isText.has(cell) && cell.media.length === 0).length > 1,
  );
  const hasProse = texts.some(
    ({ length, blocks }) => length > 2 * CAPTION_LENGTH || (blocks > 1 && length > CAPTION_LENGTH),
  );
  const hasPictures = cells.some(({ media, ornaments }) => media.length + ornaments > 0);
  const isNested = elementsIn(table, parsed).some(({ name }) => name === "table");
  if (across.length > 1) return across.length === 2 && hasProse && (isNested || hasPictures);
  if (across.length === 1) return hasProse || hasPictures || isNested;
  return hasPictures || isNested || texts.some(({ length, blocks }) => length > 40 || blocks > 0);
}

const captionMaps = new WeakMap<HtmlElement, ReturnType<typeof captionsOf>>();

const toContent: Mapping<"element"> = {
  target: { to: "content", label: "the text and pictures in it" },
  effect:
    "The table goes, and each cell becomes a paragraph. A short text under a picture becomes its caption. What the cells hold then counts towards its own gaps.",
  declares: [],
  convert: {
    element({ node, element, inner, rewriting }) {
      const pieces = inner();
      const table = CELLS.has(element.name) && enclosing(element, TABLE);
      if (!table) return unwrapped(node, pieces, rewriting, "block");
      const captions = captionMaps.get(table) ?? captionsOf(rowsOf(table, rewriting));
      captionMaps.set(table, captions);
      if (captions.has(element))
        return unwrapped(node, asCaption(pieces, captions.get(element)), rewriting, "block");
      return unwrapped(node, withLineAsCaption(pieces, element, rewriting), rewriting, "block");
    },
  },
};

export const layoutTable: GapDefinition<"element"> = {
  id: "layout-table",
  title: "Tables that only lay out the page",
  help: "Older sites used tables to place a picture, its caption or a column of text. Such a table has no headings and nothing to read across. Its content can flow like any other, which a table of data cannot.",
  good: [
    {
      title: "A table of data",
      set: {
        [TEXT]:
          "<table><tr><td>Friday</td><td>22:00</td></tr><tr><td>Saturday</td><td>23:00</td></tr></table>",
      },
      policy: { resolutions: { table: mapTo("infographic") } },
    },
  ],
  bad: [
    {
      title: "A picture above its caption",
      set: {
        [TEXT]:
          '<table><tr><td><img src="https://example.org/quay.jpg"></td></tr><tr><td>The quay</td></tr></table>',
      },
      at: TEXT,
      cause: "layout-table",
    },
  ],
  narrows: true,
  whole: "unless-mapped",
  find: {
    element: (element, markup) =>
      element.name === "table" && isLayout(element, markup)
        ? { key: "", title: layoutTable.title }
        : undefined,
  },
  describe: () =>
    "a table that only places its content. As an infographic, its text and pictures could not be edited or found.",
  mappings: () => [toContent],
  drop: {
    effect: "The tags are left out; the cells’ text stays, one line to a row.",
    declares: [],
    convert: { element: unwrapElement },
  },
  recommend: () => mapTo("content"),
};
