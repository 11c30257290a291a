import type { JsonSchema } from "@/lib/api/open-api";

export interface FieldRow {
  name: string;
  required: boolean;
  schema: JsonSchema;
}

const asSchema = (value: unknown): JsonSchema =>
  typeof value === "object" && value !== null ? (value as JsonSchema) : {};

const choicesOf = (schema: JsonSchema): JsonSchema[] | undefined =>
  (schema.anyOf ?? schema.oneOf)?.map(asSchema);

/** A schema's type as TypeScript would write it. */
export function typeOf(schema: JsonSchema): string {
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  const choices = choicesOf(schema);
  if (choices) return [...new Set(choices.map(typeOf))].join(" | ");
  if (schema.type !== "array") return [schema.type ?? "any"].flat().join(" | ");
  const item = typeOf(asSchema(schema.items));
  return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
}

/** The groups of fields in a schema. An object or a list of objects has one group; a union has several. */
export function shapesOf(schema: JsonSchema): FieldRow[][] {
  const inner = choicesOf(schema) ?? (schema.items ? [asSchema(schema.items)] : undefined);
  if (inner) return inner.flatMap(shapesOf);
  const fields = Object.entries(schema.properties ?? {}).map(([name, part]) => ({
    name,
    required: schema.required?.includes(name) ?? false,
    schema: asSchema(part),
  }));
  return fields.length > 0 ? [fields] : [];
}

/** The smallest value that the schema accepts, for use as an example. */
export function exampleOf(schema: JsonSchema): unknown {
  const [choice] = choicesOf(schema) ?? [];
  if (choice) return exampleOf(choice);
  if ("const" in schema) return schema.const;
  if (schema.enum) return schema.enum[0];
  if (schema.type === "array") return [exampleOf(asSchema(schema.items))];
  if (schema.type === "boolean") return true;
  if (schema.type === "integer" || schema.type === "number") return Math.max(1, schema.minimum ?? 1);
  if (schema.type !== "object") return "…";
  const needed = shapesOf(schema)
    .flat()
    .filter((field) => field.required);
  return Object.fromEntries(needed.map((field) => [field.name, exampleOf(field.schema)]));
}
