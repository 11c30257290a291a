import { digitsOf, type BigIntegers } from "@/lib/core/format/big-integers";
import { DOCUMENT_SHAPE, type Field, type Shape } from "@/lib/core/format/fields";
import {
  asList,
  asObject,
  isJsonObject,
  withField,
  type Json,
  type JsonObject,
} from "@/lib/core/format/json";
import { isEmpty, isForeignType, typeOf } from "@/lib/core/format/presence";
import { REVISION } from "@/lib/core/format/vocabulary";
import { joinSocialFields } from "./social-fields";
import { hasTaxonomyLists, joinTaxonomyLists } from "./taxonomy-lists";
import type { UpgradeKind, UpgradeLog } from "./upgrade-log";

interface Upgrading extends UpgradeLog {
  /** Revision 0.9, rather than 0.10 early or late. */
  old: boolean;
  integers: BigIntegers;
}

/** The document in today's dialect. It is not touched, and is returned itself when there is nothing to do. */
export function upgradeDialect(
  source: JsonObject,
  integers: BigIntegers,
): UpgradeLog & { document: JsonObject } {
  const run: Upgrading = { upgrades: [], moves: {}, old: isOld(source), integers };
  // The number 0.9 stays, for the rule on revisions to report.
  const start =
    source.revision === "0.9" ? replaced(source, "revision", REVISION, "revision", "", run) : source;
  return { document: upgradePart(start, DOCUMENT_SHAPE, "", run), upgrades: run.upgrades, moves: run.moves };
}

/** A document that names no revision is known by the fields that only 0.9 had. */
function isOld({ revision, metadata, objects }: JsonObject): boolean {
  if (revision !== undefined && revision !== null) return revision === "0.9" || revision === 0.9;
  const hasUserNames = (author: Json): boolean =>
    Boolean(asObject(author).twitter ?? asObject(author).facebook);
  return (
    hasTaxonomyLists(metadata) ||
    hasTaxonomyLists(objects) ||
    asList(asObject(objects).authors).some(hasUserNames)
  );
}

function upgradePart(source: JsonObject, shape: Shape, path: string, run: Upgrading): JsonObject {
  let part = earlyNames(run.old ? oldLayout(source, shape, path, run) : source, shape, path, run);
  for (const name in part) {
    const value = part[name];
    if (typeof value !== "object" && typeof value !== "number") continue;
    const field = shape.fields.get(name);
    if (!field || !(field.shape || field.kind === "id" || field.kind === "reference")) continue;
    const upgraded = upgradeValue(value, field, `${path}/${name}`, run, field.list);
    if (upgraded !== value) part = withField(part, name, upgraded);
  }
  return part;
}

function upgradeValue(value: Json, field: Field, path: string, run: Upgrading, list: boolean): Json {
  if (list) {
    if (!Array.isArray(value)) return value;
    const items = value.map((item, index) => upgradeValue(item, field, `${path}/${index}`, run, false));
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (field.shape) return isJsonObject(value) ? upgradePart(value, field.shape, path, run) : value;
  if (typeof value !== "number" || !Number.isInteger(value)) return value;
  run.upgrades.push({ kind: "integer-ids", path });
  return digitsOf(value, run.integers);
}

function oldLayout(part: JsonObject, { kind }: Shape, path: string, run: Upgrading): JsonObject {
  if (kind === "metadata" || kind === "objects") return joinTaxonomyLists(part, path, run);
  if (kind !== "author" && kind !== "taxonomy") return part;
  const { slug, css_class: classes } = part;
  let result = kind === "author" ? joinSocialFields(part, path, run, run.integers) : part;
  if (typeof slug === "string")
    result = replaced(result, "slug", slug.replace(/^[/#]+/, ""), "slugs", path, run);
  if (typeof classes !== "string") return result;
  return replaced(result, "css_class", classes.replace(/(^|\s)\.+/g, "$1"), "classes", path, run);
}

function earlyNames(part: JsonObject, shape: Shape, path: string, run: Upgrading): JsonObject {
  if (shape.kind === "social" && part.type === "google+") {
    return replaced(part, "type", "google_plus", "google-plus", path, run);
  }
  if ((shape.kind !== "block" && shape.kind !== "medium") || part.authors === undefined) return part;
  if (shape.kind === "block" && isForeignType(shape, typeOf(part))) return part;
  const { authors, ...rest } = part;
  if (isEmpty(authors) || JSON.stringify(authors) === JSON.stringify(part.author_names)) return rest;
  // With other names under the new field, the old one stays and shows as a gap.
  if (!isEmpty(part.author_names)) return part;
  run.moves[`${path}/author_names`] = `${path}/authors`;
  return replaced(rest, "author_names", authors, "author-names", path, run);
}

function replaced(
  part: JsonObject,
  name: string,
  value: Json,
  kind: UpgradeKind,
  path: string,
  run: Upgrading,
): JsonObject {
  if (part[name] === value) return part;
  run.upgrades.push({ kind, path: `${path}/${name}` });
  return withField(part, name, value);
}
