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
