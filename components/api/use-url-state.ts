import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import type { z } from "zod";
import { parseSearch, type SearchValues } from "./search";

type Patch<T> = { [K in keyof T]?: T[K] | undefined };

function patchUrl(patch: SearchValues, { push = false } = {}): void {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(patch)) {
    if (value === undefined || value === null || value === "") url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  // Next follows these calls, and unlike its router they ask nothing of the server.
  window.history[push ? "pushState" : "replaceState"](null, "", url);
}

/** State that lives in the query string. The schema must be a constant; `undefined` or "" clears a value. */
export function useUrlState<S extends z.ZodObject>(
  schema: S,
): [Partial<z.output<S>>, (patch: Patch<z.output<S>>, options?: { push?: boolean }) => void] {
  const search = useSearchParams();
  return [useMemo(() => parseSearch(schema, search), [schema, search]), patchUrl];
}
