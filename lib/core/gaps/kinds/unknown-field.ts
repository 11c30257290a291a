import { isDeepStrictEqual } from "node:util";
import { convertValue } from "@/lib/core/fixes/convert-value";
import { FORMAT_FIELDS, type Field } from "@/lib/core/format/fields";
import { asList, asObject, type Json } from "@/lib/core/format/json";
import { appliesTo, fits, isAbsent, isStub, typeOf } from "@/lib/core/format/presence";
import { BODY, OTHERWISE, parentOf, type Settlement } from "@/lib/core/gaps/settlement/settlement";
import { KEEP } from "@/lib/core/model/resolutions";
import type { Finding } from "@/lib/core/model/types";
import { isInForeignPart } from "@/lib/core/rules/foreign-part";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";
import { removeValue } from "./shared-conversions";
import { namesContext } from "./system-tag-context";

const FIRST_PARAGRAPH = { to: "first-paragraph", label: "a paragraph at the start of the body" };
const LAST_PARAGRAPH = { to: "last-paragraph", label: "a paragraph at the end of the body" };

export const unknownField: GapDefinition<"value"> = {
  id: "unknown-field",
  title: "Extra fields that Graf.ly does not read",
  help: "The exporter wrote a field that the format does not have, so Graf.ly will not read it. The same field in any position of a list is one gap. An article’s hidden data is never judged.",
  good: [
    { title: "Anything in opaque_data", set: { "/opaque_data": { kicker: "Transport" } } },
    { title: "A field that is null", set: { "/content/kicker": null } },
  ],
  bad: [
    {
      title: "A kicker",
      set: { "/content/kicker": "Transport" },
      at: "/content/kicker",
      cause: "unknown-field:/content/kicker",
    },
    {
      title: "A field on a medium, which is one finding however much it holds",
      set: { "/objects/media/0/rights": { holder: "Agency", until: 2030 } },
      at: "/objects/media/0/rights",
      cause: "unknown-field:/objects/media/*/rights",
    },
  ],
  find: {
    value({ unknownFields, policy }, report) {
      for (const field of unknownFields) {
        const { path, pattern, name, value, part } = field;
        if (isInForeignPart(part) || namesContext(field, policy)) continue;
        report({
          path,
          message: `The export has an extra field, ${quote(name)}, which Graf.ly will not read.`,
          sample: value,
          cause: { key: pattern, title: `Field ${pattern}` },
        });
      }
    },
  },
  mappings: (pattern) => [
    {
      target() {
        const fields = fieldTargets(pattern).map((field) => ({
          to: field.pattern,
          label: `the ${field.label} (${field.pattern})`,
        }));
        return isArticleField(pattern) ? [...fields, FIRST_PARAGRAPH, LAST_PARAGRAPH] : fields;
      },
      effect:
        "The value moves there, or joins the list there. Nothing is overwritten: an article that has another value in that place is blocked and says so.",
      declares: ["words-added"],
      convert: { value: mapField },
    },
  ],
  drop: { effect: "The field and its value are left out.", declares: [], convert: { value: removeValue } },
  recommend: () => KEEP,
};

const FIXED_KINDS = ["type", "constant", "opaque"];
const CONTAINERS = ["content", "metadata", "objects"];
const ARTICLE_PARTS = ["", "/content", "/metadata"];

/** Whether a field outside the format belongs to the article itself rather than to an item of a list. */
const isArticleField = (pattern: string): boolean => !parentOf(pattern).includes("*");

/** The fields of the format that the one with this pattern can move to: its siblings, or any of the article's own. */
function fieldTargets(pattern: string): Field[] {
  const parents = isArticleField(pattern) ? [parentOf(pattern), ...ARTICLE_PARTS] : [parentOf(pattern)];
  return FORMAT_FIELDS.filter(
    (field) =>
      parents.includes(parentOf(field.pattern)) &&
      field.pattern !== "/id" &&
      !FIXED_KINDS.includes(field.kind) &&
      !CONTAINERS.includes(field.part ?? "") &&
      (field.name !== "id" || field.kind === "reference"),
  );
}

const TAKES: Partial<Record<Field["kind"], string>> = {
  part: "an object",
  timestamp: "whole seconds since 1970",
  size: "a whole number",
  boolean: "true or false",
};

const isBlank = (value: Json | undefined): boolean =>
  value === undefined || value === null || value === "" || (Array.isArray(value) && value.length === 0);

/** The value as the field takes it, where its meaning is plain. */
function converted(value: Json, field: Field): Json {
  const conversion = convertValue(field, value);
  return conversion?.plain ? (conversion.value ?? value) : value;
}

/** Moves a field outside the format to one inside it. Returns why not, where that would lose something. */
function mapField(settlement: Settlement, { path }: Finding, to: string): string | undefined {
  const value = settlement.get(path) ?? null;
  const pattern = path.replace(/\/\d+(?=\/)/g, "/*");
  if (isBlank(value)) return void settlement.set(path, undefined);
  const toParagraph = isArticleField(pattern) && (to === FIRST_PARAGRAPH.to || to === LAST_PARAGRAPH.to);
  if (isStub(settlement.document) && (toParagraph || /^\/(content|metadata)\//.test(to))) {
    return `This is a stub, which has no article to move the field to. ${OTHERWISE}`;
  }
  if (toParagraph) return addParagraph(settlement, path, value, to === FIRST_PARAGRAPH.to);

  const field = fieldTargets(pattern).find((target) => target.pattern === to);
  if (!field) return `The field cannot move to ${to}. Choose another resolution.`;
  const target = to.includes("*") ? `${parentOf(path)}/${field.name}` : to;
  const type = typeOf(asObject(settlement.get(parentOf(target))));
  if (type !== null && !appliesTo(field, type))
    return `The type “${type}” has no ${field.label}. ${OTHERWISE}`;
  const items = (field.list && Array.isArray(value) ? value : [value]).map((item) => converted(item, field));
  if (!items.every((item) => fits(field, item))) {
    return `The ${field.label} must be ${TAKES[field.kind] ?? "text"}, and this value is not. ${OTHERWISE}`;
  }

  const present = settlement.get(target);
  if (field.list && Array.isArray(present)) {
    const added = items.filter((item) => !present.some((other) => isDeepStrictEqual(other, item)));
    settlement.set(path, undefined);
    for (const [index, item] of added.entries())
      settlement.move(path, `${target}/${present.length + index}`, item);
    return;
  }
  const moved = field.list ? items : (items[0] ?? null);
  if (isDeepStrictEqual(present, moved)) return void settlement.set(path, undefined);
  if (!isBlank(present) && !isAbsent(field, present)) {
    return `There is a different ${field.label} already, which it would overwrite. Remove one of the two, or choose another resolution.`;
  }
  settlement.move(path, target, moved);
}

function addParagraph(settlement: Settlement, path: string, html: Json, first: boolean): string | undefined {
  if (typeof html !== "string") return `A paragraph must be text, and this value is not. ${OTHERWISE}`;
  const body = settlement.get(BODY);
  if (!isBlank(body) && !Array.isArray(body)) return "The body is not a list of blocks. Correct that first.";
  const position = asList(body).length;
  settlement.move(path, `${BODY}/${position}`, { type: "paragraph", html });
  if (first) settlement.leading.add(position);
}
