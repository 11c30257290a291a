import { z } from "zod";

export type SearchValues = Record<string, unknown>;

/** Reads each parameter by itself, so that one bad value in a pasted address does not discard the others. */
export function parseSearch<S extends z.ZodObject>(
  schema: S,
  search: Pick<URLSearchParams, "get">,
): Partial<z.output<S>> {
  const entries = Object.entries(schema.shape).flatMap(([name, field]) => {
    const { data } = z.safeParse(field, search.get(name) || undefined);
    return data === undefined ? [] : [[name, data]];
  });
  return Object.fromEntries(entries) as Partial<z.output<S>>;
}

/** A console address with a query string; empty values are left out. */
export function href(path: string, values: SearchValues): string {
  const given = Object.entries(values).filter(([, value]) => (value ?? "") !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}
