import { isDeepStrictEqual } from "node:util";
import { convertValue } from "@/lib/core/fixes/convert-value";
import type { Field } from "@/lib/core/format/fields";
import { asList, asObject, type Json } from "@/lib/core/format/json";
import { appliesTo, fits, isAbsent, isStub, typeOf } from "@/lib/core/format/presence";
import { TARGETS } from "@/lib/core/features/feature";
import { fieldTargets, isArticleField } from "./field-targets";
import { BODY, OTHERWISE, parentOf, type Settlement } from "./settlement";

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
export function mapField(settlement: Settlement, path: string, to: string): string | undefined {
  const value = settlement.get(path) ?? null;
  const pattern = path.replace(/\/\d+(?=\/)/g, "/*");
  if (isBlank(value)) return void settlement.set(path, undefined);
  const toParagraph =
    isArticleField(pattern) && (to === TARGETS.firstParagraph || to === TARGETS.lastParagraph);
  if (isStub(settlement.document) && (toParagraph || /^\/(content|metadata)\//.test(to))) {
    return `This is a stub, which has no article to move the field to. ${OTHERWISE}`;
  }
  if (toParagraph) return addParagraph(settlement, path, value, to === TARGETS.firstParagraph);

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
