import { escapeText } from "entities/escape";
import { letters } from "@/lib/core/html/letters";
import { DAY } from "@/lib/core/legacy-site/pages/dates";
import { textOf, type Block, type PageElement } from "@/lib/core/legacy-site/pages/outline";
import { keyOf, statedTitles } from "@/lib/core/legacy-site/pages/page-keys";
import { elementsIn, signatureOf, slotOf } from "@/lib/core/legacy-site/pages/slots";
import { datesOn, isSameDate, namesAuthor, STATED_DATES } from "@/lib/core/legacy-site/parts/facts-on-page";
import { elementsOf, surroundings, type Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import type { PageDifference } from "@/lib/core/model/page-difference";
import type { Change } from "@/lib/core/model/types";

function compareTitle({ page, article, title, sameTitle }: Pair, model: SiteModel): PageDifference[] {
  if (!title || sameTitle) return [];
  const shown = textOf(page, title);
  const holds = letters(shown);
  // A heading may hold a label as well, which the title in the page's head leaves out.
  const stated = statedTitles(page);
  if (article.titles.some((own) => holds.includes(own) && stated.includes(own)) && !stated.includes(holds))
    return [];
  // A page that hides its title may begin with another heading.
  const isUnsure = !model.titles.includes(slotOf(title)) || article.lines.has(holds);
  if (isUnsure && !stated.includes(holds) && article.titles.some((own) => stated.includes(own))) return [];
  const path = "/content/title";
  const restore = [{ pointer: path, op: "set", value: escapeText(shown) }];
  const signature = signatureOf("title", holds);
  return [
    {
      rule: "page-title",
      part: "title",
      path,
      shown,
      detail: article.title,
      elements: [title.start],
      signature,
      proof: { holds, times: 1 },
      restore,
    },
  ];
}

function addAuthor(name: string): Change[] {
  const id = `page-${keyOf("text", letters(name)).toString(36)}`;
  return [
    { pointer: "/objects/authors", op: "append-once", value: { id, name } },
    { pointer: "/metadata/authors", op: "append-once", value: { id } },
  ];
}

function compareByline(
  { page, article: { authors } }: Pair,
  near: Block[],
  model: SiteModel,
): PageDifference[] {
  if (authors === null) return [];
  const isKnown = (text: string): boolean => authors.some((author) => namesAuthor(text, author));
  function differ(element: PageElement, part: "name" | "byline", shown: string): PageDifference {
    const holds = letters(shown);
    const restore = part === "name" ? addAuthor(shown) : undefined;
    const [detail, signature] = [authors?.join(", "), signatureOf("byline", holds.replace(/\d/g, ""))];
    return {
      rule: "page-byline",
      part,
      path: "/metadata/authors",
      shown,
      detail,
      elements: [element.start],
      signature,
      proof: { holds, times: 1 },
      restore,
    };
  }

  const around = elementsOf(page, near);
  const slotted = elementsIn(around, model.names);
  const line = near.find(({ element }) => model.bylines.includes(slotOf(element)));
  // HTML has its own marks for an author, which help where no export agrees with its page.
  const marked = around.filter(
    ({ attributes }) => attributes.rel === "author" || attributes.itemprop === "author",
  );
  const names = slotted.length > 0 || line ? slotted : marked.slice(0, 1);
  const shown = new Map(names.map((element) => [textOf(page, element), element]));
  const missing = [...shown].filter(([name]) => letters(name) && name.length <= 100 && !isKnown(name));
  if (names.length > 0) return missing.map(([name, element]) => differ(element, "name", name));
  return line && !near.some((block) => isKnown(block.letters))
    ? [differ(line.element, "byline", textOf(page, line))]
    : [];
}

function compareDate(
  { page, article, title, anchors }: Pair,
  near: Block[],
  model: SiteModel,
): PageDifference[] {
  const dates = datesOn(page, near);
  const learnt = model.dates.map((slot) => dates.find((date) => date.slot === slot)).find(Boolean);
  const stated = dates.find(({ slot }) => STATED_DATES.includes(slot));
  const underTitle = dates.find(
    ({ element, shown }) =>
      title &&
      element &&
      shown.length <= 80 &&
      element.start > title.start &&
      element.start < (anchors[0]?.block.start ?? 0),
  );
  const date = learnt ?? stated ?? (model.dates.length === 0 ? underTitle : undefined);
  if (!date || isSameDate(date, article.published)) return [];
  // Nothing says which date an unlearnt slot shows.
  if (
    !learnt &&
    dates.some(
      (each) => isSameDate(each, article.published) || (!stated && isSameDate(each, article.updated)),
    )
  )
    return [];

  const [day = 0] = date.days;
  const time = date.instant ?? day + DAY / 2;
  const path = "/metadata/published";
  return [
    {
      rule: "page-date",
      part: "date",
      path,
      shown: date.shown,
      detail: article.published === null ? "" : String(article.published),
      elements: date.element ? [date.element.start] : [],
      signature: signatureOf("date", String(day)),
      proof: {
        holds: (date.instant === null ? date.days.map((each) => each + DAY / 2) : [time]).join(" "),
        times: 1,
      },
      restore: date.days.length === 1 ? [{ pointer: path, op: "set", value: time }] : undefined,
    },
  ];
}

/** Where the title, byline or date differ. */
export function compareFacts(pair: Pair, model: SiteModel): PageDifference[] {
  const near = surroundings(pair);
  return [
    ...compareTitle(pair, model),
    ...compareByline(pair, near, model),
    ...compareDate(pair, near, model),
  ];
}
