import { z } from "zod";

/**
 * Reads a column of JSON text with its schema. A value that does not fit is a fault of Galley's or of the
 * database, so the error is a plain one: a `ZodError` could be mistaken for bad input from the caller.
 */
export function parseStored<Schema extends z.ZodType>(schema: Schema, text: string): z.output<Schema> {
  const result = schema.safeParse(JSON.parse(text));
  if (result.success) return result.data;
  throw new Error(`Stored JSON does not fit its schema: ${z.prettifyError(result.error)}`);
}

/**
 * Checks a value with `schema`, but returns the value itself. Zod's own result puts the keys in another order,
 * and a re-check compares stored values as text to see whether anything has changed.
 */
export function unaltered<Value>(schema: z.ZodType<Value>): z.ZodType<Value> {
  return z.custom<Value>().check(({ value, issues }) => {
    for (const { path, message } of schema.safeParse(value).error?.issues ?? [])
      issues.push({ code: "custom", input: value, path, message });
  });
}
