import { z } from "zod";
import { fieldNotes, type FieldNote, type PartKind } from "./field-notes";
import { MigrationDocument } from "./schema";

export interface Field extends FieldNote {
  name: string;
  /** Its pointer with `*` for list positions, such as `/metadata/authors/*` + `/role`. */
  pattern: string;
  list: boolean;
  /** Its position in `FORMAT_FIELDS`, and its bit (from the least significant) in a document's coverage. */
  index: number;
  /** Where it holds parts. */
  shape: Shape | null;
}

/** The schema of one part, laid out for a fast walk. */
export interface Shape {
  kind: PartKind;
  pattern: string;
  fields: Map<string, Field>;
  /** The values that the format allows for its `type`; empty where it has none. */
  types: readonly string[];
}

const fields: Field[] = [];

function bare(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodNullable ? bare(schema.unwrap()) : schema;
}

function shapeOf(object: z.ZodObject, kind: PartKind, pattern: string): Shape {
  const shape: Shape = { kind, pattern, fields: new Map(), types: [] };
  for (const [name, schema] of Object.entries<z.ZodType>(object.shape)) {
    const note = fieldNotes.get(schema);
    if (!note) throw new Error(`The schema has no note on ${pattern}/${name}`);
    const value = bare(schema);
    const list = value instanceof z.ZodArray;
    const item = list ? value.element : value;
    // Spelt out so that all fields have one hidden class, which the walk's speed depends on.
    const field: Field = {
      name,
      pattern: `${pattern}/${name}`,
      list,
      index: fields.length,
      shape: null,
      label: note.label,
      kind: note.kind,
      part: note.part,
      onlyOn: note.onlyOn,
      readOn: note.readOn,
    };
    fields.push(field);
    shape.fields.set(name, field);
    if (item instanceof z.ZodEnum) shape.types = item.options.map(String);
    if (item instanceof z.ZodObject && note.part) {
      field.shape = shapeOf(item, note.part, list ? `${field.pattern}/*` : field.pattern);
    }
  }
  return shape;
}

export const DOCUMENT_SHAPE: Shape = shapeOf(MigrationDocument, "document", "");

/** Every field of the format, in the format's order. Stored coverage depends on this order. */
export const FORMAT_FIELDS: readonly Field[] = fields;

/** The fields whose bits are set in an analysis's `coverage`. */
export function coveredFields(coverage: string): Field[] {
  const bits = BigInt(`0x${coverage || "0"}`);
  return FORMAT_FIELDS.filter((field) => (bits >> BigInt(field.index)) & 1n);
}
