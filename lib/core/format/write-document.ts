import { restoreIntegers, type BigIntegers } from "./big-integers";
import { DOCUMENT_SHAPE, type Field, type Shape } from "./fields";
import { asObject, isJsonObject, setField, withField, type Json, type JsonObject } from "./json";
import { appliesTo, fits, isAbsent, isEmpty, isForeignType, isStub, typeOf } from "./presence";
import { DOCUMENT_KIND, REVISION } from "./vocabulary";

export interface Written {
  /** The document without `opaque_data` and without the format's three lists of objects. */
  head: string;
  /** Each object's JSON, by its path. */
  objects: Map<string, string>;
  /** What was left out or filled in, beyond absent fields. With the rest, it tells any two records apart. */
  omissions: string[];
}

const GROUPS = DOCUMENT_SHAPE.fields.get("objects")?.shape?.fields;

/**
 * Writes a document as it is sent: fields in the format's order, so that equal documents have equal text,
 * with no absent values and no metadata on a stub.
 */
export function writeDocument(document: JsonObject, integers: BigIntegers): Written {
  const write = (value: Json): string => restoreIntegers(JSON.stringify(value), integers);
  const omissions: string[] = [];
  const head: JsonObject = {};
  for (const name in document)
    if (name !== "objects" && name !== "opaque_data") setField(head, name, document[name] ?? null);
  if ((head.document ?? null) === null) omissions.push("document");
  if ((head.revision ?? null) === null) omissions.push("revision");
  head.document ??= DOCUMENT_KIND;
  head.revision ??= REVISION;
  if (isStub(document)) {
    if (!isEmpty(head.metadata)) omissions.push(JSON.stringify(head.metadata));
    head.metadata = null;
  }

  const objects = new Map<string, string>();
  const source = document.objects;
  if (source !== undefined && !isJsonObject(source)) head.objects = source;
  for (const name of Object.keys(asObject(source)).sort()) {
    const value = asObject(source)[name] ?? null;
    const group = GROUPS?.get(name);
    if (group && Array.isArray(value)) {
      value.forEach((item, index) =>
        objects.set(`/objects/${name}/${index}`, write(tidyItem(item, group, omissions))),
      );
    } else if (value !== null) head.objects = withField(asObject(head.objects), name, value);
  }
  return { head: write(tidyPart(head, DOCUMENT_SHAPE, omissions)), objects, omissions };
}

function tidyItem(item: Json, field: Field, omissions: string[]): Json {
  return field.shape && isJsonObject(item) ? tidyPart(item, field.shape, omissions) : item;
}

/** `undefined` for a value that is not sent. */
function tidyValue(value: Json, field: Field, type: string | null, omissions: string[]): Json | undefined {
  if (isAbsent(field, value)) return undefined;
  if (type !== null && !appliesTo(field, type)) {
    const wellTyped = field.list ? Array.isArray(value) && value.length === 0 : fits(field, value);
    return wellTyped || !isEmpty(value) ? value : undefined;
  }
  if (!field.list || !Array.isArray(value)) return field.list ? value : tidyItem(value, field, omissions);
  const items: Json[] = [];
  value.forEach((item, index) => {
    if (item === null || (item === "" && field.kind === "reference"))
      omissions.push(`${field.pattern}/${index}=${item}`);
    else items.push(tidyItem(item, field, omissions));
  });
  return items;
}

function tidyPart(part: JsonObject, shape: Shape, omissions: string[]): JsonObject {
  const type = shape.types.length > 0 ? typeOf(part) : null;
  const foreign = isForeignType(shape, type);
  const names = Object.keys(part);
  if (!inFormatOrder(names, shape)) names.sort((a, b) => rank(a, shape) - rank(b, shape) || (a < b ? -1 : 1));
  const result: JsonObject = {};
  for (const name of names) {
    const value = part[name] ?? null;
    const field = shape.fields.get(name);
    const tidied = field ? tidyValue(value, field, foreign ? null : type, omissions) : (value ?? undefined);
    if (tidied !== undefined) setField(result, name, tidied);
  }
  return result;
}

const UNKNOWN = 1000;
const rank = (name: string, shape: Shape): number => shape.fields.get(name)?.index ?? UNKNOWN;

function inFormatOrder(names: string[], shape: Shape): boolean {
  let last = -1;
  for (const name of names) {
    const position = rank(name, shape);
    if (position <= last) return false;
    last = position;
  }
  return true;
}
