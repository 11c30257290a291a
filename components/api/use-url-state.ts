import { useSearchParams } from "next/navigation";
import { startTransition, useCallback, useMemo, useOptimistic } from "react";
import type { z } from "zod";
import { parseSearch, type SearchValues } from "./search";

type Patch<T> = { [K in keyof T]?: T[K] | undefined };

function patchUrl(patch: SearchValues, push: boolean): string {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(patch)) {
    if (value === undefined || value === null || value === "") url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  // Next notices calls to the History API. Unlike its router, they send no request to the server.
  window.history[push ? "pushState" : "replaceState"](null, "", url);
  return url.searchParams.toString();
}

/** State that lives in the query string. The schema must be a constant; `undefined` or "" clears a value. */
export function useUrlState<S extends z.ZodObject>(
  schema: S,
): [Partial<z.output<S>>, (patch: Patch<z.output<S>>, options?: { push?: boolean }) => void] {
  // Next updates the address later, in a transition. Until then, a click must use the new filter, not the old
  // one.
  // An optimistic value lasts only for that transition, so a link or the Back button can still replace it.
  const [search, setAhead] = useOptimistic(useSearchParams().toString());
  const patch = useCallback(
    (values: SearchValues, { push = false } = {}) => startTransition(() => setAhead(patchUrl(values, push))),
    [setAhead],
  );
  return [useMemo(() => parseSearch(schema, new URLSearchParams(search)), [schema, search]), patch];
}
