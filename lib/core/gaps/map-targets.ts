import type { TargetProfile } from "@/lib/core/model/types";
import { fold } from "@/lib/core/format/keys";
import { names } from "@/lib/core/html/elements";
import { OUTSIDE_BODY, splitCause, TARGETS } from "@/lib/core/features/feature";
import { fieldTargets, isArticleField } from "./field-targets";
import { ELEMENT_KINDS } from "@/lib/core/features/element-kinds";
import { PLAYERS } from "@/lib/core/features/find-shortcodes";
import { CAPTIONS } from "./markup/write-shortcode";
import { TYPE_FAMILIES } from "@/lib/core/features/type-families";

export interface MapTarget {
  to: string;
  /** Ends "Map it to…". */
  label: string;
}

export interface Mapping {
  targets: MapTarget[];
  effect: string;
  /** The target that is plainly right, where there is one. */
  best?: string;
}

const IMAGE = { to: TARGETS.image, label: "an image block" };
const INFOGRAPHIC = { to: TARGETS.infographic, label: "an infographic" };
const NONE: Mapping = { targets: [], effect: "" };
const only = (target: MapTarget, effect: string): Mapping => ({ targets: [target], effect, best: target.to });

/** What exporters commonly call the format's types, by family. */
const SYNONYMS: Record<string, Record<string, string>> = {
  block: {
    paragraph: "text p",
    quote: "blockquote pullquote",
    heading: "header subhead subtitle crosshead h2",
    infographic: "html embed raw iframe table",
  },
  media: {
    image: "photo picture img",
    gallery: "slideshow album",
    video: "movie clip",
    infographic: "graphic interactive",
    document: "pdf file attachment",
  },
  related: { link: "url external", article: "post story" },
  taxonomy: { category: "section", tag: "keyword topic post_tag" },
};

/** What a gap can be mapped to. */
export function mapTargets(cause: string, profile: TargetProfile): Mapping {
  const { rule, key } = splitCause(cause);
  if (key.endsWith(OUTSIDE_BODY) && !/^(unknown|tag|system)-/.test(rule)) return NONE;
  switch (rule) {
    case "unknown-field":
      return fieldMapping(key);
    case "unknown-type":
      return typeMapping(key);
    case "tag-subtype":
      return nameMapping(key, profile.tagTypes, "Other");
    case "system-tag-context":
      return nameMapping(key, profile.systemTagContexts);
    case "inline-image":
      return only(
        IMAGE,
        "Each image becomes a block with a new medium, and the paragraph is split around it. Its alt text, size, link and caption go with it.",
      );
    case "flash":
    case "table":
    case "embed":
      return key === "medium"
        ? NONE
        : only(
            INFOGRAPHIC,
            "Its HTML goes unchanged into a new infographic, and the paragraph is split around it.",
          );
    case "markup-element":
      return elementMapping(key, profile);
    case "shortcode":
      if (CAPTIONS.includes(key))
        return only(IMAGE, "The image inside becomes a block, and the text becomes its caption.");
      return PLAYERS.has(key)
        ? only({ to: TARGETS.link, label: "a link" }, "It becomes a link to the address that it names.")
        : NONE;
    default:
      return NONE;
  }
}

function fieldMapping(pattern: string): Mapping {
  const paragraphs = [
    { to: TARGETS.firstParagraph, label: "a paragraph at the start of the body" },
    { to: TARGETS.lastParagraph, label: "a paragraph at the end of the body" },
  ];
  const fields = fieldTargets(pattern).map((field) => ({
    to: field.pattern,
    label: `the ${field.label} (${field.pattern})`,
  }));
  return {
    targets: isArticleField(pattern) ? [...fields, ...paragraphs] : fields,
    effect:
      "The value moves there, or joins the list there. Nothing is overwritten: an article that has another value in that place is blocked and says so.",
  };
}

function typeMapping(key: string): Mapping {
  const { rule: familyKey, key: type } = splitCause(key);
  const family = TYPE_FAMILIES.find((candidate) => candidate.key === familyKey);
  if (!family) return NONE;
  const targets = family.types.map((to) => ({ to, label: `the type “${to}”` }));
  if (family.key === "block")
    targets.push({ to: TARGETS.heading, label: "a paragraph that is a heading" }, INFOGRAPHIC);
  const name = fold(type);
  const best = targets.find(({ to }) => to === name || names(SYNONYMS[family.key]?.[to] ?? to).has(name))?.to;
  return {
    targets,
    effect:
      "It takes the new type and keeps its id and fields. Fields that the format lacks then show as gaps of their own.",
    best: best ?? (family.key === "social" ? "other" : undefined),
  };
}

function nameMapping(name: string, known: string[], fallback?: string): Mapping {
  return {
    targets: known.map((to) => ({ to, label: `“${to}”` })),
    effect: "It takes the target’s name.",
    best: known.find((to) => fold(to) === fold(name)) ?? known.find((to) => to === fallback),
  };
}

const INLINE = names("b strong i em u s sub sup span abbr cite code small");

function elementMapping(key: string, profile: TargetProfile): Mapping {
  const inTitle = key.startsWith("title:");
  const name = key.replace("title:", "");
  if (name === "unknown") {
    return {
      targets: [{ to: TARGETS.text, label: "visible text" }],
      effect: "The angle brackets are shown, for text that was mistaken for a tag.",
    };
  }
  if (name === "equivalent" && !inTitle) {
    return only(
      { to: TARGETS.equivalent, label: "their equivalents" },
      "strike and del become s; tt, kbd and samp become code; acronym becomes abbr; ins becomes u; var and dfn become i.",
    );
  }
  const kind = ELEMENT_KINDS.get(name);
  const allowed = inTitle ? profile.titleTags : profile.textTags;
  const tags = name === "br" ? [] : (kind?.becomes ?? [...INLINE]).filter((tag) => allowed.includes(tag));
  return {
    targets: tags.map((to) => ({ to, label: `the tag <${to}>` })),
    effect: "The tag is renamed. Attributes outside the profile then count towards their own gaps.",
    best: kind?.becomes && !kind.advice ? tags[0] : undefined,
  };
}
