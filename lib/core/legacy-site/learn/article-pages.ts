import { letters, weightOf } from "@/lib/core/html/letters";
import { PROSE } from "@/lib/core/legacy-site/compare/scope";
import { addressKey } from "@/lib/core/legacy-site/pages/address";
import { isLink, isPicture, isPlayer } from "@/lib/core/legacy-site/pages/media";
import { textOf, within, type Outline, type PageElement } from "@/lib/core/legacy-site/pages/outline";
import { leadsElsewhere, ownAddresses } from "@/lib/core/legacy-site/pages/page-keys";
import { elementsIn, namesOf, slotOf } from "@/lib/core/legacy-site/pages/slots";
import { datesOn } from "@/lib/core/legacy-site/parts/facts-on-page";
import { bodyIn, isHeading, surroundings, type Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { SiteModel, Template } from "@/lib/core/legacy-site/parts/site-model";

function marksAround(...elements: PageElement[]): Set<string> {
  const marks = new Set<string>();
  for (const inner of elements)
    for (let element: PageElement | null = inner; element; element = element.parent)
      for (const name of namesOf(element)) marks.add(`${element.tag}.${name}`);
  return marks;
}

const isDated = (page: Outline, title: PageElement, body: PageElement): boolean =>
  datesOn(page, surroundings({ page, title, body, anchors: [] })).length > 0;

/** Learns what the pages of articles have in common, so that other such pages can be told from the rest. */
export class TemplateLearner {
  private readonly groups = new Map<
    string,
    { title: string; body: string; marks: Set<string>[]; dated: number }
  >();

  add({ page, title, body }: Pair): void {
    if (!title || !body) return;
    const slots = { title: slotOf(title), body: slotOf(body) };
    const key = JSON.stringify(slots);
    const group = this.groups.get(key) ?? { ...slots, marks: [], dated: 0 };
    group.marks.push(marksAround(title, body));
    group.dated += Number(isDated(page, title, body));
    this.groups.set(key, group);
  }

  templates(): Template[] {
    return [...this.groups.values()].map(({ title, body, marks, dated }) => {
      const isCommon = (mark: string): boolean =>
        marks.filter((each) => each.has(mark)).length >= 0.9 * marks.length;
      return {
        title,
        body,
        marks: [...new Set(marks.slice(0, 3).flatMap((each) => [...each]))].filter(isCommon),
        dated: dated >= 0.9 * marks.length,
      };
    });
  }
}

const hasMost = (marks: Set<string>, wanted: string[]): boolean =>
  wanted.filter((mark) => marks.has(mark)).length >= 0.75 * wanted.length;

function fits(page: Outline, url: string, template: Template): boolean {
  const [title] = elementsIn(page.elements, [template.title]);
  const body = title && bodyIn(page, [template.body], title);
  if (!title || !body || !textOf(page, title) || leadsElsewhere(page, url, title)) return false;
  const marks = marksAround(title, body);
  if (!hasMost(marks, template.marks)) return false;
  if (template.dated && !isDated(page, title, body)) return false;

  const inside = within(page.elements, body);
  const linked = inside.filter(isLink).reduce((sum, link) => sum + weightOf(letters(textOf(page, link))), 0);
  const unlinked = weightOf(letters(textOf(page, body))) - linked;
  const headings = inside
    .filter(isHeading)
    .filter((heading) => heading !== title)
    .slice(0, 10);
  const teasers = headings.filter((heading) => leadsElsewhere(page, url, heading)).length;
  // A list of articles may use the same template. It is mostly links, or has a linked heading for each article.
  if (teasers > headings.length / 2 && within(page.blocks, body).length <= 5 * teasers) return false;
  if (template.dated && template.marks.length > 0 && unlinked >= linked / 4) return true;
  return (
    unlinked >= linked &&
    (unlinked >= PROSE || inside.some((element) => isPicture(element) || isPlayer(element)))
  );
}

/** Whether a page shows one article, and is not a home, tag, list or other page. */
export function isArticlePage(page: Outline, url: string, { templates }: SiteModel): boolean {
  const own = addressKey(ownAddresses(page, url).savedFrom ?? url);
  if (!own?.includes("/")) return false;
  if (templates.some((template) => fits(page, url, template))) return true;
  // Its layout may be one that no matched page has. Then its own word counts, if its `<body>` is marked like theirs.
  if (page.meta.get("og:type") !== "article" || !page.meta.has("article:published_time")) return false;
  const marks = marksAround(...page.elements.filter(({ tag }) => tag === "body"));
  return (
    templates.length === 0 ||
    templates.some((template) =>
      hasMost(
        marks,
        template.marks.filter((mark) => mark.startsWith("body.")),
      ),
    )
  );
}

/** Of the copies of one page, the plainest address is the one to name. */
export function byPlainness(a: string, b: string): number {
  return Number(a.includes("=")) - Number(b.includes("=")) || a.length - b.length || (a < b ? -1 : 1);
}
