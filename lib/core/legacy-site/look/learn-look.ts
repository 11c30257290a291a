import { agreeOn } from "./agree";
import { hasValue } from "./agree-slot";
import type { ArticleValues } from "./article-values";
import type { Corrections } from "./corrections";
import { fromOnePage, nearestFinds, withoutTeasers } from "./few-pages";
import { findParts, type DateSettings } from "./find-parts";
import { learnWraps } from "./learn-wraps";
import { lineOf } from "./page-index";
import { countBy, groupsOf, specimensOf, type Find, type MatchedPage, type Specimen } from "./specimen";
import { Part, partsOf, slotsIn, type Sheet, type Slot, type Template } from "./template";

const MOST_TEMPLATES = 6;
/** With fewer pages than this, what they share may be chance. */
const MANY = 4;

export interface PartReport {
  part: Part;
  /** Whether a template has a place for it. */
  placed: boolean;
  /** In how many pages it was found, of those whose article has it. */
  found: number;
  of: number;
}

export interface LearntLook {
  /** The one for most articles is last. There is none if no page shows its article's text. */
  templates: Template[];
  parts: PartReport[];
}

interface Study {
  specimen: Specimen;
  finds: Find[];
}

const titleIn = ({ finds }: Study): Find | undefined =>
  finds.find(({ piece }) => piece.slot === "title" && !piece.echo);

/** Pages have one template if their title and their body stand at the same places. */
function layoutOf(study: Study): string {
  const title = lineOf(titleIn(study)?.parent).find(({ box }) => !/^(a|span|em|i|b|strong)$/.test(box.tag));
  return `${title?.path} ${study.specimen.body.parent.path}`;
}

/** The traits that tell a group's articles from all the others, if there are any that cover half of it. */
function traitsFor(group: Study[], all: Study[]): string[] {
  const traitsOf = ({ specimen }: Study): string[] =>
    specimen.values.traits.filter((trait) => !trait.startsWith("taxonomy.tag:"));
  const everywhere = countBy(all.flatMap(traitsOf));
  const telling = [...countBy(group.flatMap(traitsOf))]
    .filter(
      ([trait, count]) => count >= Math.min(2, group.length) && count >= 0.85 * (everywhere.get(trait) ?? 0),
    )
    .sort((a, b) => b[1] - a[1]);
  const chosen: string[] = [];
  let left = group;
  for (const [trait] of telling) {
    const rest = left.filter((study) => !traitsOf(study).includes(trait));
    if (rest.length < left.length) chosen.push(trait);
    left = rest;
  }
  return left.length <= group.length / 2 ? chosen : [];
}

/** The first page's stylesheets without those that are about its article, and then those that other pages share. */
function sheetsOf(specimens: Specimen[]): Sheet[] {
  const keyOf = (sheet: Sheet): string => JSON.stringify(sheet);
  const uses = countBy(specimens.flatMap(({ page }) => page.sheets.map(keyOf)));
  const isOwn = (sheet: Sheet, { hero }: ArticleValues): boolean =>
    "css" in sheet && sheet.css.length < 2000 && !!hero?.file && sheet.css.toLowerCase().includes(hero.file);
  const kept = new Map<string, Sheet>();
  for (const [at, { page, values }] of specimens.entries()) {
    for (const sheet of page.sheets) {
      const count = uses.get(keyOf(sheet)) ?? 0;
      // Some sites send the styles for a quote or a picture only with pages that have one.
      const isWanted = at === 0 ? count > 1 || !isOwn(sheet, values) : count > 1;
      if (isWanted) kept.set(keyOf(sheet), sheet);
    }
  }
  return [...kept.values()];
}

function templateOf(group: Study[], traits: string[]): Template[] {
  // The page with the most parts goes first, because it sets their order.
  const variety = ({ finds }: Study): number => new Set(finds.map(({ piece }) => piece.slot)).size;
  const studies = group.toSorted((a, b) => variety(b) - variety(a));
  const specimens = studies.map(({ specimen }) => specimen);
  const roots = studies.map(({ specimen, finds }) => {
    const { index, body, values, page } = specimen;
    const places = [body, ...(group.length < 3 ? nearestFinds(specimen, finds) : finds)];
    return { root: { ...page.root, children: index.cut(index.top, places) }, values };
  });
  let root = agreeOn(roots);
  if (!root || !specimens[0]) return [];
  if (group.length === 1) root = fromOnePage(root);
  if (group.length < MANY)
    root = withoutTeasers(
      root,
      specimens.map(({ values }) => values),
    );
  const { mode } = specimens[0].page;
  return [
    { mode, sheets: sheetsOf(specimens), root, wraps: learnWraps(specimens), traits, pages: group.length },
  ];
}

function slotFor(part: Part): Slot {
  if (part === "published" || part === "updated") return { slot: "date", fields: [part] };
  if (part === "tags") return { slot: "terms", fields: ["tag"] };
  if (part === "categories") return { slot: "terms", fields: ["category", "label", "genre"] };
  return { slot: part === "hero" ? "picture" : part };
}

function reportOn(part: Part, studies: Study[], templates: Template[]): PartReport {
  const shows = ({ slot, fields, echo }: Slot): boolean =>
    slot === "date" ? !!fields?.includes(part) : partsOf({ slot, fields, echo }).includes(part);
  const having = studies.filter(({ specimen }) => hasValue(slotFor(part), specimen.values));
  return {
    part,
    placed: templates.some(({ root }) => slotsIn(root).some(shows)),
    found: having.filter(({ finds }) => part === "body" || finds.some(({ piece }) => shows(piece))).length,
    of: having.length,
  };
}

/** Learns a site's templates by finding each article's own values in its page. */
export function learnLook(
  pages: MatchedPage[],
  corrections: Corrections,
  settings: DateSettings,
): LearntLook {
  const specimens = specimensOf(pages, corrections);
  const found = findParts(specimens, corrections, settings);
  const studies = specimens.map((specimen, at) => ({ specimen, finds: found[at] ?? [] }));
  // A page whose title was changed after the export would pass for another template.
  const titled = studies.filter(titleIn);
  const usable = titled.length > 0 && titled.length >= studies.length / 4 ? titled : studies;
  const [usual, ...others] = groupsOf(usable, layoutOf);
  const special = others
    .filter((group) => group.length > 1 || usable.length <= MANY)
    .map((group) => ({ group, traits: traitsFor(group, usable) }))
    .filter(({ traits }) => traits.length > 0)
    .slice(0, MOST_TEMPLATES - 1)
    .reverse();
  const templates = [
    ...special.flatMap(({ group, traits }) => templateOf(group, traits)),
    ...(usual ? templateOf(usual, []) : []),
  ];
  return { templates, parts: Part.options.map((part) => reportOn(part, studies, templates)) };
}
