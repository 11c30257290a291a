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
  // Next follows these calls, and unlike its router they ask nothing of the server.
  window.history[push ? "pushState" : "replaceState"](null, "", url);
  return url.searchParams.toString();
}

/** State that lives in the query string. The schema must be a constant; `undefined` or "" clears a value. */
export function useUrlState<S extends z.ZodObject>(
  schema: S,
): [Partial<z.output<S>>, (patch: Patch<z.output<S>>, options?: { push?: boolean }) => void] {
  // Next catches up in a transition, and until it has, a click must not act on the filter that was just replaced.
  // An optimistic value ends with that transition, so it cannot outlive a link or Back that overtakes it.
  const [search, setAhead] = useOptimistic(useSearchParams().toString());
  const patch = useCallback(
    (values: SearchValues, { push = false } = {}) => startTransition(() => setAhead(patchUrl(values, push))),
    [setAhead],
  );
  return [useMemo(() => parseSearch(schema, new URLSearchParams(search)), [schema, search]), patch];
}
