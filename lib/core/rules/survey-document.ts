import { DOCUMENT_SHAPE, FORMAT_FIELDS, type Field, type Shape } from "@/lib/core/format/fields";
import type { Json, JsonObject } from "@/lib/core/format/json";
import { childPointer } from "@/lib/core/format/pointer";
import {
  appliesTo,
  fits,
  isAbsent,
  isEmpty,
  isForeignType,
  isStub,
  typeOf,
} from "@/lib/core/format/presence";
import { inventory } from "@/lib/core/html/inventory";
import type { Entry, Part, Survey } from "./survey";

/** Seven hexadecimal digits, which stay a small integer. */
const WORD_BITS = 28;
const WORDS = Math.ceil(FORMAT_FIELDS.length / WORD_BITS);

// eslint-disable-next-line no-control-regex
const ODD = /[\0\x13-\x1d\x80-\x9f\ud800-\udfff\ufffd]/;

interface Walk {
  survey: Survey;
  filled: number[];
  uploadedNull: (path: string) => boolean;
}

/** `uploadedNull` tells a `null` that the exporter wrote into a list from one that a removal left there. */
export function surveyDocument(document: JsonObject, uploadedNull: (path: string) => boolean): Survey {
  const survey: Survey = {
    document,
    stub: isStub(document),
    parts: [],
    html: [],
    plain: [],
    payloads: [],
    texts: [],
    oddTexts: [],
    urls: [],
    timestamps: [],
    sizes: [],
    references: [],
    mistyped: [],
    ignored: [],
    misplaced: [],
    unknownFields: [],
    coverage: "",
  };
  const filled = new Array<number>(WORDS).fill(0);
  visitPart(document, DOCUMENT_SHAPE, "", null, { survey, filled, uploadedNull });
  for (const word of filled)
    survey.coverage = word.toString(16).padStart(WORD_BITS / 4, "0") + survey.coverage;
  return survey;
}

function visitPart(object: JsonObject, shape: Shape, path: string, parent: Part | null, walk: Walk): void {
  const { survey } = walk;
  const type = shape.types.length > 0 ? typeOf(object) : null;
  const foreign = isForeignType(shape, type);
  const part: Part = { kind: shape.kind, shape, path, value: object, type, foreign, parent };
  survey.parts.push(part);
  for (const name in object) {
    const value = object[name];
    if (value === null || value === undefined) continue;
    const field = shape.fields.get(name);
    if (field) visitField(value, field, part, walk);
    else {
      const pattern = childPointer(shape.pattern, name);
      survey.unknownFields.push({ path: childPointer(path, name), pattern, name, value, part });
    }
  }
}

function visitField(value: Json, field: Field, part: Part, walk: Walk): void {
  const { survey } = walk;
  if (isAbsent(field, value) || (survey.stub && field.part === "metadata")) return;
  const path = `${part.path}/${field.name}`;
  if (field.onlyOn ?? field.readOn) {
    if (part.type === null || part.foreign) {
      // We cannot know what this field means on an unknown type, but its text can still be checked.
      const isText = typeof value === "string" && !field.list && field.kind !== "reference";
      if (!isText || !fits(field, value)) return;
    } else if (!appliesTo(field, part.type)) {
      if (!isEmpty(value))
        (field.onlyOn ? survey.misplaced : survey.ignored).push({ path, value, field, part });
      return;
    }
  }
  if (value !== "" && !(Array.isArray(value) && value.length === 0)) {
    const word = Math.floor(field.index / WORD_BITS);
    walk.filled[word] = (walk.filled[word] ?? 0) | (1 << (field.index % WORD_BITS));
  }
  if (!field.list) visitValue({ path, value, field, part }, walk);
  else if (!Array.isArray(value)) survey.mistyped.push({ path, value, field, part, item: false });
  else {
    value.forEach((item, index) => {
      const itemPath = `${path}/${index}`;
      if (item === null ? !walk.uploadedNull(itemPath) : item === "" && field.kind === "reference") return;
      visitValue({ path: itemPath, value: item, field, part }, walk);
    });
  }
}

function visitValue(entry: Entry, walk: Walk): void {
  const { survey } = walk;
  const { path, value, field, part } = entry;
  if (!fits(field, value)) survey.mistyped.push({ path, value, field, part, item: field.list });
  else if (field.shape) visitPart(value as JsonObject, field.shape, path, part, walk);
  else if (typeof value === "number") {
    if (field.kind === "timestamp") survey.timestamps.push(entry as Entry<number>);
    else if (field.kind === "size") survey.sizes.push(entry as Entry<number>);
  } else if (typeof value === "string") fileText(entry as Entry<string>, survey);
}

function fileText(entry: Entry<string>, survey: Survey): void {
  const { path, value, field, part } = entry;
  switch (field.kind) {
    case "reference":
      survey.references.push(entry);
      return;
    case "url":
      survey.urls.push(entry);
      return;
    case "title":
    case "text":
      survey.html.push({ path, value, field, part, inventory: inventory(value) });
      break;
    case "plain":
      survey.plain.push(entry);
      break;
    case "payload":
      survey.payloads.push(entry);
      break;
    default:
      return;
  }
  survey.texts.push(entry);
  if (ODD.test(value)) survey.oddTexts.push(entry);
}
